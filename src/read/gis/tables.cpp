#include "read/gis/tables.h"

#include <fmt/format.h>

#include <set>

#include "read/mesh/binary.h"
#include "system/encoding.h"
#include "system/gdal.h"
#include "system/paths.h"

namespace v3d {
namespace {

/// Turns what the module throws into our errors, and keeps the bytes that it reads.
class GuardedTable final : public Table {
 public:
  GuardedTable(const Format& format, SourcePtr source, const std::function<std::unique_ptr<Table>(Gdal&)>& open,
               std::string default_encoding = {})
      : source_(std::move(source)), default_encoding_(std::move(default_encoding)) {
    Gdal& module = gdal();
    try {
      inner_ = open(module);
    } catch (const std::runtime_error& error) {
      throw_corrupt(fmt::format("it cannot be opened as {}: {}", format.name, words_of_gdal(error)));
    }
    layers = inner_->layers;
    for (TableLayer& layer : layers) {
      layer.name = to_utf8(layer.name, default_encoding_);
      for (TableColumn& column : layer.columns) column.name = to_utf8(column.name, default_encoding_);
    }
  }

  void start(size_t layer, const std::vector<size_t>& columns) override {
    layer_ = layer;
    columns_ = columns;
    rows_ = 0;
    guard([&] { inner_->start(layer, columns); });
  }

  std::optional<TableRow> next() override {
    std::optional<TableRow> row;
    guard([&] { row = inner_->next(); });
    constexpr size_t bytes_of_a_row = 2048;
    if (is_time_to_release_at(++rows_, bytes_of_a_row) && source_) source_->release_pages();
    if (row) decode(*row);
    return row;
  }

  [[nodiscard]] Notes notes() const override {
    Notes all;
    for (const std::string& warning : inner_->notes()) all.push_back(fmt::format("GDAL warns: {}", to_utf8(warning)));
    for (const size_t layer : decoded_layers_)
      all.push_back(
          fmt::format("Some text in the layer {} is not UTF-8, and was read as Windows-1252. A shapefile names its "
                      "encoding in a .cpg file.",
                      in_quotes(layers[layer].name)));
    return all;
  }

 private:
  /// GDAL passes on the bytes of a table that does not name its encoding.
  void decode(TableRow& row) {
    for (size_t i = 0; i < columns_.size(); ++i) {
      TableValue& value = row.values[i];
      if (!value || layers[layer_].columns[columns_[i]].type == TableColumn::Type::bytes || is_utf8(*value)) continue;
      value = to_utf8(*value, default_encoding_);
      if (!default_encoding_.empty()) decoded_layers_.insert(layer_);
    }
  }

  void guard(const auto& work) const {
    try {
      work();
    } catch (const std::runtime_error& error) {
      throw_corrupt(fmt::format("the layer {} could not be read beyond its first {} rows: {}",
                                in_quotes(layers[layer_].name), rows_, words_of_gdal(error)));
    }
  }

