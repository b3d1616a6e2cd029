#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

/// What stands at a path. Links are followed. What fails throws a std::system_error that names the path.
namespace v3d {

enum class PathKind : uint8_t {
  absent,
  file,
  folder,
  device,  ///< also a pipe or a socket
  unknown  ///< the system would not say; opening it tells why
};

PathKind kind_of_path(const std::string& path);

inline bool is_absent(const std::string& path) { return kind_of_path(path) == PathKind::absent; }
inline bool is_plain_file(const std::string& path) { return kind_of_path(path) == PathKind::file; }
inline bool is_folder(const std::string& path) { return kind_of_path(path) == PathKind::folder; }
inline bool is_device(const std::string& path) { return kind_of_path(path) == PathKind::device; }

/// Whether a search of its folder leaves it out: its name starts with a dot, or on Windows it is a folder with the
/// hidden or the system attribute, as $RECYCLE.BIN is. A file with those attributes is not hidden, because they travel
/// with a copy unseen, and a tile that had one would go unread.
bool is_hidden(const std::string& path);

/// None unless it is a plain file.
std::optional<uint64_t> size_of_file(const std::string& path);

std::string absolute_path(const std::string& path);

/// The same for all ways to write a path, whether or not it exists yet.
std::string place_of(const std::string& path);

/// In no order.
std::vector<std::string> names_in(const std::string& folder);

/// With the folders above it. Returns false if it was there already.
bool make_folders(const std::string& path);

/// Shuts other users out of a folder.
void keep_private(const std::string& folder);

/// A file or an empty folder, if there is one.
void remove_path(const std::string& path);

/// With all that it holds, as far as that can be done. Links are removed, not followed.
void remove_tree(const std::string& path);

void rename_path(const std::string& from, const std::string& to);

/// The folder for temporary files: TMPDIR, or else the system's.
std::string scratch_folder();

}  // namespace v3d
