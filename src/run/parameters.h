#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "model/settings.h"

/// Settings by name, as the command line, a --config file and a stored report give them. All throw a Failure with
/// 903 that names the parameter.
namespace v3d {

/// `values` has one entry, or any number for "checks", "ignore" and "ishell"; those may also be comma-separated.
void set_parameter(Settings& settings, std::string_view name, const std::vector<std::string>& values);

/// Applies the members of a JSON object.
void set_parameters(Settings& settings, std::string_view json);

/// Applies a --config file. Paths in it are relative to its folder.
void read_config(Settings& settings, const std::string& path);

[[noreturn]] inline void throw_usage(const std::string& cause) { throw Failure(Code::wrong_input_parameters, cause); }

}  // namespace v3d
