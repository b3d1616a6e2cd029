#pragma once

#include <string>
#include <string_view>
#include <vector>

/// Paths as text, without a look at the disk. On Windows a path is UTF-8; elsewhere it is any bytes.
namespace v3d {

#ifdef _WIN32
constexpr std::string_view path_separators = "/\\";
#else
constexpr std::string_view path_separators = "/";
#endif

/// The last step; empty if the path ends in a separator.
std::string file_name_of(std::string_view path);

/// All before the last step; empty for a bare name.
std::string folder_of(std::string_view path);

/// Without the last dot of its last step, and what follows that. A dot that starts a name does not count.
std::string without_extension(std::string_view path);

/// `path` as seen from `folder`. They are joined by the separator that the folder has, or else by "/", so that reports
/// name a file alike on every system.
std::string joined_path(std::string_view folder, std::string_view path);

/// Without "." and with only the ".." that lead above its start.
std::string normal_path(std::string_view path);

/// The way from `folder` to `path`, or `path` itself if there is none, as between two drives. Both must be absolute.
/// Its separator is "/" on every system.
std::string relative_path(std::string_view path, std::string_view folder);

/// Whether `path` is `folder` or lies below it. Both must be absolute, or start at the same folder.
bool is_within(std::string_view path, std::string_view folder);

/// The steps below the root of that.
std::vector<std::string> steps_of(std::string_view path);

/// A name that this system lets a file have, as near to `name` as can be.
std::string name_for_disk(std::string name);

/// The same for all names that this system's usual disks take for one.
std::string folded_name(std::string name);

/// The paths that a word of the command line stands for. Only Windows leaves * and ? to the program. A word that
/// matches nothing stands for itself.
std::vector<std::string> paths_matching(const std::string& word);

}  // namespace v3d
