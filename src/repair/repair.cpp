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

class FeatureMender {
 public:
  FeatureMender(const PreparedFeature& prepared, const RepairTask& task, const Services& services)
      : prepared_(prepared),
        feature_(prepared.given()),
        task_(task),
        workshop_(prepared, task, services),
        transcript_(workshop_, prepared) {
    for (Index i = 0; i < feature_.primitives.size(); ++i) sketches_.push_back(sketch_of(i, false));
  }

  Mending run() && {
    // Surfaces come first, since a solid may take in one of their polygons.
    for (const bool are_closed : {false, true}) {
      for (Sketch& sketch : sketches_) {
        if (sketch.brief.must_be_closed() == are_closed && !given(sketch).instance) mend_primitive(sketch);
      }
    }
    for (Sketch& sketch : sketches_) {
      if (workshop_.settings.solidify && !task_.is_template && is_to_become_solid(feature_, given(sketch)))
        solidify(sketch);
    }
    if (!feature_.indoor && !workshop_.settings.ignores(Code::buildingparts_overlap)) mend_buildings();
    for (const Sketch& sketch : sketches_) {
      if (sketch.is_changed()) transcript_.add(sketch);
    }
    return std::move(transcript_).finish();
  }

 private:
  [[nodiscard]] const Primitive& given(const Sketch& sketch) const { return feature_.primitives[sketch.primitive]; }

  [[nodiscard]] Sketch sketch_of(Index index, bool as_solid) const {
    const Primitive& primitive = feature_.primitives[index];
    const Object& object = feature_.objects[primitive.object];
    Sketch sketch{.primitive = index, .type = as_solid ? PrimitiveType::solid : primitive.type};
    const PrimitiveType checked = task_.is_template ? sketch.type : checked_as(workshop_.settings, feature_, primitive);
    sketch.may_have_parts =
        task_.capacity.parts && !task_.is_template && is_volume(sketch.type) && may_have_parts(object.type);
    sketch.brief = {.type = as_solid || is_volume(checked) ? PrimitiveType::solid : checked,
                    .is_building = feature_.may_have_buildings && is_building_body(object.type),
                    .may_have_cavities = task_.capacity.cavities && is_volume(sketch.type),
                    .may_fall_apart = sketch.may_have_parts || has_member_solids(sketch.type)};
    sketch.bodies = workshop_.original.bodies_of(primitive);
    return sketch;
  }

  /// The first fault of the input, on the input's own grid.
  [[nodiscard]] std::optional<Code> fault_of(const Sketch& sketch) const {
    const Services& services = workshop_.context;
    const PrimitiveType type = is_volume(sketch.type) ? sketch.type : sketch.brief.type;
    const Errors errors = check_primitive({services, feature_.frame, prepared_.deadline()},
                                          prepared_.primitives()[sketch.primitive].geometry(), type, false)
                              .verdict.errors;
    return errors.empty() ? std::nullopt : std::optional(errors[0].code);
  }

  void mend_primitive(Sketch& sketch) {
    const std::optional<Code> fault = fault_of(sketch);
    sketch.is_valid = !fault;
    if (!fault) return;
    const std::optional<Setback> setback = is_attended_by_repair(*fault) ? cure(sketch) : Setback{Obstacle::unreadable};
    if (!setback) return;
    transcript_.add(sketch.primitive, {setback->obstacle, setback->code ? setback->code : fault, setback->polygon});
  }

  /// If that fails, it stays a surface, mended as far as a surface needs.
  void solidify(Sketch& sketch) {
    const Primitive& primitive = given(sketch);
    if (!primitive.errors.empty() || workshop_.settings.skips(Step::solidify))
      return transcript_.add(sketch.primitive,
                             {primitive.errors.empty() ? Obstacle::step_skipped : Obstacle::unreadable});
    Sketch solid = sketch_of(sketch.primitive, true);
    solid.history.notes.push_back({.step = Step::solidify, .location = box_of(solid.bodies.at(0).faces()).centre()});
    if (const std::optional<Setback> setback = cure(solid)) return transcript_.add(sketch.primitive, *setback);
    sketch = std::move(solid);
  }

  /// The polygons of the other surfaces of its object and LoD.
  [[nodiscard]] Faces surfaces_beside(const Sketch& sketch) const {
    Faces faces;
    for (const Sketch& other : sketches_) {
      if (other.primitive == sketch.primitive || !other.is_valid || is_volume(other.type) ||
          given(other).object != given(sketch).object || given(other).lod != given(sketch).lod)
        continue;
      for (const Body& body : other.bodies)
        std::ranges::copy_if(body.faces(), std::back_inserter(faces),
                             [](const Face& face) { return bool(face.origin); });
    }
    return faces;
  }

