#pragma once

#include "model/table.h"

/// As in the class Gdal.
namespace v3d {

std::unique_ptr<Table> table_in_files(const std::string& driver, const std::string& main,
                                      std::span<const Gdal::FileInMemory> files);
std::unique_ptr<Table> table_in_database(const std::string& connection, const Gdal::Query& query);

}  // namespace v3d
