// The module's one entry. It is loaded only when an input or a report needs it, since GDAL is slow to load.

#include "gdal/module.h"

#include <ogrsf_frmts.h>

#include "gdal/call.h"
#include "gdal/fields.h"

namespace v3d {
namespace {

class RowFilter {
 public:
  RowFilter(const TableLayer& layer, const std::string& where)
      : fields_(OGRFeatureDefn::CreateFeatureDefn("rows"), [](OGRFeatureDefn* fields) { fields->Release(); }),
        has_key_(!layer.key_column.empty()) {
    GdalCall call;
    fields_->Reference();
    std::vector<TableColumn> columns = layer.columns;
    if (has_key_) columns.push_back({layer.key_column, TableColumn::Type::integer});
    for (const TableColumn& column : columns) {
      OGRFieldDefn field(column.name.c_str(), OFTString);
      describe_field(column, field);
      fields_->AddFieldDefn(&field);
    }
    call.require(query_.Compile(fields_.get(), where.c_str()) == OGRERR_NONE);
  }

  bool passes(const TableRow& row) {
    GdalCall call(GdalCall::Scope::row);
    OGRFeature feature(fields_.get());
    feature.SetFID(row.key);
    const auto count = static_cast<int>(row.values.size());
    for (int i = 0; i < count; ++i) set_value(feature, i, row.values[i]);
    if (has_key_) feature.SetField(count, static_cast<GIntBig>(row.key));
    const bool is_met = query_.Evaluate(&feature) != 0;
    call.require();
    return is_met;
  }

 private:
  std::unique_ptr<OGRFeatureDefn, void (*)(OGRFeatureDefn*)> fields_;
  bool has_key_;
  OGRFeatureQuery query_;
};

}  // namespace

GdalModule::GdalModule(const std::string& folder) {
  const GdalCall quiet;
  // A wheel that carries its own GDAL has PROJ's database beside this module.
  if (VSIStatBufL unused; VSIStatL((folder + "/proj.db").c_str(), &unused) == 0)
    OSRSetPROJSearchPaths(std::array<const char*, 2>{folder.c_str(), nullptr}.data());
  RegisterOGRGeoPackage();
  RegisterOGRShape();
  RegisterOGROpenFileGDB();
  RegisterOGRFlatGeobuf();
}

std::function<bool(const TableRow&)> GdalModule::filter(const TableLayer& layer, const std::string& where) {
  return [filter = std::make_shared<RowFilter>(layer, where)](const TableRow& row) { return filter->passes(row); };
}

}  // namespace v3d

extern "C" [[gnu::visibility("default")]] v3d::Gdal* val3dity_gdal(const char* folder) {
  static v3d::GdalModule module(folder);
  return &module;
}
