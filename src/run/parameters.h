#pragma once

#include <string>
#include <string_view>

#include "model/parameters.h"

/// Settings from JSON, as a --config file and a stored report give them. Both throw a Failure with
/// 903 that names the parameter.
namespace v3d {

/// Applies the members of a JSON object.
void set_parameters(Settings& settings, std::string_view json);

/// Applies a --config file. Paths in it are relative to its folder.
void read_config(Settings& settings, const std::string& path);

}  // namespace v3d