  /// Changes the sketch only if all of it becomes valid.
  std::optional<Setback> cure(Sketch& sketch) const {
    Sketch cured = sketch;
    const Faces surfaces = is_volume(sketch.type) ? surfaces_beside(sketch) : Faces();
    Brief brief = sketch.brief;
    brief.surfaces = surfaces;
    for (size_t i = 0; i < sketch.bodies.size(); ++i) {
      if (const std::optional<Setback> setback = close_rings(sketch.bodies[i], cured.history)) return setback;
      Outcome outcome = mend_solid(workshop_, sketch.bodies[i], {}, brief);
      if (outcome.setback) return outcome.setback;
      if (!outcome.history.notes.empty() || outcome.bodies.size() != 1) cured.replace(i, std::move(outcome), {});
    }
    if (const std::optional<Setback> setback = mend_composites(workshop_, cured)) return setback;
    cured.drop_empty_bodies();
    if (cured.bodies.empty() && !has_other_geometry(sketch)) return Setback{Obstacle::no_area};
    if (!cured.is_changed()) return Setback{};
    sketch = std::move(cured);
    sketch.is_valid = true;
    return {};
  }

  /// Faces have no closing points, so all that is left to do is to tell of it.
  std::optional<Setback> close_rings(const Body& body, History& history) const {
    for (const Face& face : body.faces()) {
      if (!workshop_.original.is_open(face.origin)) continue;
      if (workshop_.settings.skips(Step::drop_degenerate))
        return Setback{Obstacle::step_skipped, Code::ring_not_closed, face.origin};
      history.notes.push_back(
          {.polygon = face.origin, .location = box_of(face).centre(), .code = Code::ring_not_closed});
    }
    return {};
  }

  /// Whether a primitive that has no area can go without leaving its feature empty.
  [[nodiscard]] bool has_other_geometry(const Sketch& sketch) const {
    return sketch.type == given(sketch).type && std::ranges::any_of(sketches_, [&](const Sketch& other) {
             return other.primitive != sketch.primitive &&
                    (given(other).instance || (other.is_valid && !other.bodies.empty()));
           });
  }

  /// As the checks do, it compares the parts of a building only if all its primitives are valid.
  void mend_buildings() {
    std::map<std::pair<Index, std::string>, std::vector<Index>> groups;
    std::set<Index> faulty;
    for (const Sketch& sketch : sketches_) {
      const Object& object = feature_.objects[given(sketch).object];
      if (!sketch.is_valid && !given(sketch).instance && !workshop_.settings.all_faults) faulty.insert(object.whole);
      const bool is_part = sketch.type == PrimitiveType::solid || sketch.type == PrimitiveType::composite_solid;
      if (is_part && sketch.is_valid && is_building_body(object.type))
        groups[{object.whole, given(sketch).lod}].push_back(sketch.primitive);
    }
    for (const auto& [key, members] : groups) {
      const Sketch& first = sketches_[members[0]];
      if (faulty.contains(key.first) || (members.size() == 1 && std::ranges::none_of(first.bodies, &Body::is_new_part)))
        continue;
      std::vector<Sketch> parts;
      for (const Index member : members) parts.push_back(sketches_[member]);
      if (const std::optional<Setback> setback = mend_parts(workshop_, parts)) {
        transcript_.add(members[0], *setback);
        continue;
      }
      for (Sketch& part : parts) sketches_[part.primitive] = std::move(part);
    }
  }

  const PreparedFeature& prepared_;
  const Feature& feature_;
  const RepairTask& task_;
  const Workshop workshop_;
  Transcript transcript_;
  std::vector<Sketch> sketches_;  ///< one for each primitive
};

}  // namespace
}  // namespace repair

bool lacks_a_solid(const Feature& feature) {
  return std::ranges::any_of(feature.primitives,
                             [&](const Primitive& p) { return repair::is_to_become_solid(feature, p); });
}

Mending mend(const Feature& feature, const RepairTask& task, const Services& services, const Deadline& deadline) {
  if (feature.points.empty()) return {.hindrances = {{Obstacle::no_area}}};
  const PreparedFeature prepared(feature, services.settings, deadline);
  return repair::FeatureMender(prepared, task, services).run();
}

}  // namespace v3d
