#include "check/feature.h"

#include <map>

#include "check/indoor.h"
#include "check/semantics.h"

namespace v3d {
namespace {

class FeatureChecker {
 public:
  FeatureChecker(const Services& services, InstanceChecker& instances, const PreparedFeature& prepared,
                 bool keeps_prepared)
      : context_{services, prepared.given().frame, prepared.deadline()},
        instances_(instances),
        prepared_(prepared),
        feature_(prepared.given()),
        keeps_prepared_(keeps_prepared),
        keeps_parts_(services.settings.wants(Extra::overlap)) {
    for (const Primitive& primitive : feature_.primitives) {
      if (is_building_part(primitive)) ++parts_per_lod_[primitive.lod];
    }
  }

  CheckedFeature run() && {
    Verdict& verdict = result_.verdict;
    verdict = {.id = feature_.id,
               .type = feature_.type,
               .box = feature_.frame.to_file(prepared_.box()),
               .north_first = feature_.frame.swapped,
               .in_degrees = feature_.frame.in_degrees(),
               .errors = feature_.errors,
               .not_validated = feature_.not_validated,
               .extents = feature_.extents,
               .borrowed = feature_.borrowed};
    verdict.primitives.reserve(feature_.primitives.size());
    for (const PreparedPrimitive& primitive : prepared_.primitives()) verdict.primitives.push_back(check(primitive));
    guarded(verdict.errors, [&] { std::ranges::move(between_primitives(), std::back_inserter(verdict.errors)); });
    context_.keep_wanted(verdict.errors);
    for_each_error(verdict, [&](Error& error) { move_to_file(feature_.frame, error); });
    if (!keeps_parts_) result_.parts = {};
    return std::move(result_);
  }

 private:
  [[nodiscard]] bool is_of_building(const Primitive& primitive) const {
    return is_building_body(feature_.objects[primitive.object].type);
  }

  [[nodiscard]] bool is_building_part(const Primitive& primitive) const {
    return is_of_building(primitive) &&
           (primitive.type == PrimitiveType::solid || primitive.type == PrimitiveType::composite_solid);
  }

  /// Whether `closed` takes the surface for a solid. Beside a solid, leftover surfaces are not meant to close.
  [[nodiscard]] bool must_be_closed(const Primitive& primitive) const {
    return context_.settings.wants(Extra::closed) && !is_volume(primitive.type) && is_of_building(primitive) &&
           !primitive.lod.starts_with('0') && !(primitive.leftover && has_solid_beside(feature_, primitive));
  }

  PrimitiveVerdict check(const PreparedPrimitive& primitive) {
    const Primitive& given = primitive.given();
    CheckedPrimitive checked;
    guarded(checked.verdict.errors, [&] {
      const bool wants_solids =
          keeps_parts_ || feature_.indoor || (is_building_part(given) && parts_per_lod_[given.lod] > 1);
      const PrimitiveType type = must_be_closed(given) ? PrimitiveType::solid : given.type;
      checked = given.instance ? instances_.check(context_, primitive, *given.instance, type, wants_solids)
                               : check_primitive(context_, primitive.geometry(), type, wants_solids);
      if (context_.settings.wants(Extra::semantics)) check_semantics(primitive, checked.verdict);
    });
    if (!keeps_prepared_) std::ranges::for_each(primitive.shells(), &PreparedShell::release);

    PrimitiveVerdict& verdict = checked.verdict;
    verdict.type = given.type;
    verdict.id = given.id;
    verdict.object = primitive.object().id;
    verdict.position = given.position;
    verdict.lod = given.lod;
    for (Error& error : verdict.errors) {
      error.place = primitive.place(std::move(error.place));
      if (error.other) error.other = primitive.place(*std::move(error.other));
      error.lod = given.lod;
      if (error.offset == no_offset) error.offset = given.offset;
    }
    std::ranges::move(checked.solids.solids, std::back_inserter(result_.parts.solids));
    for (ValidSolids::Origin& origin : checked.solids.origins) {
      result_.parts.origins.push_back(
          {primitive.place(std::move(origin.place)), given.lod, given.object, given.offset});
    }
    return std::move(verdict);
  }

  /// Labels are judged only where nothing else is wrong: a flipped polygon has no outward normal to speak of.
  void check_semantics(const PreparedPrimitive& primitive, PrimitiveVerdict& verdict) {
    if (!verdict.valid() || !verdict.not_reached.empty()) return;
    verdict.errors = surfaces_not_in_solid(context_, prepared_, primitive);
    std::ranges::move(misoriented_surfaces(primitive), std::back_inserter(verdict.errors));
    context_.keep_wanted(verdict.errors);
  }

  Errors between_primitives() {
    const ValidSolids& parts = result_.parts;
    if (feature_.indoor) return check_indoor(context_, feature_, *feature_.indoor, parts);
    if (parts.solids.size() < 2 || !std::ranges::all_of(result_.verdict.primitives, &PrimitiveVerdict::has_valid_shape))
      return {};
    std::vector<bool> counts;
    for (const ValidSolids::Origin& origin : parts.origins)
      counts.push_back(is_building_part(feature_.primitives[origin.place.primitive]));
    return overlapping_parts(context_, parts, counts, Code::buildingparts_overlap);
  }

  Context context_;
  InstanceChecker& instances_;
  const PreparedFeature& prepared_;
  const Feature& feature_;
  bool keeps_prepared_;
  bool keeps_parts_;
  std::map<std::string_view, int> parts_per_lod_;
  CheckedFeature result_;
};

}  // namespace

CheckedFeature check_feature(const Services& services, InstanceChecker& instances, const PreparedFeature& prepared,
                             bool keeps_prepared) {
  return FeatureChecker(services, instances, prepared, keeps_prepared).run();
}

void move_to_file(const Frame& frame, Error& error) {
  if (error.location) error.location = frame.to_file(*error.location);
  for (Vec3& point : error.outline) point = frame.to_file(point);
}

}  // namespace v3d
