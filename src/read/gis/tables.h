#pragma once

#include "model/table.h"
#include "read/gis/connection.h"
#include "read/reader.h"

/// Opens tables of every format. All throws a Failure, and so do the tables where they break off.
namespace v3d {

/// Whether a file starts as a GeoPackage, a FlatGeobuf or a shapefile does.
bool is_binary_table(std::string_view head);
bool is_shapefile(std::string_view head);
bool is_geopackage(std::string_view head);
bool is_flatgeobuf(std::string_view head);

/// Also if only the names of its files say so.
bool is_shapefile_document(Probe& document);
bool is_geodatabase(Probe& document);

/// GDAL makes no table in a GeoPackage whose name starts with one of these.
constexpr std::string_view signs_in_names = R"(`~!@#$%^&*()+-={}|[]\:";'<>?,./)";

/// Throws if a value or the name of a column has a byte whose character is not known. `row` has all the columns.
void refuse_undecoded_text(const TableRow& row, const TableLayer& layer, std::string_view consequence);

/// What a table without a name of its own is called.
std::string table_name_for(std::string_view path);

std::unique_ptr<Table> shapefile_table(const Format& format, const SourcePtr& source);
std::unique_ptr<Table> geodatabase_table(const Format& format, const SourcePtr& source);
std::unique_ptr<Table> geopackage_table(const Format& format, const SourcePtr& source);
std::unique_ptr<Table> flatgeobuf_table(const Format& format, const SourcePtr& source);

/// The layer or the query that the settings name, with only the rows that --where picks.
std::unique_ptr<Table> table_in(const Connection& connection, const Settings& settings);

/// The table with each row that a repair has added to a GeoPackage among the rows of its feature, where --join needs
/// it. See table_of_added_rows.
std::unique_ptr<Table> with_added_rows_in_place(std::unique_ptr<Table> table);

/// The column that names the features of a layer, if it has it.
std::optional<size_t> id_column_in(const TableLayer& layer, const Settings& settings);

/// A feature for each row that the settings take. An excerpt is what a database has given for them, so
/// --layer and --where have been applied already.
Reader read_rows(const Format& format, std::unique_ptr<Table> table, const Settings& settings, bool is_excerpt = false);
Reader read_table(const Format& format, Probe& document, const Settings& settings);
Reader read_excerpt(const Format& format, Probe& document, const Settings& settings);

/// The names in quotes, for a message.
std::string listed_names(const std::vector<std::string>& names);

}  // namespace v3d
