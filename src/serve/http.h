#pragma once

#include <httplib.h>

// On Windows it brings the system's header, which makes macros of these words.
#undef far
#undef near
