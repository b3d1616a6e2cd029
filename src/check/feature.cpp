#include "check/feature.h"

#include <map>
#include <set>

#include "check/indoor.h"
#include "check/semantics.h"

namespace v3d {
namespace {

bool has_run_out_of_time(const PrimitiveVerdict& verdict) {
  return std::ranges::any_of(verdict.errors, is_out_of_time);
}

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
      if (is_building_part(primitive)) ++parts_per_lod_[{whole_of(primitive), primitive.lod}];
    }
  }

  CheckedFeature run() && {
    Verdict& verdict = result_.verdict;
    verdict = {.id = feature_.id,
               .type = feature_.type,
               .north_first = feature_.frame.swapped,
               .in_degrees = feature_.frame.in_degrees(),
               .errors = feature_.errors,
               .not_validated = feature_.not_validated,
               .extents = feature_.extents,
               .borrowed = feature_.borrowed};
    verdict.primitives.reserve(feature_.primitives.size());
    for (const PreparedPrimitive& primitive : prepared_.primitives()) verdict.primitives.push_back(check(primitive));
    // If the time has run out, one 999 says so.
    if (!std::ranges::any_of(verdict.primitives, has_run_out_of_time)) {
      guarded(verdict.errors, [&] {
        verdict.box = feature_.frame.to_file(instances_.box_of(prepared_));
        compare_parts(verdict);
      });
    }
    if (verdict.box.empty()) verdict.box = feature_.frame.to_file(prepared_.box_without_templates());
    context_.keep_wanted(verdict.errors);
    for_each_error(verdict, [&](Error& error) { move_to_file(feature_.frame, error); });
    if (!keeps_parts_) result_.parts = {};
    return std::move(result_);
  }

 private:
  [[nodiscard]] Index whole_of(const Primitive& primitive) const { return feature_.objects[primitive.object].whole; }

  [[nodiscard]] bool is_of_building(const Primitive& primitive) const {
    return is_building_body(feature_.objects[primitive.object].type);
  }

  [[nodiscard]] bool is_building_part(const Primitive& primitive) const {
    return is_of_building(primitive) &&
           (primitive.type == PrimitiveType::solid || primitive.type == PrimitiveType::composite_solid);
  }

  PrimitiveVerdict check(const PreparedPrimitive& primitive) {
    const Primitive& given = primitive.given();
    CheckedPrimitive checked;
    const bool is_compared =
        feature_.indoor || (is_building_part(given) && parts_per_lod_[{whole_of(given), given.lod}] > 1);
    guarded(checked.verdict.errors, [&] {
      context_.deadline.check();
      const bool wants_solids = keeps_parts_ || is_compared;
      const PrimitiveType type = checked_as(context_.settings, feature_, given);
      checked = given.instance ? instances_.check(context_, primitive, *given.instance, type, wants_solids)
                               : check_primitive(context_, primitive.geometry(), type, wants_solids);
      if (context_.settings.wants(Extra::semantics)) check_semantics(primitive, checked.verdict);
    });
    if (!keeps_prepared_) std::ranges::for_each(primitive.shells(), &PreparedShell::release);

    PrimitiveVerdict& verdict = checked.verdict;
    const bool has_all_solids =
        !checked.solids.solids.empty() && std::ssize(checked.solids.solids) == primitive.geometry().solid_count();
    lacks_a_part_ |= is_compared && !has_all_solids && !(verdict.valid() && verdict.not_reached.empty());
    verdict.type = given.type;
    verdict.id = given.id;
    verdict.object = primitive.object().id;
    verdict.position = given.position;
    verdict.lod = given.lod;
    verdict.is_instance = given.instance.has_value();
    for (Error& error : verdict.errors) {
      error.place = primitive.place(std::move(error.place));
      if (error.other) error.other = primitive.place(*std::move(error.other));
      error.lod = given.lod;
      if (error.offset == no_offset) error.offset = given.offset;
    }
    std::ranges::move(checked.solids.solids, std::back_inserter(result_.parts.solids));
    for (ValidSolids::Origin& origin : checked.solids.origins) {
      result_.parts.origins.push_back(
          {primitive.place(std::move(origin.place)), given.lod, given.object, given.offset, std::move(origin.warps)});
    }
    return std::move(verdict);
  }

  /// Labels are judged only where nothing else is wrong: a flipped polygon has no outward normal to speak of.
  void check_semantics(const PreparedPrimitive& primitive, PrimitiveVerdict& verdict) {
    if (!context_.settings.all_faults && !(verdict.valid() && verdict.not_reached.empty())) return;
    context_.deadline.check();
    if (!primitive.has_labels()) return;
    if (!solids_) solids_.emplace(prepared_);
    Errors errors = surfaces_not_in_solid(context_, solids_->beside(primitive.given()), primitive);
    if (verdict.has_known_outside())
      std::ranges::move(misoriented_surfaces(context_, primitive), std::back_inserter(errors));
    context_.keep_wanted(errors);
    const auto face_of = [](const Error& e) {
      return std::array{e.place.solid.index, e.place.shell.index, e.place.face.index};
    };
    std::set<std::array<int, 3>> faulty;
    for (const Error& error : verdict.errors) {
      if (level_of(error.code) == Level::polygon || error.code == Code::polygon_wrong_orientation)
        faulty.insert(face_of(error));
    }
    std::ranges::copy_if(errors, std::back_inserter(verdict.errors),
                         [&](const Error& error) { return !faulty.contains(face_of(error)); });
  }

  void compare_parts(Verdict& verdict) {
    Findings found = between_primitives();
    std::ranges::move(found.errors, std::back_inserter(verdict.errors));
    std::ranges::move(between_members().errors, std::back_inserter(verdict.errors));
    const bool is_wanted = feature_.indoor || !context_.settings.ignores(Code::buildingparts_overlap);
    if (is_wanted && (lacks_a_part_ || !found.is_complete)) verdict.not_reached.push_back(Level::parts);
  }

  Findings between_primitives() {
    const ValidSolids& parts = result_.parts;
    if (feature_.indoor) return check_indoor(context_, feature_, *feature_.indoor, parts);
    if (std::ranges::none_of(parts_per_lod_, [](const auto& entry) { return entry.second > 1; })) return {};
    std::set<Index> faulty;
    for (size_t i = 0; i < feature_.primitives.size() && !context_.settings.all_faults; ++i) {
      if (!result_.verdict.primitives[i].has_valid_shape()) faulty.insert(whole_of(feature_.primitives[i]));
    }
    const auto are_of_one_sound_building = [&](const ValidSolids::Origin& a, const ValidSolids::Origin& b) {
      const Primitive& one = feature_.primitives[a.place.primitive];
      const Primitive& other = feature_.primitives[b.place.primitive];
      return is_building_part(one) && is_building_part(other) && whole_of(one) == whole_of(other) &&
             !faulty.contains(whole_of(one));
    };
    const auto is_left = [&](const auto& entry) { return entry.second > 1 && faulty.contains(entry.first.first); };
    const auto is_compared = [&](const auto& entry) { return entry.second > 1 && !is_left(entry); };
    Findings found;
    if (std::ranges::any_of(parts_per_lod_, is_compared))
      found = overlapping_parts(context_, parts, are_of_one_sound_building, Code::buildingparts_overlap);
    found.is_complete &= std::ranges::none_of(parts_per_lod_, is_left);
    return found;
  }

  /// The members that a group holds inline would be features if it linked to them.
  Findings between_members() {
    if (!context_.settings.wants(Extra::overlap) || feature_.indoor ||
        std::ranges::count(feature_.objects, 0U, &Object::whole) == std::ssize(feature_.objects))
      return {};
    const auto are_of_two = [&](const ValidSolids::Origin& a, const ValidSolids::Origin& b) {
      return feature_.objects[a.object].whole != feature_.objects[b.object].whole;
    };
    return overlapping_parts(context_, result_.parts, are_of_two, Code::features_overlap);
  }

  Context context_;
  InstanceChecker& instances_;
  const PreparedFeature& prepared_;
  const Feature& feature_;
  bool keeps_prepared_;
  bool keeps_parts_;
  bool lacks_a_part_ = false;
  std::map<std::pair<Index, std::string_view>, int> parts_per_lod_;  ///< of each building
  std::optional<SolidsByObject> solids_;
  CheckedFeature result_;
};

}  // namespace

CheckedFeature check_feature(const Services& services, InstanceChecker& instances, const PreparedFeature& prepared,
                             bool keeps_prepared) {
  return FeatureChecker(services, instances, prepared, keeps_prepared).run();
}

bool should_enclose(const Feature& feature, const Primitive& primitive) {
  return (!feature.may_have_buildings || is_building_body(feature.objects[primitive.object].type)) &&
         !primitive.lod.starts_with('0');
}

PrimitiveType checked_as(const Settings& settings, const Feature& feature, const Primitive& primitive) {
  const bool must_be_closed = settings.wants(Extra::closed) && !is_volume(primitive.type) &&
                              should_enclose(feature, primitive) &&
                              !(primitive.leftover && has_solid_beside(feature, primitive));
  return must_be_closed ? PrimitiveType::solid : primitive.type;
}

void move_to_file(const Frame& frame, Error& error) {
  if (error.location) error.location = frame.to_file(*error.location);
  for (Vec3& point : error.outline) point = frame.to_file(point);
}

}  // namespace v3d
