#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "read/mesh/arrays.h"
#include "read/reader.h"
#include "read/source/archive.h"

namespace v3d {

/// One document to validate.
struct Input {
  std::string name{};                  ///< as reports give it
  std::string path{};                  ///< "-" is standard input
  std::optional<std::string> entry{};  ///< its name in the zip archive at `path`
  std::optional<ZipEntry> located{};   ///< that entry, if it has been found already
  uint64_t size = 0;
  std::shared_ptr<const Bytes> content{};  ///< if it is no file, or one that can be read only once
  bool live = false;                       ///< CityJSONSeq on standard input, to be read as it arrives
  std::optional<MeshArrays> mesh{};        ///< if it is no text at all

  /// Throws a Failure if it cannot be read.
  [[nodiscard]] SourcePtr open() const;

  /// Its size and checksum; empty if it cannot be read.
  [[nodiscard]] std::string stamp() const;
};

/// What the user has named, with folders and zip archives opened.
struct Listing {
  std::string name;  ///< for the whole
  bool many = false;
  std::vector<Input> inputs;
  Tally passed_over;  ///< files in folders and archives that are no models
};

/// Folders are searched to any depth, in the order of their names. Hidden files and those under `excluded` are
/// left alone. A path that cannot be read is listed all the same, and fails when it is opened.
Listing list_inputs(const std::vector<std::string>& paths, const std::vector<std::string>& excluded = {});

/// The paths in a file, one to a line.
std::vector<std::string> paths_in(const std::string& list);

}  // namespace v3d
