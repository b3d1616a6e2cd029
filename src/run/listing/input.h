#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "model/verdict.h"
#include "read/gis/connection.h"
#include "read/mesh/arrays.h"
#include "read/reader.h"
#include "read/source/archive.h"

namespace v3d {

/// The inner archive that was unpacked last, which the inputs that follow are likely to lie in too.
struct LastArchive {
  std::mutex mutex;
  std::string path;
  std::vector<std::string> entries;
  std::shared_ptr<const Bytes> content;
};

/// One document to validate.
struct Input {
  std::string name{};  ///< as reports give it
  std::string path{};  ///< "-" is standard input

  /// Its name in the zip archive at `path`; or that of an archive there, and then its name in that, and so on.
  std::vector<std::string> entries{};
  std::optional<ZipEntry> located{};  ///< the last of those, if it has been found already
  uint64_t size = 0;
  std::shared_ptr<const Bytes> content{};  ///< if it is no file, or one that can be read only once
  bool live = false;                       ///< CityJSONSeq on standard input, to be read as it arrives
  std::optional<MeshArrays> mesh{};        ///< if it is no text at all
  bool has_no_model = false;               ///< it is a folder or an archive, and stands for that fault
  std::shared_ptr<LastArchive> last_archive{};
  std::function<std::shared_ptr<const Bytes>()> make_content{};  ///< if it exists only once it is opened

  std::shared_ptr<const Connection> connection{};  ///< if it is a database, which cannot be opened as a file
  bool is_excerpt = false;                         ///< its content is a GeoPackage of what a database has given

  /// Throws a Failure if it cannot be read, and anything else if the machine fails. Unless `digest` is null, it gets
  /// that of the very bytes that are opened.
  [[nodiscard]] SourcePtr open(std::optional<Digest>* digest = nullptr) const;

  /// As they are in its file or its archive. Throws if they cannot be read.
  [[nodiscard]] Bytes bytes() const;

  /// Its size and checksum; empty if it cannot be read.
  [[nodiscard]] std::string stamp() const;
};

/// What the user has named, with folders and zip archives opened.
struct Listing {
  std::string name;  ///< for the whole
  bool many = false;
  std::vector<Input> inputs;
  Tally passed_over;  ///< files in folders and archives that are no models

  std::vector<Input> other_files{};      ///< those that were passed over, which come with a repair of the delivery
  std::vector<std::string> searched{};   ///< the folders and archives among the paths that were named
  std::vector<std::string> set_aside{};  ///< the paths in those that the search was to leave alone
  std::set<std::string> folders{};       ///< the place of each that was searched
  std::set<std::string> left_alone{};    ///< the places of `set_aside` that the search came upon
};

}  // namespace v3d
