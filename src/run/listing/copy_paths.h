#pragma once

#include <span>
#include <string>
#include <vector>

#include "run/listing/input.h"

/// Where the files of a delivery go when it is written again.
namespace v3d {

/// The folders and the name of a file's copy. They never lead upward.
std::vector<std::string> steps_of_copy(const Input& file, bool is_unpacked = true);

/// How many of those all files of a listing have in common, apart from their names.
size_t common_steps(const Listing& listing);

/// Where one of many inputs goes in a folder: under its own path, but never above the folder.
std::string path_within(const std::string& folder, const Input& input);
std::string path_within(const std::string& folder, std::span<const std::string> steps);

/// Whether a file has a name such as --output_off gives.
bool is_named_as_off_file(const std::string& path);

/// The text with all but letters, digits and "-_.{}" replaced, and short enough for a file name.
std::string as_file_name(std::string_view text);

}  // namespace v3d
