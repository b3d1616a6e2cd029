#pragma once

#include <string>
#include <string_view>

/// The tables that are several files. One of those stands for the table: the .shp, or a geodatabase's catalogue.
namespace v3d {

constexpr std::string_view geodatabase_catalogue = "a00000001.gdbtable";

bool is_geodatabase_catalogue(std::string_view path);
bool stands_for_several_files(std::string_view path);

/// Whether it shows that such a table was delivered, and cannot stand for it: the index of a shapefile, or one of a
/// geodatabase's other tables.
bool needs_main_file(std::string_view path);

/// The name by which GDAL is to see a file that the table at `main` needs, itself included; empty for any other.
std::string name_as_part(std::string_view path, std::string_view main);

/// What the files of one table have in common, those too that it does not need; empty if the file can be of none.
std::string table_of_file(std::string_view path);

}  // namespace v3d
