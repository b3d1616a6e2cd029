#include "repair/repair.h"

#include "check/feature.h"
#include "check/semantics.h"
#include "model/repair_scope.h"
#include "repair/overlaps.h"
#include "repair/solid.h"
#include "repair/transcript.h"

namespace v3d {
namespace repair {
namespace {

/// Whether it is the surface that --solidify turns into the Solid of its object and LoD: the first, and boundary
/// surfaces only if there is no other.
bool is_to_become_solid(const Feature& feature, const Primitive& primitive) {
  const auto is_beside = [&](const Primitive& other) {
    return !other.instance && other.object == primitive.object && other.lod == primitive.lod;
  };
  if (is_volume(primitive.type) || !is_beside(primitive) || !is_building_body(feature.objects[primitive.object].type) ||
      !should_enclose(feature, primitive) || has_solid_beside(feature, primitive))
    return false;
  const auto rank = [&](const Primitive& other) { return std::pair(!is_beside(other), other.leftover); };
  return &*std::ranges::min_element(feature.primitives, {}, rank) == &primitive;
}

bool may_have_parts(std::string_view type) {
  if (type.ends_with("Part")) type.remove_suffix(4);
  return type == "Building" || type == "Bridge" || type == "Tunnel";
}

class FeatureRepair {
 public:
  FeatureRepair(const PreparedFeature& prepared, const RepairTask& task, const Services& services)
      : prepared_(prepared),
        feature_(prepared.given()),
        task_(task),
        context_(prepared, task, services),
        transcript_(context_, prepared) {
    for (Index i = 0; i < feature_.primitives.size(); ++i) primitives_.push_back(working_primitive_of(i, false));
  }

  RepairedGeometry run() && {
    // Surfaces come first, since a solid may take in one of their polygons.
    for (const bool are_closed : {false, true}) {
      for (WorkingPrimitive& working : primitives_) {
        if (working.constraints.must_be_closed() == are_closed && !given(working).instance) repair_primitive(working);
      }
    }
    for (WorkingPrimitive& working : primitives_) {
      if (context_.settings.solidify && !task_.is_template && is_to_become_solid(feature_, given(working)))
        solidify(working);
    }
    if (!feature_.indoor && !context_.settings.ignores(Code::buildingparts_overlap)) repair_buildings();
    for (const WorkingPrimitive& working : primitives_) {
      if (working.is_changed()) transcript_.add(working);
    }
    return std::move(transcript_).finish();
  }

 private:
  [[nodiscard]] const Primitive& given(const WorkingPrimitive& working) const {
    return feature_.primitives[working.primitive];
  }

  [[nodiscard]] WorkingPrimitive working_primitive_of(Index index, bool as_solid) const {
    const Primitive& primitive = feature_.primitives[index];
    const Object& object = feature_.objects[primitive.object];
    WorkingPrimitive working{.primitive = index, .type = as_solid ? PrimitiveType::solid : primitive.type};
    const PrimitiveType checked = task_.is_template ? working.type : checked_as(context_.settings, feature_, primitive);
    working.may_have_parts =
        task_.capacity.parts && !task_.is_template && is_volume(working.type) && may_have_parts(object.type);
    working.constraints = {.type = as_solid || is_volume(checked) ? PrimitiveType::solid : checked,
                           .is_building = feature_.may_have_buildings && is_building_body(object.type),
                           .may_have_cavities = task_.capacity.cavities && is_volume(working.type),
                           .may_fall_apart = working.may_have_parts || has_member_solids(working.type)};
    working.bodies = context_.original.bodies_of(primitive);
    return working;
  }

  /// The first fault of the input, on the input's own grid.
  [[nodiscard]] std::optional<Code> fault_of(const WorkingPrimitive& working) const {
    const Services& services = context_.checks;
    const PrimitiveType type = is_volume(working.type) ? working.type : working.constraints.type;
    const Errors errors = check_primitive({services, feature_.frame, prepared_.deadline()},
                                          prepared_.primitives()[working.primitive].geometry(), type, false)
                              .verdict.errors;
    return errors.empty() ? std::nullopt : std::optional(errors[0].code);
  }

  void repair_primitive(WorkingPrimitive& working) {
    const std::optional<Code> fault = fault_of(working);
    working.is_valid = !fault;
    if (!fault) return;
    const std::optional<RepairFailure> failure =
        is_attended_by_repair(*fault) ? cure(working) : RepairFailure{Obstacle::unreadable};
    if (!failure) return;
    transcript_.add(working.primitive, {failure->obstacle, failure->code ? failure->code : fault, failure->polygon});
  }

  /// If that fails, it stays a surface, mended as far as a surface needs.
  void solidify(WorkingPrimitive& working) {
    const Primitive& primitive = given(working);
    if (!primitive.errors.empty() || context_.settings.skips(Step::solidify))
      return transcript_.add(working.primitive,
                             {primitive.errors.empty() ? Obstacle::step_skipped : Obstacle::unreadable});
    WorkingPrimitive solid = working_primitive_of(working.primitive, true);
    solid.history.steps.push_back({.step = Step::solidify, .location = box_of(solid.bodies.at(0).faces()).centre()});
    if (const std::optional<RepairFailure> failure = cure(solid)) return transcript_.add(working.primitive, *failure);
    working = std::move(solid);
  }