  SourcePtr source_;
  std::string default_encoding_;  ///< of its format, if that is not UTF-8
  std::unique_ptr<Table> inner_;
  size_t layer_ = 0;
  std::vector<size_t> columns_;
  std::set<size_t> decoded_layers_;
  uint64_t rows_ = 0;
};

std::unique_ptr<Table> table_of_files(const SourcePtr& source, const Format& format, const std::string& driver,
                                      const std::string& main, const std::string& default_encoding = {}) {
  std::vector<Gdal::FileInMemory> files;
  for (const Source::Part& part : source->parts()) files.push_back({part.name, part.bytes->view()});
  if (files.empty()) files.push_back({main, source->text()});
  return std::make_unique<GuardedTable>(
      format, source, [&](Gdal& module) { return module.open_files(driver, main, files); }, default_encoding);
}

}  // namespace

bool is_shapefile(std::string_view head) {
  constexpr size_t header_size = 100;
  return head.size() >= header_size && head.starts_with(std::string_view("\0\0\x27\x0A", 4));
}

bool is_geopackage(std::string_view head) {
  constexpr size_t application_at = 68;
  return head.starts_with("SQLite format 3") && head.size() > application_at &&
         head.substr(application_at).starts_with("GP");
}

bool is_flatgeobuf(std::string_view head) { return head.starts_with("fgb\3fgb"); }
bool is_binary_table(std::string_view head) { return is_shapefile(head) || is_flatgeobuf(head) || is_geopackage(head); }

bool is_shapefile_document(Probe& document) {
  const std::vector<Source::Part>& parts = document.source()->parts();
  return is_shapefile(document.text()) || (!parts.empty() && parts[0].name == "table.shp");
}

bool is_geodatabase(Probe& document) { return !document.source()->parts().empty(); }

void refuse_undecoded_text(const TableRow& row, const TableLayer& layer, std::string_view consequence) {
  for (size_t i = 0; i < row.values.size(); ++i) {
    const TableColumn& column = layer.columns[i];
    const TableValue& value = row.values[i];
    const std::string_view text = value && column.type != TableColumn::Type::bytes ? *value : std::string_view();
    if (!has_undecoded_byte(text) && !has_undecoded_byte(column.name)) continue;
    throw_unsupported(
        fmt::format("{}, since row {} of {} has text that is not UTF-8: {} in the column {}; save the table as UTF-8, "
                    "or name the encoding of a shapefile in its .cpg file",
                    consequence, row.key, in_quotes(layer.name), in_quotes(text), in_quotes(column.name)));
  }
}

std::string table_name_for(std::string_view path) {
  const std::string name = to_utf8(without_extension(without_packing(file_name_of(path))));
  const size_t first = name.find_first_not_of(signs_in_names);
  return first == std::string::npos ? "table" : name.substr(first);
}

std::unique_ptr<Table> shapefile_table(const Format& format, const SourcePtr& source) {
  if (!is_shapefile(source->text())) throw_corrupt("it does not start as a shapefile does");
  if (extension_of(source->name()) == ".shx") throw_unsupported("this is the index of a shapefile; name its .shp");
  if (std::ranges::count(source->parts(), "table.shx", &Source::Part::name) == 0)
    throw_corrupt("a shapefile needs its .shx beside its .shp; give both, in a folder or a zip archive");
  // Without a .cpg or a code page in its header, a shapefile is customarily in the ANSI of Windows.
  std::unique_ptr<Table> table = table_of_files(source, format, "ESRI Shapefile", "table.shp", "CP1252");
  // GDAL's type of geometry does not tell a multipatch.
  constexpr size_t type_at = 32;
  constexpr uint32_t multipatch = 31;
  const bool is_multipatch = load<uint32_t>(source->text().data() + type_at) == multipatch;
  for (TableLayer& layer : table->layers) {
    layer.name = table_name_for(source->name());
    layer.storage = is_multipatch ? TableLayer::Storage::multipatch : TableLayer::Storage::loose_rings;
  }
  return table;
}

std::unique_ptr<Table> geodatabase_table(const Format& format, const SourcePtr& source) {
  return table_of_files(source, format, "OpenFileGDB", "table.gdb");
}

std::unique_ptr<Table> geopackage_table(const Format& format, const SourcePtr& source) {
  return table_of_files(source, format, "GPKG", "table.gpkg");
}

std::unique_ptr<Table> flatgeobuf_table(const Format& format, const SourcePtr& source) {
  return table_of_files(source, format, "FlatGeobuf", "table.fgb");
}

std::unique_ptr<Table> table_in(const Connection& connection, const Settings& settings) {
  const std::string sql = settings.sql.substr(0, settings.sql.find_last_not_of("; \t\r\n") + 1);
  auto table = std::make_unique<GuardedTable>(format_of_databases(), nullptr, [&](Gdal& module) {
    if (!module.reads_postgis())
      throw_unsupported(
          "this val3dity lacks libpq or GDAL's driver for PostGIS; with conda, install libgdal-pg, or else export the "
          "table as a GeoPackage");
    return module.open_database(connection.secret, {settings.layer, sql, settings.where});
  });
  const auto is_described = [](const TableLayer& layer) {
    return !layer.columns.empty() || layer.encoding != TableLayer::Encoding::none;
  };
  if (std::ranges::any_of(table->layers, is_described)) return table;
  std::vector<std::string> names;
  for (const TableLayer& layer : table->layers) names.push_back(layer.name);
  throw_usage(settings.layer.empty()
                  ? fmt::format("a database needs --layer or --sql; its layers are {}", listed_names(names))
                  : fmt::format("there is no layer {}, only {}", in_quotes(settings.layer), listed_names(names)));
}

std::string listed_names(const std::vector<std::string>& names) {
  constexpr size_t most = 30;
  std::string list;
  for (const std::string& name : std::span(names).first(std::min(names.size(), most)))
    list.append(list.empty() ? "" : ", ").append(in_quotes(name));
  if (names.size() > most) return fmt::format("{} and {} more", list, names.size() - most);
  return names.empty() ? std::string("none") : list;
}

}  // namespace v3d
