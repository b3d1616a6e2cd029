#include "repair/repair.h"

#include <deque>

#include "check/feature.h"
#include "check/semantics.h"
#include "geometry/exact/box_tree.h"
#include "model/repair_scope.h"
#include "repair/equal_surfaces.h"
#include "repair/solid.h"
#include "repair/surface_index.h"
#include "repair/transcript.h"
#include "repair/working_primitive.h"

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

bool is_outer_installation(std::string_view type) { return type.ends_with("Installation") && !type.starts_with("Int"); }

bool has_area(const Solid& body) {
  return std::ranges::any_of(body.shells, [](const Shell& shell) { return area(shell.faces) > 0; });
}

class FeatureRepairer {
 public:
  FeatureRepairer(const PreparedFeature& prepared, const RepairTask& task, const Services& services)
      : prepared_(prepared),
        feature_(prepared.given()),
        task_(task),
        context_(prepared, task, services),
        equal_surfaces_(context_) {
    for (Index i = 0; i < feature_.primitives.size(); ++i) {
      primitives_.push_back(working_primitive_of(i, false));
      const Primitive& primitive = feature_.primitives[i];
      if (!primitive.instance && (!is_volume(primitive.type) || is_outer_installation(object_of(primitive).type)))
        may_close_holes_.push_back(i);
    }
  }

  RepairedGeometry run() && {
    // What a solid may take in comes first.
    std::vector<bool> is_done(primitives_.size());
    for (const Index i : may_close_holes_) {
      repair_primitive(primitives_[i]);
      is_done[i] = true;
    }
    for (WorkingPrimitive& working : primitives_) {
      if (!is_done[working.primitive] && !given(working).instance) repair_primitive(working);
    }
    for (WorkingPrimitive& working : primitives_) {
      if (context_.settings.solidify && !task_.is_template && is_to_become_solid(feature_, given(working)))
        solidify(working);
    }
    if (!feature_.indoor && !context_.settings.ignores(Code::buildingparts_overlap)) repair_buildings();
    number_new_parts(context_, primitives_);
    equal_surfaces_.follow_solids(primitives_);
    return transcribe(context_, prepared_, primitives_, failures_);
  }

 private:
  [[nodiscard]] const Primitive& given(const WorkingPrimitive& working) const {
    return feature_.primitives[working.primitive];
  }
  [[nodiscard]] const Object& object_of(const Primitive& primitive) const { return feature_.objects[primitive.object]; }

  void give_up(const WorkingPrimitive& working, const RepairFailure& failure) {
    failures_.emplace_back(working.primitive, failure);
  }

  [[nodiscard]] WorkingPrimitive working_primitive_of(Index index, bool as_solid) const {
    const Primitive& primitive = feature_.primitives[index];
    const Object& object = object_of(primitive);
    WorkingPrimitive working{.primitive = index, .type = as_solid ? PrimitiveType::solid : primitive.type};
    const PrimitiveType checked = task_.is_template ? working.type : checked_as(context_.settings, feature_, primitive);
    const Capacity& capacity = task_.capacity;
    const bool may_grow = is_volume(working.type) && !task_.is_template;
    working.may_have_parts = capacity.parts && may_grow && may_have_parts(object.type);
    working.constraints = {
        .type = as_solid || is_volume(checked) ? PrimitiveType::solid : checked,
        .is_building = feature_.may_have_buildings && is_building_body(object.type),
        .may_have_cavities = capacity.cavities && is_volume(working.type),
        .may_have_loose_surfaces = capacity.loose_surfaces && may_grow && !feature_.indoor,
        .may_fall_apart = working.may_have_parts || has_member_solids(working.type) || (capacity.members && may_grow)};
    working.bodies = context_.given_faces.bodies_of(primitive);
    return working;
  }

  /// The first fault of the input, on the input's own grid.
  [[nodiscard]] std::optional<Code> fault_of(const WorkingPrimitive& working) const {
    if (std::ranges::binary_search(task_.known_valid, working.primitive)) return std::nullopt;
    const Services& services = context_.checks;
    const PrimitiveType type = is_volume(working.type) ? working.type : working.constraints.type;
    const Errors errors = check_primitive({services, feature_.frame, prepared_.deadline()},
                                          prepared_.primitives()[working.primitive].geometry(), type, false)
                              .verdict.errors;
    return errors.empty() ? std::nullopt : std::optional(errors[0].code);
  }

