#include "read/json/cityjson_geometry.h"
#include "read/json/json_attributes.h"
#include "read/json/json_document.h"

namespace v3d {

Feature read_tu3djson_feature(const JsonIndex& feature, const std::string& crs, const Settings& settings) {
  const bool is_bare = feature.find("boundaries").has_value();
  FeatureBuilder builder(feature.string("id"), "GenericObject", settings);
  builder.georeference() = {.custom = AxisCustom::east_first, .may_guess = true};
  builder.use_crs(crs);
  try {
    if (const auto extent = is_bare ? feature.extent : feature.find("geometry")) {
      const JsonIndex geometry(feature.text, extent->begin);
      geometry.require_whole();
      GeometryReader reader(builder, {geometry.text, geometry.vertices}, {}, extent->end - extent->begin);
      reader.read(geometry, {.offset = extent->begin});
    }
    if (!is_bare) feature.check_members_except({"geometry"});
    add_members_as_attributes(feature, "properties", builder.attributes_of(0));
  } catch (const Failure& failure) {
    builder.feature().errors.push_back(failure.error(feature.extent.begin));
  }
  return std::move(builder).finish();
}

}  // namespace v3d
