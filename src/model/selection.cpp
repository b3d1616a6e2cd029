#include "model/selection.h"

#include <set>

namespace v3d {
namespace {

bool is_position(std::string_view id) { return id.find_first_not_of("0123456789") == std::string_view::npos; }

void note_if_among(const std::vector<std::string>& wanted, std::string_view name, std::vector<std::string>& met) {
  if (std::binary_search(wanted.begin(), wanted.end(), name) && std::ranges::count(met, name) == 0)
    met.emplace_back(name);
}

void leave_out_other_lods(Feature& feature, const Settings& settings) {
  std::erase_if(feature.primitives, [&](const Primitive& primitive) {
    if (takes_lod(settings, primitive.lod)) return false;
    feature.other_lods.push_back(
        {.lod = primitive.lod, .object = primitive.object, .position = primitive.position, .offset = primitive.offset});
    return true;
  });
}

/// The boundary surfaces of an object at one LoD are one geometry, or else those of a primitive beside them.
uint64_t count_geometries(const std::vector<OtherLod>& left_out) {
  std::set<std::pair<Index, std::string_view>> bodies;
  uint64_t count = 0;
  for (const OtherLod& geometry : left_out) {
    if (geometry.kind == OtherLod::Kind::primitive) bodies.emplace(geometry.object, geometry.lod);
    count += geometry.kind == OtherLod::Kind::boundary ? 0 : 1;
  }
  for (const OtherLod& geometry : left_out) {
    if (geometry.kind == OtherLod::Kind::boundary && bodies.emplace(geometry.object, geometry.lod).second) ++count;
  }
  return count;
}

}  // namespace

bool takes_lod(const Settings& settings, std::string_view lod) {
  return settings.lod.empty() ||
         std::ranges::any_of(settings.lod, [&](const std::string& wanted) { return is_lod_of(lod, wanted); });
}

bool may_skip_lod(const Settings& settings, std::string_view lod, std::string_view object_type) {
  return !lod.empty() && !takes_lod(settings, lod) && !(object_type == "TINRelief" && settings.uses_own_terrain());
}

Settings without_selection(Settings settings) {
  settings.lod = settings.id = settings.type = {};
  return settings;
}

NameMatch::NameMatch(const Settings& settings, bool feature_has_id)
    : settings_(settings),
      may_be_named_by_position_(!feature_has_id && std::ranges::any_of(settings.id, is_position)) {}

void NameMatch::add_id(std::string_view id) { note_if_among(settings_.id, id, ids); }

void NameMatch::add_type(std::string_view type) {
  note_if_among(settings_.type, type, types);
  is_terrain_ |= type == "TINRelief" && settings_.uses_own_terrain();
}

bool NameMatch::may_be_taken() const {
  return (settings_.id.empty() || !ids.empty() || may_be_named_by_position_) &&
         (settings_.type.empty() || !types.empty());
}

Selected select(Feature& feature, const Settings& settings) {
  if (feature.type.empty()) return {};
  NameMatch match(settings, !feature.id.empty());
  match.add_id(feature.id);
  match.add_type(feature.type);
  for (const Object& object : feature.objects) {
    if (object.has_id) match.add_id(object.id);
    match.add_type(object.type);
  }
  const bool is_lost = !feature.errors.empty() && (feature.objects.empty() || feature.objects[0].type.empty());
  if (!match.may_be_taken() && !is_lost) return {.left_out = LeftOut::by_name};

  leave_out_other_lods(feature, settings);
  const bool has_content =
      !feature.primitives.empty() || !feature.not_validated.empty() ||
      std::ranges::any_of(feature.errors, [](const Error& error) { return level_of(error.code) == Level::input; });
  const bool awaits_position = !settings.id.empty() && match.ids.empty() && !is_lost;
  return {settings.lod.empty() || has_content ? LeftOut::no : LeftOut::lacks_lod, count_geometries(feature.other_lods),
          std::move(match.ids), std::move(match.types), awaits_position};
}

}  // namespace v3d