  void repair_primitive(WorkingPrimitive& working) {
    const std::optional<Code> fault = fault_of(working);
    if (given(working).stale_links > 0) return drop_stale_links(working, !fault);
    working.was_valid = working.is_valid = !fault;
    if (!fault) return;
    std::optional<RepairFailure> failure =
        is_attended_by_repair(*fault) ? cure(working) : RepairFailure{Obstacle::unreadable};
    if (!failure) return;
    if (!failure->code) failure->code = fault;
    give_up(working, *failure);
  }

  /// A solid that is not whole may lack just what the link was meant for, and nobody knows what that was.
  void drop_stale_links(WorkingPrimitive& working, bool is_whole) {
    constexpr Code code = Code::invalid_input_file;
    if (!is_whole || context_.settings.skips(Step::drop_link))
      return give_up(working, {is_whole ? Obstacle::step_skipped : Obstacle::unreadable, code});
    const StepRecord record{.step = Step::drop_link, .location = box_of(working.bodies).centre(), .code = code};
    working.history.steps.assign(given(working).stale_links, record);
    working.is_valid = true;
  }

  /// If that fails, it stays a surface, repaired as far as a surface needs.
  void solidify(WorkingPrimitive& working) {
    const Primitive& primitive = given(working);
    if (!primitive.errors.empty() || context_.settings.skips(Step::solidify))
      return give_up(working, {primitive.errors.empty() ? Obstacle::step_skipped : Obstacle::unreadable});
    WorkingPrimitive solid = working_primitive_of(working.primitive, true);
    solid.history.steps.push_back({.step = Step::solidify, .location = box_of(solid.bodies).centre()});
    if (const std::optional<RepairFailure> failure = cure(solid)) return give_up(working, *failure);
    working = std::move(solid);
  }

  /// The polygons of its object's other surfaces, and those of its building's installations, at its LoD.
  void offer_surfaces_to(WorkingPrimitive& working) {
    const Primitive& own = given(working);
    std::array<Faces, 2> offers;
    for (const Index number : may_close_holes_) {
      const WorkingPrimitive& other = primitives_[number];
      const Object& object = object_of(given(other));
      const bool is_beside = given(other).object == own.object && !is_volume(other.type);
      const bool is_installed = is_outer_installation(object.type) && object.whole == object_of(own).whole &&
                                may_have_parts(object_of(own).type);
      if (number == working.primitive || !other.is_valid || given(other).lod != own.lod || !(is_beside || is_installed))
        continue;
      std::ranges::copy_if(faces_of_all(other.bodies), std::back_inserter(offers[is_beside ? 0 : 1]),
                           std::not_fn(&Face::is_filling));
    }
    working.constraints.surfaces = offered_.emplace_back(std::move(offers[0]));
    working.constraints.installations = offered_.emplace_back(std::move(offers[1]));
  }

  /// Changes the primitive only if all of it becomes valid, and passes the audit.
  std::optional<RepairFailure> cure(WorkingPrimitive& working) {
    if (is_volume(working.type)) offer_surfaces_to(working);
    WorkingPrimitive cured = working;
    for (size_t i = 0; i < working.bodies.size(); ++i) {
      const Solid& body = working.bodies[i];
      if (const std::optional<RepairFailure> failure = close_rings(body, cured.history)) return failure;
      Outcome outcome;
      if (!body.shells.empty())
        outcome = repair_solid(context_, body, ShellMesh(body.shells[0].faces), {}, working.constraints);
      if (outcome.failure && outcome.failure->obstacle == Obstacle::no_volume && working.bodies.size() > 1)
        outcome = set_aside(context_, body);
      if (outcome.failure) return outcome.failure;
      if (!outcome.history.steps.empty() || outcome.bodies.size() != 1) cured.replace(i, std::move(outcome), {});
    }
    if (const std::optional<RepairFailure> failure = repair_composites(context_, cured)) return failure;
    cured.drop_empty_bodies();
    if (cured.bodies.empty() && !cured.loose.empty()) return RepairFailure{Obstacle::no_volume};
    if (cured.bodies.empty() && !has_other_geometry(working)) return RepairFailure{Obstacle::no_area};
    if (!cured.is_changed()) return RepairFailure{};
    if (const std::optional<RepairFailure> objection = audit_against_input(cured, {})) return objection;
    working = std::move(cured);
    working.is_valid = true;
    return {};
  }

