#include "check/shell.h"

#include <algorithm>

#include "check/cap.h"
#include "check/collisions.h"
#include "check/seams.h"
#include "geometry/shell/triangle_pair.h"

namespace v3d {
namespace {

struct Surface {
  const Context& context;
  const PreparedShell& shell;
  bool must_be_closed;
  const std::vector<FaceIndex>& warped;
  std::optional<ConsequentFaults> known_consequent{};

  const ConsequentFaults& consequent() {
    return known_consequent ? *known_consequent : known_consequent.emplace(shell, warped);
  }

  /// After a fault, without the faces that mending it would drop as copies.
  const Topology& topology(const Findings& found) {
    return found.is_cautious ? consequent().topology() : shell.topology();
  }

  [[nodiscard]] Vec3 at(VertexIndex vertex) const { return to_vec(shell.vertices()[vertex]); }
  [[nodiscard]] Error on(FaceIndex face) const {
    return {.place = shell.place(face), .location = shell.point_in(face)};
  }
};

void too_few_polygons(Surface& surface, Findings& found) {
  if (!surface.must_be_closed || surface.shell.faces().count >= 4) return;
  const Edges& edges = surface.shell.topology().edges();
  // If no polygon is left, their own faults say it all.
  if (found.withholds([&] { return edges.empty(); })) return;
  found.errors.push_back({.place = surface.shell.place(), .location = surface.shell.point_in(edges.front().face)});
}

void non_manifold_places(Surface& surface, Findings& found) {
  const PreparedShell& shell = surface.shell;
  const Topology& topology = shell.topology();
  for (const EdgeIndex index : topology.non_manifold_edges()) {
    if (found.withholds([&] { return surface.consequent().cover_edge(topology, index); })) continue;
    const Edge& edge = topology.edges()[index];
    const Vec3 from = surface.at(edge.from);
    const Vec3 to = surface.at(edge.to);
    found.errors.push_back({.place = shell.place(edge.face), .location = (from + to) * 0.5, .outline = {from, to}});
  }
  std::optional<SeamInspector> seams;
  for (const EdgeIndex index : topology.non_manifold_vertices()) {
    const Edge& edge = topology.edges()[index];
    if (found.withholds([&] { return surface.consequent().cover_vertex(edge.from); })) continue;
    if (!seams) seams.emplace(surface.context, shell.vertices(), topology);
    found.errors.push_back(
        {.place = shell.place(edge.face), .location = surface.at(edge.from), .cause = seams->describe(edge.from)});
  }
}

void flipped_polygons(Surface& surface, Findings& found) {
  const Topology::Orientation orientation = surface.topology(found).orientation(
      [&](FaceIndex face) { return !found.is_cautious || surface.consequent().has_direction(face); });
  for (const FaceIndex face : orientation.flipped) found.errors.push_back(surface.on(face));
}

void loose_pieces(Surface& surface, Findings& found) {
  // Pieces that hang together by a vertex have their 303. Before that rule has found one, edges tell the same sooner.
  const auto joint = found.is_cautious ? Topology::Joint::vertex : Topology::Joint::edge;
  const Topology::Components pieces = surface.topology(found).components(joint);
  for (const FaceIndex first : pieces.sizes.indices()) {
    if (pieces.sizes[first] == 0 || first == pieces.largest) continue;
    if (!found.withholds([&] { return surface.consequent().cover_piece(first); }))
      found.errors.push_back(surface.on(first));
  }
}

void holes(Surface& surface, Findings& found) {
  if (!surface.must_be_closed || !surface.topology(found).has_boundary()) return;
  const Topology& topology = surface.topology(found);
  const SeamInspector seams(surface.context, surface.shell.vertices(), topology);
  for (const Topology::Hole& hole : topology.holes()) {
    surface.context.deadline.check();
    if (found.withholds([&] { return surface.consequent().cover_hole(hole); })) continue;
    Error& error = found.errors.emplace_back(Error{.place = surface.shell.place(topology.edges()[hole.edges[0]].face)});
    error.outline.reserve(hole.vertices.size());
    for (const VertexIndex vertex : hole.vertices) error.outline.push_back(surface.at(vertex));
    error.cause = {seams.describe(hole)};
    error.location = (error.outline[0] + error.outline[1]) * 0.5;
  }
}

/// One error for each two polygons, where the first two of their triangles meet. Returns whether that is past the
/// limit.
bool add_collisions(Surface& surface, const TrianglePairs& pairs, Findings& found) {
  const Mesh& mesh = surface.shell.mesh();
  CappedErrors errors(found.errors);
  std::pair<FaceIndex, FaceIndex> last;
  for (size_t i = 0; i < pairs.size() && !errors.is_past_limit(); ++i) {
    surface.context.deadline.check(i);
    const Triangle& one = mesh.triangles[pairs[i].first];
    const Triangle& other = mesh.triangles[pairs[i].second];
    if (std::pair(one.face, other.face) == last ||
        (found.is_cautious && (surface.consequent().is_copy(one.face) || surface.consequent().is_copy(other.face))))
      continue;
    const Vec3 where = meeting_point(mesh.facet(one), mesh.facet(other));
    if (found.withholds([&] { return surface.consequent().cover_collision(one.face, other.face, where); })) continue;
    last = {one.face, other.face};
    errors.add({.place = surface.shell.place(one.face), .other = surface.shell.place(other.face), .location = where});
  }
  return errors.is_past_limit();
}

void self_intersections(Surface& surface, Findings& found) {
  if (is_sure_not_to_collide(surface.context, surface.shell, found.sound)) return;
  const size_t before = found.errors.size();
  // Pairs that are withheld do not count toward the limit of errors, and a tangle has the square of its size. A mesh
  // that is cracked all over has six for each triangle.
  const size_t most_if_cautious = 32 * limits::errors_of_a_code + 8 * surface.shell.mesh().triangles.size();
  // How many pairs of triangles make an error is not known beforehand.
  for (size_t most = 4 * limits::errors_of_a_code;; most *= 8) {
    if (found.is_cautious) most = std::min(most, most_if_cautious);
    const TrianglePairs pairs =
        collisions(surface.context, surface.shell.mesh(), surface.must_be_closed && found.sound, most);
    if (add_collisions(surface, pairs, found) || pairs.size() < most) return;
    if (found.withholds([&] { return most == most_if_cautious; })) return;
    found.errors.resize(before);
  }
}

/// The rules for a shell, in the order of the standard.
constexpr auto shell_rules = std::to_array<Rule<Surface>>({
    {Code::too_few_polygons, too_few_polygons, Leaves::this_level},
    {Code::non_manifold_case, non_manifold_places},
    {Code::polygon_wrong_orientation, flipped_polygons, Leaves::this_level},
    {Code::multiple_connected_components, loose_pieces, Leaves::this_level},
    {Code::shell_not_closed, holes, Leaves::this_level, Code::too_few_polygons},
    {Code::shell_self_intersection, self_intersections},
});

}  // namespace

CheckedShell::CheckedShell(const PreparedShell& shell, const Findings& polygons) : sound(polygons.sound) {
  for (const Error& error : polygons.errors) {
    if (error.code != Code::non_planar_polygon_distance_plane &&
        error.code != Code::non_planar_polygon_normals_deviation)
      continue;
    const FaceIndex face(error.place.face.index);
    // Moving one corner of four by some distance leaves each a quarter of it from their plane; with more, further.
    const double depth = 4 * shell.status(face).plane.distance;
    Box box;
    for (const VertexIndex vertex : shell.ring(shell.given(face).rings.first)) box.add(shell.vertices()[vertex]);
    warped.push_back(face);
    warps.push_back({box.grown(depth), depth * shell.owner().frame.step()});
  }
}

Findings check_shell(const Context& context, const PreparedShell& shell, bool must_be_closed, CheckedShell& known) {
  REQUIRE(shell.faces().count > 0 && (known.sound || context.settings.all_faults));
  Surface surface{context, shell, must_be_closed, known.warped};
  Findings found = Findings::above(known.sound);
  apply(shell_rules, surface, context.settings, found);
  found.withholds([&] { return surface.consequent().has_face_in_doubt(); });
  known.sound = found.sound;
  if (!found.sound && must_be_closed && context.settings.all_faults)
    known.mended = enclosure_of(context, shell, surface.consequent());
  return found;
}

}  // namespace v3d
