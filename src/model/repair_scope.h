#pragma once

#include <string_view>

#include "model/codes.h"

/// What repair takes on.
namespace v3d {

inline bool is_attended_by_repair(Code code) { return level_of(code) <= Level::parts && !is_indoor_code(code); }

/// How the name ends of an object of OBJ that holds what a repair has set aside. Such an object is a MultiSurface.
constexpr std::string_view loose_object_suffix = "loose_surfaces";

}  // namespace v3d
