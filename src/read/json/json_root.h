#pragma once

#include "read/json/json_index.h"

namespace v3d {

/// The index of the object that a document starts with. Nothing can be checked before it is made, so in a large
/// text an idle thread indexes the vertices meanwhile.
JsonIndex index_root(std::string_view text);

}  // namespace v3d
