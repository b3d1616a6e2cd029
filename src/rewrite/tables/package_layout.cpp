#include "rewrite/tables/package_layout.h"

#include <fmt/format.h>

#include <algorithm>

#include "read/gis/tables.h"
#include "system/encoding.h"

namespace v3d {
namespace {

/// Takes the name, with as many underscores after it as make it a new one to SQLite, which ignores case.
std::string take_free_name(std::string name, std::set<std::string>& taken) {
  while (!taken.insert(in_lower_case(name)).second) name += '_';
  return name;
}

/// GDAL takes a name up to its first null.
std::string without_nulls(std::string name) {
  std::ranges::replace(name, '\0', '_');
  return name;
}

/// The standard, SQLite, the spatial indexes, GDAL or we ourselves have tables of such names.
bool is_reserved_table(const std::string& name) {
  constexpr auto prefixes =
      std::to_array<std::string_view>({"gpkg", "sqlite_", "rtree_", "ogr_empty_table", table_of_added_rows});
  const std::string lower = in_lower_case(name);
  return name.empty() || signs_in_names.find(name[0]) != std::string_view::npos ||
         std::ranges::any_of(prefixes, [&](std::string_view prefix) { return lower.starts_with(prefix); });
}

}  // namespace

void ColumnFit::add(const TableValue& value, TableColumn::Type declared, const Package& package) {
  if (!value) return;
  if (!misfit && !package.keeps(declared, *value)) misfit = value;
  is_all_integers = is_all_integers && package.keeps(TableColumn::Type::integer, *value);
  is_all_text = is_all_text && package.keeps(TableColumn::Type::text, *value);
}

void PackageLayout::choose_types(TableLayer& layer, std::span<const ColumnFit> fits) {
  for (size_t i = 0; i < layer.columns.size(); ++i) {
    const ColumnFit& fit = fits[i];
    TableColumn& column = layer.columns[i];
    if (!fit.misfit) continue;
    if (!fit.is_all_text) {
      column.type = TableColumn::Type::bytes;
    } else if (fit.is_all_integers && column.type == TableColumn::Type::real) {
      column.type = TableColumn::Type::integer;
    } else {
      column.is_stored_as_text = true;
      notes_.push_back(fmt::format(
          "The repair has the column {} of {} as text, since the value {} would not stay as it is otherwise.",
          in_quotes(column.name), in_quotes(layer.name), in_quotes(*fit.misfit)));
    }
  }
}

void PackageLayout::choose_names(TableLayer& layer, std::optional<size_t> id_column) {
  layer.table = take_free_name((is_reserved_table(layer.name) ? "layer_" : "") + without_nulls(layer.name), tables_);
  if (layer.table != layer.name)
    notes_.push_back(
        fmt::format("The repair has the layer {} as the table {}, since a GeoPackage does not allow that name there.",
                    in_quotes(layer.name), in_quotes(layer.table)));

  std::set<std::string> taken;
  if (id_column) taken.insert(in_lower_case(layer.columns[*id_column].name));
  std::vector<TableColumn*> to_rename;
  for (size_t i = 0; i < layer.columns.size(); ++i) {
    const std::string& name = layer.columns[i].name;
    const bool is_usable = !name.empty() && name == without_nulls(name);
    if (i != id_column && !(is_usable && taken.insert(in_lower_case(name)).second))
      to_rename.push_back(&layer.columns[i]);
  }
  for (TableColumn* column : to_rename) {
    const std::string name = take_free_name(column->name.empty() ? "field" : without_nulls(column->name), taken);
    notes_.push_back(fmt::format(
        "The repair has the column {} of {} as {}, since each column of a GeoPackage needs a name of its own.",
        in_quotes(column->name), in_quotes(layer.name), in_quotes(name)));
    column->name = name;
  }
  layer.key_column = take_free_name(layer.key_column.empty() ? "fid" : layer.key_column, taken);
  layer.geometry_column = take_free_name(layer.geometry_column.empty() ? "geom" : layer.geometry_column, taken);
}

}  // namespace v3d
