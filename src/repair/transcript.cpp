#include "repair/transcript.h"

#include "repair/corner_blender.h"

namespace v3d::repair {
namespace {

/// Within the slopes that the check of labels allows. The ground is what looks down and reaches the lowest level.
/// `bottom` is the height of the lowest point of its shell.
Semantic label_by_slope(const RepairContext& context, const Face& face, double bottom) {
  const double slope = degrees_between(area_vector(face), context.up);
  if (slope < 85) return Semantic::roof;
  if (slope <= 95) return Semantic::wall;
  const auto is_low = [&](const Point& corner) { return dot(to_vec(corner), context.up) <= bottom + context.storey(); };
  return slope >= 160 && std::ranges::any_of(face.rings[0], is_low) ? Semantic::ground : Semantic::outer_ceiling;
}

Place place_of(const PreparedFeature& feature, Index primitive, PolygonIndex polygon) {
  const auto within = [&](const PreparedPrimitive& owner) -> std::optional<Place> {
    for (const PreparedShell& shell : owner.shells()) {
      const Range<PolygonIndex> own = shell.given().polygons;
      if (!owner.given().instance && own.contains(polygon))
        return owner.place(shell.place(FaceIndex(polygon - own.first)));
    }
    return {};
  };
  const PreparedPrimitive& own = feature.primitives()[primitive];
  if (auto place = within(own); place || !polygon) return place.value_or(own.place());
  for (const PreparedPrimitive& other : feature.primitives()) {
    if (auto place = within(other)) return *std::move(place);
  }
  return own.place();
}

/// `own` are the polygons that the shell had.
RepairedShell shell_of(const RepairContext& context, std::span<const Face> faces, Range<PolygonIndex> own) {
  std::vector<const Face*> ordered = pointers_to(faces);
  std::ranges::stable_sort(ordered, {},
                           [&](const Face* face) { return std::pair(!own.contains(face->origin), face->origin); });
  const double bottom = context.bottom_of(ordered);
  RepairedShell shell;
  std::optional<CornerBlender> blender;
  for (const Face* face : ordered) {
    RepairedPolygon& polygon =
        shell.polygons.emplace_back(RepairedPolygon{face->origin, context.given_faces.has(*face)});
    if (polygon.is_kept) continue;
    if (!face->origin) polygon.semantic = label_by_slope(context, *face, bottom);
    if (!blender || blender->origin() != face->origin) blender.emplace(context, face->origin);
    for (const Ring& ring : face->rings) {
      std::vector<RepairedCorner>& corners = polygon.rings.emplace_back();
      for (const Point& point : ring) corners.push_back(blender->corner_at(point));
    }
  }
  return shell;
}

RepairedPrimitive primitive_of(const RepairContext& context, const WorkingPrimitive& working) {
  const Primitive& given = context.feature.primitives[working.primitive];
  RepairedPrimitive primitive{
      .primitive = working.primitive, .type = working.type, .loose = shell_of(context, working.loose, {})};
  for (const Solid& body : working.bodies) {
    if (body.shells.empty()) continue;
    RepairedSolid solid{.origin = body.is_new_part ? no_index : body.origin, .part = body.part};
    for (const Shell& shell : body.shells) {
      const bool is_old = solid.origin != no_index && shell.origin != no_index;
      solid.shells.push_back(
          shell_of(context, shell.faces,
                   is_old ? given.solids[body.origin].shells[shell.origin].polygons : Range<PolygonIndex>{}));
      if (is_old) solid.shells.back().origin = shell.origin;
    }
    (body.is_new_part ? primitive.new_parts : primitive.solids).push_back(std::move(solid));
  }
  return primitive;
}

std::vector<ObjectAudit> audits_of(const RepairContext& context, std::span<const WorkingPrimitive> primitives) {
  const Feature& feature = context.feature;
  std::map<std::pair<Index, std::string_view>, std::vector<const WorkingPrimitive*>> by_object;
  for (const WorkingPrimitive& working : primitives) {
    const Primitive& given = feature.primitives[working.primitive];
    if (!given.instance) by_object[{given.object, given.lod}].push_back(&working);
  }
  const double metre = context.metre;
  const double cube = metre * metre * metre / (feature.true_scale[0] * feature.true_scale[1] * feature.true_scale[2]);
  std::vector<ObjectAudit> audits;
  for (const auto& [owner, own] : by_object) {
    if (std::ranges::none_of(own, &WorkingPrimitive::is_changed)) continue;
    ObjectAudit& sum = audits.emplace_back(ObjectAudit{feature.objects[owner.first].id, std::string(owner.second)});
    std::vector<const WorkingPrimitive*> solids;
    for (const WorkingPrimitive* working : own) {
      const Audit& audit = working->audit;
      sum.moved = std::max(sum.moved, audit.moved / metre);
      sum.area_added += sum_of(audit.added) / (metre * metre);
      sum.area_removed += sum_of(audit.removed) / (metre * metre);
      sum.area_set_aside += audit.set_aside / (metre * metre);
      if (is_volume(working->type)) solids.push_back(working);
    }
    const bool had_volume = std::ranges::all_of(solids, &WorkingPrimitive::was_valid);
    const bool has_volume = std::ranges::all_of(solids, &WorkingPrimitive::is_valid);
    for (const WorkingPrimitive* solid : solids) {
      const Primitive& given = feature.primitives[solid->primitive];
      if (had_volume)
        sum.volume_before = sum.volume_before.value_or(0) + volume(context.given_faces.bodies_of(given)) / cube;
      if (has_volume) sum.volume_after = sum.volume_after.value_or(0) + volume(solid->bodies) / cube;
    }
  }
  return audits;
}

}  // namespace

RepairedGeometry transcribe(const RepairContext& context, const PreparedFeature& feature,
                            std::span<const WorkingPrimitive> primitives, const RepairFailures& failures) {
  RepairedGeometry geometry;
  for (const auto& [primitive, failure] : failures)
    geometry.reasons.push_back({failure.obstacle, place_of(feature, primitive, failure.polygon), failure.code});
  const double metre = context.metre;
  for (const WorkingPrimitive& working : primitives) {
    if (!working.is_changed()) continue;
    geometry.primitives.push_back(primitive_of(context, working));
    for (const auto& [record, added, removed] : steps_to_tell(context, working)) {
      geometry.changes.push_back({record.step, record.code, place_of(feature, working.primitive, record.polygon),
                                  context.lattice.frame().to_file(record.location), record.moved / metre,
                                  added / (metre * metre), removed / (metre * metre)});
    }
  }
  geometry.audits = audits_of(context, primitives);
  return geometry;
}

}  // namespace v3d::repair
