#pragma once

#include "model/table.h"
#include "system/output.h"

namespace v3d {

/// Loads the module when it is first asked for. Throws a Failure with 904, which says what to install, if it cannot.
Gdal& gdal();

/// Writes the GeoPackage that `fill` makes. It waits in TMPDIR meanwhile.
void write_package(Output& output, const std::function<void(Package&)>& fill);

/// GDAL's words in an exception of the module, which may have none.
Remark words_of_gdal(const std::exception& thrown);

}  // namespace v3d
