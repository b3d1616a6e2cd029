#pragma once

#include "model/table.h"
#include "system/output.h"

namespace v3d {

/// Loads the module when it is first asked for. Throws a Failure with 904, which says what to install, if it cannot.
Gdal& gdal();

/// Writes the GeoPackage that `fill` makes. It waits in TMPDIR meanwhile. Returns notes of GDAL's warnings.
Notes write_package(Output& output, const std::function<void(Package&)>& fill);

/// A copy of a GeoPackage in TMPDIR, which has no name there. What fails throws a std::runtime_error or a
/// std::system_error.
class PackageCopy {
 public:
  /// `layers` are what GDAL has found in these bytes.
  PackageCopy(std::string_view bytes, std::span<const TableLayer> layers);

  [[nodiscard]] PackageEditor& editor() { return *editor_; }

  void apply(const TablePatch& patch);
  void write(Output& output) &&;

 private:
  std::string journal_mode_;
  File file_;
  std::unique_ptr<PackageEditor> editor_;
};

/// GDAL's words in an exception of the module, which may have none.
std::string words_of_gdal(const std::exception& thrown);

}  // namespace v3d
