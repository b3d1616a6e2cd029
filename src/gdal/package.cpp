#include <ogrsf_frmts.h>

#include "gdal/call.h"
#include "gdal/crs.h"
#include "gdal/fields.h"
#include "gdal/layer_metadata.h"
#include "gdal/module.h"

namespace v3d {
namespace {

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
    GdalCall call(GdalCall::Scope::dataset, &warnings_);
    GDALDriver* driver = GetGDALDriverManager()->GetDriverByName("GPKG");
    // Newer releases of GDAL would choose a version of which older programs warn.
    CPLStringList options;
    options.SetNameValue("VERSION", "1.2");
    if (driver != nullptr) dataset_.reset(driver->Create(path.c_str(), 0, 0, 0, GDT_Unknown, options.List()));
    call.require(dataset_ && dataset_->StartTransaction() == OGRERR_NONE);
  }
  ~GdalPackage() override {
    const GdalCall quiet;
    dataset_.reset();
  }

  void add_layer(const TableLayer& layer, uint32_t type) override {
    GdalCall call(GdalCall::Scope::dataset, &warnings_);
    CPLStringList options;
    if (!layer.key_column.empty()) options.SetNameValue("FID", layer.key_column.c_str());
    if (!layer.geometry_column.empty()) options.SetNameValue("GEOMETRY_NAME", layer.geometry_column.c_str());
    const bool has_geometry = layer.encoding != TableLayer::Encoding::none;
    const OGRwkbGeometryType declared = OGR_GT_SetModifier(
        static_cast<OGRwkbGeometryType>(type % 1000), static_cast<int>(type / 1000 % 2), static_cast<int>(type / 2000));
    OGRSpatialReference reference = reference_of(layer.crs);
    layer_ =
        dataset_->CreateLayer((layer.table.empty() ? layer.name : layer.table).c_str(),
                              has_geometry ? &reference : nullptr, has_geometry ? declared : wkbNone, options.List());
    call.require(layer_ != nullptr);
    is_text_ = layer.encoding == TableLayer::Encoding::text;
    for (const TableColumn& column : layer.columns) {
      OGRFieldDefn field(column.name.c_str(), OFTString);
      if (!column.is_stored_as_text) describe_field(column, field);
      call.require(layer_->CreateField(&field) == OGRERR_NONE);
    }
    // Else the table would be made with its first row, which is added without most of our options.
    call.require(layer_->SyncToDisk() == OGRERR_NONE);
    write_layer_metadata(layer, *layer_);
    call.require();
  }

  [[nodiscard]] bool keeps(TableColumn::Type type, const std::string& value) const override {
    return package_keeps(type, value);
  }

  void add_row(const TableRow& row) override {
    GdalCall call(GdalCall::Scope::row, &warnings_);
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

  Notes finish() override {
    GdalCall call(GdalCall::Scope::dataset, &warnings_);
    call.require(dataset_->CommitTransaction() == OGRERR_NONE);
    dataset_.reset();
    call.require();
    return warnings_;
  }

 private:
  Notes warnings_;
  GDALDatasetUniquePtr dataset_;
  OGRLayer* layer_ = nullptr;
  bool is_text_ = false;
};

}  // namespace

std::unique_ptr<Package> GdalModule::create_package(const std::string& path) {
  return std::make_unique<GdalPackage>(path);
}

}  // namespace v3d