  /// The last word on a primitive, whatever was done to its shells one by one.
  std::optional<RepairFailure> audit_against_input(WorkingPrimitive& working, const Faces& neighbours) const {
    ShellConstraints constraints = working.constraints;
    constraints.neighbours = neighbours;
    if (!working.loose.empty()) {
      drop_enclosed(context_, working.loose, outer_faces_of(working.bodies));
      drop_enclosed(context_, working.loose, pointers_to(neighbours));
    }
    working.audit = audit(context_, faces_of_all(context_.given_faces.bodies_of(given(working))),
                          {working.bodies, working.loose}, constraints);
    return working.audit.objection;
  }

  /// Faces have no closing points, so all that is left to do is to tell of it.
  std::optional<RepairFailure> close_rings(const Solid& body, History& history) const {
    for (const Face& face : body.faces()) {
      if (!context_.given_faces.is_open(face.origin)) continue;
      if (context_.settings.skips(Step::drop_degenerate))
        return RepairFailure{Obstacle::step_skipped, Code::ring_not_closed, face.origin};
      history.steps.push_back(
          {.polygon = face.origin, .location = box_of(face).centre(), .code = Code::ring_not_closed});
    }
    return {};
  }

  /// Whether a primitive that has no area can go without leaving its object empty.
  [[nodiscard]] bool has_other_geometry(const WorkingPrimitive& working) const {
    return working.type == given(working).type && std::ranges::any_of(primitives_, [&](const WorkingPrimitive& other) {
             return other.primitive != working.primitive &&
                    (given(other).instance || std::ranges::any_of(other.bodies, has_area));
           });
  }

  /// As the checks do, it compares the parts of a building only if all its primitives are valid.
  void repair_buildings() {
    std::map<std::pair<Index, std::string>, std::vector<Index>> groups;
    std::set<Index> faulty;
    for (const WorkingPrimitive& working : primitives_) {
      const Object& object = object_of(given(working));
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
      std::vector<WorkingPrimitive> parts = transformed(members, [&](Index member) { return primitives_[member]; });
      std::optional<RepairFailure> failure = repair_parts(context_, parts);
      if (!failure) failure = audit_parts(parts);
      if (failure) {
        give_up(first, *failure);
        continue;
      }
      for (WorkingPrimitive& part : parts) primitives_[part.primitive] = std::move(part);
    }
  }

  /// Those that have given way to others, each beside the ones near it.
  std::optional<RepairFailure> audit_parts(std::span<WorkingPrimitive> parts) const {
    std::vector<Box> boxes;
    for (WorkingPrimitive& part : parts) {
      part.drop_empty_bodies();
      boxes.push_back(box_of(part.bodies).grown(context_.tolerance));
    }
    const BoxTree tree(boxes);
    for (size_t i = 0; i < parts.size(); ++i) {
      if (parts[i].history.steps.size() == primitives_[parts[i].primitive].history.steps.size()) continue;
      Faces neighbours;
      tree.search(boxes[i], [&](Index other) {
        if (other != i) append(neighbours, faces_of_all(parts[other].bodies));
      });
      if (std::optional<RepairFailure> objection = audit_against_input(parts[i], neighbours)) {
        objection->code = Code::buildingparts_overlap;
        return objection;
      }
    }
    return std::nullopt;
  }

  const PreparedFeature& prepared_;
  const Feature& feature_;
  const RepairTask& task_;
  RepairContext context_;
  EqualSurfaces equal_surfaces_;
  RepairFailures failures_;
  std::vector<WorkingPrimitive> primitives_;  ///< one for each of the input's
  std::vector<Index> may_close_holes_;        ///< the surfaces and installations among them
  std::deque<Faces> offered_;                 ///< what their constraints refer to
};

}  // namespace
}  // namespace repair

bool lacks_a_solid(const Feature& feature) {
  return std::ranges::any_of(feature.primitives,
                             [&](const Primitive& p) { return repair::is_to_become_solid(feature, p); });
}

RepairedGeometry repair_feature(const Feature& feature, const RepairTask& task, const Services& services,
                                const Deadline& deadline) {
  if (feature.points.empty()) return {.reasons = {{Obstacle::no_area}}};
  const PreparedFeature prepared(feature, services.settings, deadline);
  return repair::FeatureRepairer(prepared, task, services).run();
}

}  // namespace v3d
