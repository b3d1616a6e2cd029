#include "model/building_lods.h"

#include <map>
#include <set>

namespace v3d {
namespace {

using LodSet = std::set<std::string>;

/// `common` is none until it has met a set.
void keep_common(std::optional<LodSet>& common, const LodSet& lods) {
  if (!common) common = lods;
  std::erase_if(*common, [&](const std::string& lod) { return !lods.contains(lod); });
}

std::vector<LodSet> lods_of_objects(const Feature& feature) {
  std::vector<LodSet> lods(feature.objects.size());
  const auto add = [&](Index object, const std::string& lod) {
    if (!lod.empty()) lods[object].insert({lod, lod.substr(0, lod.find('.'))});
  };
  for (const Primitive& primitive : feature.primitives) add(primitive.object, primitive.lod);
  for (const OtherLod& other : feature.other_lods) {
    if (other.kind != OtherLod::Kind::other) add(other.object, other.lod);
  }
  return lods;
}

}  // namespace

std::optional<std::vector<std::string>> building_lods_of(const Feature& feature) {
  struct Building {
    LodSet own;
    std::optional<LodSet> of_parts;
  };
  const std::vector<LodSet> lods = lods_of_objects(feature);
  std::map<Index, Building> buildings;
  if (is_building_body(feature.type)) buildings[0] = {};
  for (Index i = 0; i < lods.size(); ++i) {
    const Object& object = feature.objects[i];
    if (!is_building_body(object.type)) continue;
    Building& building = buildings[object.whole];
    if (i == object.whole) {
      building.own = lods[i];
    } else if (!object.has_parts || !lods[i].empty()) {
      keep_common(building.of_parts, lods[i]);
    }
  }
  std::optional<LodSet> of_all;
  for (auto& [whole, building] : buildings) {
    building.own.merge(building.of_parts.value_or(LodSet{}));
    keep_common(of_all, building.own);
  }
  if (!of_all) return std::nullopt;
  return std::vector(of_all->begin(), of_all->end());
}

}  // namespace v3d
