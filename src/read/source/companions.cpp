#include "read/source/companions.h"

#include <algorithm>
#include <array>

#include "read/source/source.h"
#include "system/paths.h"

namespace v3d {
namespace {

constexpr auto needed_by_shapefile = std::to_array<std::string_view>({".shp", ".shx", ".dbf", ".prj", ".cpg"});

bool is_geodatabase_table(const std::string& name) {
  constexpr size_t dot = 9;
  return name.starts_with('a') && name.find_first_not_of("0123456789abcdef") == dot &&
         (name.substr(dot) == ".gdbtable" || name.substr(dot) == ".gdbtablx");
}

}  // namespace

bool is_geodatabase_catalogue(std::string_view path) { return file_name_of(path) == geodatabase_catalogue; }

bool stands_for_several_files(std::string_view path) {
  return is_geodatabase_catalogue(path) || (extension_of(path) == ".shp" && !path.ends_with(".gz"));
}

bool needs_main_file(std::string_view path) {
  const std::string extension = extension_of(path);
  return extension == ".shx" || (extension == ".gdbtable" && !is_geodatabase_catalogue(path));
}

std::string table_of_file(std::string_view path) {
  const std::string name = file_name_of(path);
  const std::string extension = extension_of(name);
  const std::string folder(path.substr(0, path.size() - name.size()));
  if (is_geodatabase_table(name) || extension_of(folder_of(path)) == ".gdb") return folder + ".gdb";
  const bool is_index = extension == ".sbn" || extension == ".sbx" || extension == ".qix";
  if (name.ends_with(".gz") || (!is_index && std::ranges::count(needed_by_shapefile, extension) == 0)) return {};
  return std::string(path.substr(0, path.size() - extension.size())) + ".shp";
}

std::string name_as_part(std::string_view path, std::string_view main) {
  if (table_of_file(path) != table_of_file(main)) return {};
  const std::string name = file_name_of(path);
  if (is_geodatabase_catalogue(main)) return is_geodatabase_table(name) ? "table.gdb/" + name : "";
  return std::ranges::count(needed_by_shapefile, extension_of(name)) > 0 ? "table" + extension_of(name) : "";
}

}  // namespace v3d
