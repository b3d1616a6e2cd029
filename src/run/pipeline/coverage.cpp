#include "run/pipeline/coverage.h"

#include <algorithm>

#include "check/feature.h"

namespace v3d {
namespace {

/// Each method returns whether its check concerns the feature.
class Coverage {
 public:
  Coverage(const Settings& settings, const Covered& covered, Verdict& verdict)
      : settings_(settings), covered_(covered), feature_(covered.feature.given()), verdict_(verdict) {}

  bool overlap() {
    std::vector<bool> has_solids(feature_.primitives.size());
    for (const ValidSolids::Origin& origin : covered_.solids) has_solids[origin.place.primitive] = true;
    const auto has_lost_solids = [&](const PreparedPrimitive& primitive) {
      const bool is_closed = settings_.wants(Extra::closed) && should_enclose(feature_, primitive.given()) &&
                             !verdict_.primitives[primitive.index()].valid();
      return (is_volume(primitive.given().type) || is_closed) && !has_solids[primitive.index()];
    };
    if (any_primitive(has_lost_solids)) return count(Topic::faulty_solid_to_overlap);
    return !covered_.solids.empty() || (is_body() && count(Topic::no_solid_to_overlap));
  }

  bool terrain() {
    const auto is_faulty = [&](const PreparedPrimitive& primitive) {
      return stands_on_terrain(primitive) &&
             !can_be_judged_on_terrain(settings_, verdict_.primitives[primitive.index()]);
    };
    if (any_primitive(is_faulty)) return count(Topic::faulty_part_on_terrain);
    const auto has_ground = [](const GroundContact& contact) { return !contact.ground.empty(); };
    return has_building() && (std::ranges::any_of(covered_.contacts, has_ground) || count(Topic::no_ground_face));
  }

  bool semantics() {
    bool concerns = feature_.not_validated.contains(Topic::labels_are_unreadable);
    for (const PreparedPrimitive& primitive : covered_.feature.primitives()) {
      const PrimitiveVerdict& checked = verdict_.primitives[primitive.index()];
      const bool is_judged = checked.has_known_outside() && (settings_.all_faults || checked.has_valid_shape());
      if (concerns && is_judged) continue;
      covered_.feature.deadline().check();
      if (!primitive.has_labels()) continue;
      concerns = true;
      if (!is_judged) count(Topic::labels_of_faulty_primitive);
    }
    return concerns;
  }

  bool closed() {
    return any_primitive(
               [&](const PreparedPrimitive& primitive) { return should_enclose(feature_, primitive.given()); }) ||
           (is_body() && count(Topic::nothing_to_close));
  }

  bool ids() { return !feature_.declared_ids.empty(); }

 private:
  bool count(Topic what) {
    ++verdict_.not_validated[what];
    return true;
  }

  bool any_primitive(const auto& holds) const { return std::ranges::any_of(covered_.feature.primitives(), holds); }

  [[nodiscard]] bool has_building() const {
    return std::ranges::any_of(feature_.objects, is_building_body, &Object::type);
  }

  /// Roads, trees and terrains are not expected to have a volume.
  [[nodiscard]] bool is_body() const { return feature_.may_have_buildings ? has_building() : !feature_.type.empty(); }

  const Settings& settings_;
  const Covered& covered_;
  const Feature& feature_;
  Verdict& verdict_;
};

}  // namespace

ExtraChecks count_unapplied(const Settings& settings, const Covered& covered, Verdict& verdict) {
  constexpr std::array<bool (Coverage::*)(), extra_names.size()> in_order_of_extras{
      &Coverage::overlap, &Coverage::terrain, &Coverage::semantics, &Coverage::closed, &Coverage::ids};
  Coverage coverage(settings, covered, verdict);
  ExtraChecks concerned;
  for (const Extra extra : settings.checks) {
    const auto number = static_cast<size_t>(extra);
    concerned[number] = (coverage.*in_order_of_extras[number])();
  }
  return concerned;
}

}  // namespace v3d
