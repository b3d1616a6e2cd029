#include "check/shell.h"

#include <algorithm>
#include <tuple>

#include "geometry/shell/self_intersection.h"
#include "geometry/shell/topology.h"
#include "geometry/shell/triangle_pair.h"

namespace v3d {
namespace {

Place face(FaceIndex polygon) { return {.face = {static_cast<int>(polygon.number())}}; }

/// One error for each polygon, at a point inside it.
Errors on_polygons(const Mesh& mesh, Code code, const std::vector<FaceIndex>& polygons) {
  Errors errors;
  for (const FaceIndex polygon : polygons) {
    const Triangle& triangle = *std::ranges::lower_bound(mesh.triangles, polygon, {}, &Triangle::face);
    errors.push_back({.code = code, .place = face(polygon), .location = mesh.facet(triangle).centre()});
  }
  return errors;
}

Errors non_manifold_places(const Mesh& mesh, const Topology& topology) {
  Errors errors;
  for (const EdgeIndex index : topology.non_manifold_edges()) {
    const Edge& edge = topology.edges()[index];
    const Vec3 from = to_vec(mesh.vertices[edge.from]);
    const Vec3 to = to_vec(mesh.vertices[edge.to]);
    errors.push_back({.code = Code::non_manifold_case,
                      .place = face(edge.face),
                      .location = (from + to) * 0.5,
                      .outline = {from, to}});
  }
  for (const EdgeIndex index : topology.non_manifold_vertices()) {
    const Edge& edge = topology.edges()[index];
    errors.push_back(
        {.code = Code::non_manifold_case, .place = face(edge.face), .location = to_vec(mesh.vertices[edge.from])});
  }
  return errors;
}

Errors holes(const Mesh& mesh, const Topology& topology) {
  Errors errors;
  for (const Topology::Hole& hole : topology.holes()) {
    Error& error =
        errors.emplace_back(Error{.code = Code::shell_not_closed, .place = face(topology.edges()[hole.edges[0]].face)});
    for (const VertexIndex vertex : hole.vertices) error.outline.push_back(to_vec(mesh.vertices[vertex]));
    error.location = (error.outline[0] + error.outline[1]) * 0.5;
  }
  return errors;
}

TrianglePairs collisions(const Context& context, const Mesh& mesh) {
  if (context.settings.uses_shortcuts() && mesh.triangles.size() <= small_mesh_size)
    return colliding_triangles_of_small_mesh(mesh);
  auto reference = context.settings.uses_shortcuts() ? std::nullopt : cgal_colliding_triangles(mesh);
  return reference ? *std::move(reference) : colliding_triangles(mesh, context.deadline);
}

Errors self_intersections(const Context& context, const Mesh& mesh) {
  TrianglePairs pairs = collisions(context, mesh);
  const auto polygons = [&](const auto& pair) {
    return std::pair{mesh.triangles[pair.first].face, mesh.triangles[pair.second].face};
  };
  for (auto& [a, b] : pairs) {
    if (a > b) std::swap(a, b);
  }
  std::ranges::sort(pairs, {}, [&](const auto& pair) { return std::pair{polygons(pair), pair}; });
  pairs.erase(
      std::unique(pairs.begin(), pairs.end(), [&](const auto& a, const auto& b) { return polygons(a) == polygons(b); }),
      pairs.end());
  Errors errors;
  for (const auto& [a, b] : pairs) {
    errors.push_back({.code = Code::shell_self_intersection,
                      .place = face(mesh.triangles[a].face),
                      .other = face(mesh.triangles[b].face),
                      .location = meeting_point(mesh.facet(mesh.triangles[a]), mesh.facet(mesh.triangles[b]))});
  }
  return errors;
}

}  // namespace

Findings check_shell(const Context& context, const Mesh& mesh, Edges edges, bool closed) {
  const size_t face_count = edges.back().face.number() + 1;
  Findings result;
  const auto found = [&](Errors errors) {
    result.sound &= errors.empty();
    result.errors = std::move(errors);
    return context.keep_wanted(result.errors);
  };
  if (closed && face_count < 4 &&
      found({{.code = Code::too_few_polygons, .location = mesh.facet(mesh.triangles[0]).centre()}}))
    return result;
  const Topology topology(std::move(edges), mesh.vertices.size(), face_count);
  if (Errors errors = non_manifold_places(mesh, topology); !errors.empty()) {
    found(std::move(errors));
    return result;
  }
  const Topology::Components pieces = topology.components(Topology::Joint::edge);
  std::vector<FaceIndex> loose;
  for (const FaceIndex first : pieces.sizes.indices()) {
    if (pieces.sizes[first] > 0 && first != pieces.largest) loose.push_back(first);
  }
  if (found(on_polygons(mesh, Code::polygon_wrong_orientation, topology.orientation().flipped))) return result;
  if (found(on_polygons(mesh, Code::multiple_connected_components, loose))) return result;
  if (closed && found(holes(mesh, topology))) return result;
  if (closed && result.sound && context.settings.uses_shortcuts() && is_star_shaped(mesh)) return result;
  found(self_intersections(context, mesh));
  return result;
}

}  // namespace v3d
