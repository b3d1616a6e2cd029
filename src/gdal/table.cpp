#include <cpl_minixml.h>
#include <ogrsf_frmts.h>

#include <algorithm>
#include <atomic>
#include <cmath>

#include "gdal/call.h"
#include "gdal/crs.h"
#include "gdal/fields.h"
#include "gdal/flatgeobuf.h"
#include "gdal/layer_metadata.h"
#include "gdal/module.h"

namespace v3d {
namespace {

/// Files that only GDAL sees, in a folder of their own.
class MemoryFolder {
 public:
  explicit MemoryFolder(std::span<const Gdal::FileInMemory> files) {
    static std::atomic<uint64_t> folders = 0;
    path_ = "/vsimem/val3dity/" + std::to_string(folders++);
    for (const Gdal::FileInMemory& file : files) add(file);
  }
  MemoryFolder(const MemoryFolder&) = delete;
  MemoryFolder& operator=(const MemoryFolder&) = delete;
  ~MemoryFolder() { VSIRmdirRecursive(path_.c_str()); }

  /// The bytes must outlive this.
  void add(const Gdal::FileInMemory& file) const {
    VSIMkdir(CPLGetPath(path_of(file.name).c_str()), 0);
    // It is opened for reading only.
    auto* bytes = reinterpret_cast<GByte*>(const_cast<char*>(file.bytes.data()));
    VSIFCloseL(VSIFileFromMemBuffer(path_of(file.name).c_str(), bytes, file.bytes.size(), FALSE));
  }

  [[nodiscard]] std::string path_of(const std::string& name) const { return path_ + "/" + name; }

 private:
  std::string path_;
};

/// The decimals of a grid with this many steps to a unit, if it is a decimal one.
int decimals_of(double steps, std::initializer_list<double> origins) {
  const double power = std::round(std::log10(steps));
  if (!(power >= 0 && power <= 9) || std::abs(steps / std::pow(10, power) - 1) > 1e-12) return -1;
  const auto is_on_grid = [&](double origin) { return std::abs(origin * steps - std::round(origin * steps)) < 0.01; };
  return std::ranges::all_of(origins, is_on_grid) ? static_cast<int>(power) : -1;
}

class GdalTable final : public Table {
 public:
  explicit GdalTable(std::span<const Gdal::FileInMemory> files) : folder_(files) {}
  ~GdalTable() override {
    const GdalCall quiet;
    if (result_ != nullptr) dataset_->ReleaseResultSet(result_);
    dataset_.reset();
  }

  /// Returns the path to open in place of the file's own.
  std::string retype_flatgeobuf(const Gdal::FileInMemory& file) {
    const RetypedHeader& header = header_.emplace(file.bytes);
    if (!header.differs()) return folder_.path_of(file.name);
    folder_.add({"header", header.bytes});
    sparse_file_ =
        sparse_file_of(folder_.path_of("header"), header.bytes.size(), folder_.path_of(file.name), file.bytes.size());
    folder_.add({"retyped.fgb", sparse_file_});
    return "/vsisparse/" + folder_.path_of("retyped.fgb");
  }

  void open_files(const std::string& driver, const std::string& main, std::span<const Gdal::FileInMemory> files) {
    GdalCall call(GdalCall::Scope::dataset, &warnings_);
    open(call, driver, driver == "FlatGeobuf" ? retype_flatgeobuf(files[0]) : folder_.path_of(main), {});
    for (OGRLayer* layer : dataset_->GetLayers()) add(*layer, layer->GetName());
    call.require();
    if (driver != "OpenFileGDB") return;
    for (size_t i = 0; i < layers.size(); ++i) read_esri_definition(*origins_[i].layer, layers[i]);
  }

  void open_database(const std::string& connection, const Gdal::Query& query) {
    GdalCall call(GdalCall::Scope::dataset, &warnings_);
    // A pooler passes the session on to other clients between transactions. So all is done in one, which GDAL leaves
    // open if the prelude starts with BEGIN. Rolling it back also undoes the settings that GDAL makes for the session.
    open(call, "PostgreSQL", connection,
         {"PRELUDE_STATEMENTS=BEGIN READ ONLY; SET LOCAL DateStyle = ISO; SET LOCAL extra_float_digits = 3",
          "CLOSING_STATEMENTS=ROLLBACK"});
    if (!query.sql.empty()) {
      // GDAL would run any statement. The line ends a comment.
      const std::string condition = query.where.empty() ? "" : " WHERE " + query.where;
      result_ =
          dataset_->ExecuteSQL(("SELECT * FROM (" + query.sql + "\n) AS query" + condition).c_str(), nullptr, nullptr);
      call.require(result_ != nullptr);
      add(*result_, "query");
    } else if (OGRLayer* named = query.layer.empty() ? nullptr : dataset_->GetLayerByName(query.layer.c_str())) {
      if (!query.where.empty()) call.require(named->SetAttributeFilter(query.where.c_str()) == OGRERR_NONE);
      add(*named, query.layer);
    } else {
      call.take_error();
      for (OGRLayer* layer : dataset_->GetLayers()) layers.push_back({.name = layer->GetName()});
    }
    for (TableLayer& layer : layers) layer.has_lasting_keys = !layer.key_column.empty();
    call.require();
  }

  void start(size_t layer, const std::vector<size_t>& columns) override {
    GdalCall call(GdalCall::Scope::dataset, &warnings_);
    current_ = origins_.at(layer);
    columns_ = columns;
    current_.layer->ResetReading();
    call.require();
  }

