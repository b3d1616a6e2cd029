#pragma once

#include "read/mesh/mesh_formats.h"

namespace v3d {

/// The reader for --split: it reads each mesh whole, and gives a task for each of its groups or pieces.
Reader open_split_mesh(const Format& format, Probe& document, const Settings& settings);

}  // namespace v3d
