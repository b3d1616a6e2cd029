#pragma once

#include "between/terrain.h"
#include "check/context.h"

namespace v3d {

/// The --terrain of a run, if it has one. It is read when it is first needed, and only once.
class TerrainFile {
 public:
  /// What the services refer to must outlive it.
  explicit TerrainFile(const Services& services) : services_(services) {}

  /// Null if the run has none. Throws a Failure with 903 if it cannot be used, and with 999 if the machine fails on it.
  const SharedTin* tin();

  /// The sizes and checksums of its files, each after a "+".
  const std::string& stamp();

  /// For the tasks of a plan, each of which is a process: writes the triangles, unless `path` has them already.
  void keep_in(const std::string& path);

  /// Takes them and the stamp from there, if this release has kept them for these settings. Returns whether it has.
  bool take_from(const std::string& path);

 private:
  [[nodiscard]] SharedTin read() const;

  Services services_;
  std::optional<SharedTin> tin_;
  std::optional<std::string> stamp_;
};

}  // namespace v3d