  std::optional<TableRow> next() override {
    GdalCall call(GdalCall::Scope::row, &warnings_);
    const OGRFeatureUniquePtr feature(current_.layer->GetNextFeature());
    if (!feature) {
      call.require();
      return std::nullopt;
    }
    TableRow row{.key = feature->GetFID()};
    for (const size_t column : columns_) row.values.push_back(current_.fields[column].value_in(*feature));
    if (const OGRGeometry* geometry = current_.geometry < 0 ? nullptr : feature->GetGeomFieldRef(current_.geometry)) {
      row.geometry.resize(geometry->WkbSize());
      geometry->exportToWkb(wkbNDR, reinterpret_cast<unsigned char*>(row.geometry.data()), wkbVariantIso);
    }
    if (const auto error = call.take_error()) row.fault = *error;
    return row;
  }

  [[nodiscard]] Notes notes() const override { return warnings_; }

 private:
  struct LayerOrigin {
    OGRLayer* layer = nullptr;
    int geometry = -1;
    std::vector<FieldReader> fields{};
  };

  void open(GdalCall& call, const std::string& driver, const std::string& path, std::vector<const char*> options) {
    driver_ = driver;
    const std::array<const char*, 2> drivers{driver.c_str(), nullptr};
    options.push_back(nullptr);
    dataset_.reset(GDALDataset::Open(path.c_str(), GDAL_OF_VECTOR | GDAL_OF_READONLY | GDAL_OF_INTERNAL, drivers.data(),
                                     options.data()));
    call.require(dataset_ != nullptr);
  }

  void add(OGRLayer& layer, const std::string& name) {
    OGRFeatureDefn& fields = *layer.GetLayerDefn();
    TableLayer common{.name = name, .key_column = layer.GetFIDColumn()};
    std::vector<FieldReader> readers;
    for (int i = 0; i < fields.GetFieldCount(); ++i) {
      FieldReader& reader = readers.emplace_back(fields, i, driver_);
      if (header_ && header_->unsigned_columns.contains(i)) reader.take_as_unsigned();
      if (header_ && header_->time_columns.contains(i)) reader.take_as_time();
      common.columns.push_back(reader.column());
    }
    if (driver_ == "GPKG") {
      common.table = name;
      read_layer_metadata(layer, common);
    }
    const int count = fields.GetGeomFieldCount();
    for (int i = count == 0 ? -1 : 0; i < count; ++i) {
      TableLayer& added = layers.emplace_back(common);
      origins_.push_back({&layer, i, readers});
      if (i < 0) continue;
      added.encoding = TableLayer::Encoding::wkb;
      added.geometry_column = fields.GetGeomFieldDefn(i)->GetNameRef();
      added.crs = crs_of(fields.GetGeomFieldDefn(i)->GetSpatialRef());
      if (count > 1) added.name += "(" + added.geometry_column + ")";
    }
  }

  /// GDAL's type of geometry does not tell a multipatch, and its doubles hide the grid that they were stored on.
  void read_esri_definition(OGRLayer& layer, TableLayer& described) {
    const GdalCall quiet;
    OGRLayer* result = dataset_->ExecuteSQL(("GetLayerDefinition " + described.name).c_str(), nullptr, nullptr);
    const OGRFeatureUniquePtr row(result == nullptr ? nullptr : result->GetNextFeature());
    const std::string xml = row ? row->GetFieldAsString(0) : "";
    if (result != nullptr) dataset_->ReleaseResultSet(result);
    const CPLXMLTreeCloser tree(CPLParseXMLString(xml.c_str()));
    const auto text = [&](const char* name) -> std::string {
      const CPLXMLNode* node = tree ? CPLSearchXMLNode(tree.get(), name) : nullptr;
      return node == nullptr ? "" : CPLGetXMLValue(node, nullptr, "");
    };
    const auto number = [&](const char* name) { return CPLAtof(text(name).c_str()); };
    if (text("=ShapeType") == "esriGeometryMultiPatch") {
      described.storage = TableLayer::Storage::multipatch;
    } else if (wkbFlatten(layer.GetGeomType()) == wkbMultiPolygon) {
      described.storage = TableLayer::Storage::loose_rings;
    }
    described.decimals = {decimals_of(number("=XYScale"), {number("=XOrigin"), number("=YOrigin")}),
                          decimals_of(number("=ZScale"), {number("=ZOrigin")})};
  }

  std::optional<RetypedHeader> header_;
  std::string sparse_file_;
  MemoryFolder folder_;
  std::string driver_;
  Notes warnings_;
  GDALDatasetUniquePtr dataset_;
  OGRLayer* result_ = nullptr;
  std::vector<LayerOrigin> origins_;  ///< of each layer
  LayerOrigin current_;
  std::vector<size_t> columns_;
};

}  // namespace

std::unique_ptr<Table> GdalModule::open_files(const std::string& driver, const std::string& main,
                                              std::span<const FileInMemory> files) {
  auto table = std::make_unique<GdalTable>(files);
  table->open_files(driver, main, files);
  for (TableLayer& layer : table->layers) {
    if (driver == "FlatGeobuf" && layer.crs.definition.empty()) layer.crs = crs_in_flatgeobuf(files[0].bytes);
  }
  return table;
}

std::unique_ptr<Table> GdalModule::open_database(const std::string& connection, const Query& query) {
  auto table = std::make_unique<GdalTable>(std::span<const FileInMemory>());
  table->open_database(connection, query);
  return table;
}

}  // namespace v3d
