#include "gdal/package.h"

#include <ogrsf_frmts.h>

#include <set>

#include "gdal/call.h"
#include "gdal/crs.h"
#include "gdal/fields.h"

namespace v3d {
namespace {

/// The names in one table, which SQLite compares without their case.
class ColumnNames {
 public:
  std::string add(std::string name) {
    while (!taken_.insert(CPLString(name).tolower()).second) name += '_';
    return name;
  }

 private:
  std::set<std::string> taken_;
};

void add_polygons(const OGRGeometry& geometry, OGRMultiPolygon& polygons) {
  const OGRwkbGeometryType type = wkbFlatten(geometry.getGeometryType());
  if (type == wkbPolygon) polygons.addGeometry(&geometry);
  if (type != wkbMultiPolygon && type != wkbGeometryCollection) return;
  for (const OGRGeometry* part : *geometry.toGeometryCollection()) add_polygons(*part, polygons);
}

/// The faces of an invalid building may cross themselves, and each other.
OGRGeometryUniquePtr united(const OGRMultiPolygon& faces) {
  const GdalCall quiet(GdalCall::Scope::row);
  OGRMultiPolygon valid;
  for (const OGRPolygon* face : faces) {
    if (const OGRGeometryUniquePtr mended(face->MakeValid()); mended) add_polygons(*mended, valid);
  }
  const OGRGeometryUniquePtr whole(valid.getNumGeometries() > 1 ? valid.UnionCascaded() : nullptr);
  OGRGeometryUniquePtr result(new OGRMultiPolygon);
  add_polygons(whole ? *whole : valid, *result->toMultiPolygon());
  return result;
}

class GdalPackage final : public Package {
 public:
  explicit GdalPackage(const std::string& path) {
    GdalCall call;
    GDALDriver* driver = GetGDALDriverManager()->GetDriverByName("GPKG");
    if (driver != nullptr) dataset_.reset(driver->Create(path.c_str(), 0, 0, 0, GDT_Unknown, nullptr));
    call.require(dataset_ && dataset_->StartTransaction() == OGRERR_NONE);
  }
  GdalPackage(const GdalPackage&) = delete;
  GdalPackage& operator=(const GdalPackage&) = delete;
  ~GdalPackage() override {
    const GdalCall quiet;
    dataset_.reset();
  }

  void add_layer(const TableLayer& layer, uint32_t type) override {
    GdalCall call;
    ColumnNames names;
    std::vector<std::string> columns;
    for (const TableColumn& column : layer.columns) columns.push_back(names.add(column.name));
    CPLStringList options;
    options.SetNameValue("FID", names.add(layer.key_column.empty() ? "fid" : layer.key_column).c_str());
    options.SetNameValue("GEOMETRY_NAME",
                         names.add(layer.geometry_column.empty() ? "geom" : layer.geometry_column).c_str());
    const bool has_geometry = layer.encoding != TableLayer::Encoding::none;
    const OGRwkbGeometryType declared = OGR_GT_SetModifier(
        static_cast<OGRwkbGeometryType>(type % 1000), static_cast<int>(type / 1000 % 2), static_cast<int>(type / 2000));
    OGRSpatialReference reference = reference_of(layer.crs);
    layer_ = dataset_->CreateLayer(layer.name.c_str(), has_geometry ? &reference : nullptr,
                                   has_geometry ? declared : wkbNone, options.List());
    call.require(layer_ != nullptr);
    is_text_ = layer.encoding == TableLayer::Encoding::text;
    for (size_t i = 0; i < columns.size(); ++i) {
      OGRFieldDefn field(columns[i].c_str(), OFTString);
      describe_field(layer.columns[i], field);
      call.require(layer_->CreateField(&field) == OGRERR_NONE);
    }
    // Else the table would be made with its first row, which is added without most of our options.
    call.require(layer_->SyncToDisk() == OGRERR_NONE);
  }

  void add_row(const TableRow& row) override {
    GdalCall call(GdalCall::Scope::row);
    OGRFeature feature(layer_->GetLayerDefn());
    feature.SetFID(row.key);
    for (size_t i = 0; i < row.values.size(); ++i) set_value(feature, static_cast<int>(i), row.values[i]);
    if (!row.geometry.empty()) {
      OGRGeometry* read = nullptr;
      const OGRErr outcome =
          is_text_ ? OGRGeometryFactory::createFromWkt(row.geometry.c_str(), nullptr, &read)
                   : OGRGeometryFactory::createFromWkb(row.geometry.data(), nullptr, &read, row.geometry.size());
      OGRGeometryUniquePtr geometry(read);
      call.require(outcome == OGRERR_NONE);
      if (is_text_ && geometry->getGeometryType() == wkbMultiPolygon) geometry = united(*geometry->toMultiPolygon());
      feature.SetGeometryDirectly(geometry.release());
    }
    call.require(layer_->CreateFeature(&feature) == OGRERR_NONE);
  }

  void finish() override {
    GdalCall call;
    call.require(dataset_->CommitTransaction() == OGRERR_NONE);
    dataset_.reset();
    call.require();
  }

 private:
  GDALDatasetUniquePtr dataset_;
  OGRLayer* layer_ = nullptr;
  bool is_text_ = false;
};

}  // namespace

std::unique_ptr<Package> package_at(const std::string& path) { return std::make_unique<GdalPackage>(path); }

}  // namespace v3d
