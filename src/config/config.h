#pragma once

#include <string>
#include <string_view>

#include "model/parameters.h"
#include "read/source/source.h"
#include "system/failure.h"

/// Settings from JSON, as a --config file and a stored report give them. All throw a Failure with
/// 903 that names the parameter.
namespace v3d {

/// The members of a JSON object, with the rules in "accept" among them.
GivenParameters parameters_in(std::string_view json);

/// Where in a config a failure is, to follow its name. Empty if that is not known, or the config could not be opened.
std::string line_of(const Failure& failure, const Source* config);

/// Applies a --config file. Paths in it are relative to its folder.
void read_config(Settings& settings, const std::string& path);

/// The first parameter that decides verdicts in which two settings differ.
std::optional<std::string> difference_between(const Settings& one, const Settings& other);

}  // namespace v3d