  /// The polygons of the other surfaces of its object and LoD.
  [[nodiscard]] Faces surfaces_beside(const WorkingPrimitive& working) const {
    Faces faces;
    for (const WorkingPrimitive& other : primitives_) {
      if (other.primitive == working.primitive || !other.is_valid || is_volume(other.type) ||
          given(other).object != given(working).object || given(other).lod != given(working).lod)
        continue;
      for (const Solid& body : other.bodies)
        std::ranges::copy_if(body.faces(), std::back_inserter(faces),
                             [](const Face& face) { return bool(face.origin); });
    }
    return faces;
  }

  /// Changes the sketch only if all of it becomes valid.
  std::optional<RepairFailure> cure(WorkingPrimitive& working) const {
    WorkingPrimitive cured = working;
    const Faces surfaces = is_volume(working.type) ? surfaces_beside(working) : Faces();
    ShellConstraints constraints = working.constraints;
    constraints.surfaces = surfaces;
    for (size_t i = 0; i < working.bodies.size(); ++i) {
      if (const std::optional<RepairFailure> failure = close_rings(working.bodies[i], cured.history)) return failure;
      Outcome outcome = repair_solid(context_, working.bodies[i], {}, constraints);
      if (outcome.failure) return outcome.failure;
      if (!outcome.history.steps.empty() || outcome.bodies.size() != 1) cured.replace(i, std::move(outcome), {});
    }
    if (const std::optional<RepairFailure> failure = repair_composites(context_, cured)) return failure;
    cured.drop_empty_bodies();
    if (cured.bodies.empty() && !has_other_geometry(working)) return RepairFailure{Obstacle::no_area};
    if (!cured.is_changed()) return RepairFailure{};
    working = std::move(cured);
    working.is_valid = true;
    return {};
  }

  /// Faces have no closing points, so all that is left to do is to tell of it.
  std::optional<RepairFailure> close_rings(const Solid& body, History& history) const {
    for (const Face& face : body.faces()) {
      if (!context_.original.is_open(face.origin)) continue;
      if (context_.settings.skips(Step::drop_degenerate))
        return RepairFailure{Obstacle::step_skipped, Code::ring_not_closed, face.origin};
      history.steps.push_back(
          {.polygon = face.origin, .location = box_of(face).centre(), .code = Code::ring_not_closed});
    }
    return {};
  }

  /// Whether a primitive that has no area can go without leaving its feature empty.
  [[nodiscard]] bool has_other_geometry(const WorkingPrimitive& working) const {
    return working.type == given(working).type && std::ranges::any_of(primitives_, [&](const WorkingPrimitive& other) {
             return other.primitive != working.primitive &&
                    (given(other).instance || (other.is_valid && !other.bodies.empty()));
           });
  }

  /// As the checks do, it compares the parts of a building only if all its primitives are valid.
  void repair_buildings() {
    std::map<std::pair<Index, std::string>, std::vector<Index>> groups;
    std::set<Index> faulty;
    for (const WorkingPrimitive& working : primitives_) {
      const Object& object = feature_.objects[given(working).object];
      if (!working.is_valid && !given(working).instance && !context_.settings.all_faults) faulty.insert(object.whole);
      const bool is_part = working.type == PrimitiveType::solid || working.type == PrimitiveType::composite_solid;
      if (is_part && working.is_valid && is_building_body(object.type))
        groups[{object.whole, given(working).lod}].push_back(working.primitive);
    }
    for (const auto& [key, members] : groups) {
      const WorkingPrimitive& first = primitives_[members[0]];
      if (faulty.contains(key.first) ||
          (members.size() == 1 && std::ranges::none_of(first.bodies, &Solid::is_new_part)))
        continue;
      std::vector<WorkingPrimitive> parts;
      for (const Index member : members) parts.push_back(primitives_[member]);
      if (const std::optional<RepairFailure> failure = repair_parts(context_, parts)) {
        transcript_.add(members[0], *failure);
        continue;
      }
      for (WorkingPrimitive& part : parts) primitives_[part.primitive] = std::move(part);
    }
  }

  const PreparedFeature& prepared_;
  const Feature& feature_;
  const RepairTask& task_;
  const RepairContext context_;
  Transcript transcript_;
  std::vector<WorkingPrimitive> primitives_;  ///< one for each primitive
};

}  // namespace
}  // namespace repair

bool lacks_a_solid(const Feature& feature) {
  return std::ranges::any_of(feature.primitives,
                             [&](const Primitive& p) { return repair::is_to_become_solid(feature, p); });
}

RepairedGeometry repair_feature(const Feature& feature, const RepairTask& task, const Services& services,
                                const Deadline& deadline) {
  if (feature.points.empty()) return {.hindrances = {{Obstacle::no_area}}};
  const PreparedFeature prepared(feature, services.settings, deadline);
  return repair::FeatureRepair(prepared, task, services).run();
}

}  // namespace v3d
