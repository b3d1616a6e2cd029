#include "geometry/kernel/nef.h"

#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Nef_polyhedron_3.h>
#include <CGAL/Polyhedron_3.h>
#include <CGAL/Polyhedron_incremental_builder_3.h>
#include <CGAL/minkowski_sum_3.h>

#include <map>

namespace v3d {
namespace {

using Kernel = CGAL::Exact_predicates_exact_constructions_kernel;
using Number = Kernel::FT;
using Polyhedron = CGAL::Polyhedron_3<Kernel>;
using Nef = CGAL::Nef_polyhedron_3<Kernel>;

/// What a closed mesh encloses. Its faces must turn counter-clockwise seen from outside.
Nef enclosed(const std::vector<Kernel::Point_3>& points, const std::vector<std::vector<size_t>>& faces) {
  Polyhedron polyhedron;
  CGAL::Polyhedron_incremental_builder_3<Polyhedron::HalfedgeDS> builder(polyhedron.hds());
  builder.begin_surface(points.size(), faces.size());
  for (const auto& point : points) builder.add_vertex(point);
  for (const auto& face : faces) builder.add_facet(face.begin(), face.end());
  builder.end_surface();
  if (builder.error() || !polyhedron.is_closed()) throw Failure(Code::unknown_error, "CGAL refused a shell");
  return Nef(polyhedron);
}

Nef shell_of(const TriangulatedSolid& solid, size_t shell) {
  const bool faces_inward = shell > 0 || solid.unbounded;
  std::map<VertexIndex, size_t> numbers;
  std::vector<Kernel::Point_3> points;
  std::vector<std::vector<size_t>> faces;
  for (Index i = shell == 0 ? 0 : solid.shell_ends[shell - 1]; i < solid.shell_ends[shell]; ++i) {
    auto& face = faces.emplace_back();
    for (const VertexIndex vertex : solid.triangles[i]) {
      const auto [entry, is_new] = numbers.emplace(vertex, points.size());
      const Vec3 v = to_vec(solid.vertices[vertex]);
      if (is_new) points.emplace_back(v[0], v[1], v[2]);
      face.push_back(entry->second);
    }
    if (faces_inward) std::swap(face[1], face[2]);
  }
  return enclosed(points, faces);
}

Nef solid_of(const TriangulatedSolid& solid) {
  Nef result = shell_of(solid, 0);
  if (solid.unbounded) return result.complement().closure();
  if (solid.shell_ends.size() == 1) return result;
  for (size_t shell = 1; shell < solid.shell_ends.size(); ++shell) result -= shell_of(solid, shell);
  return result.regularization();
}

Nef box_between(const std::array<Number, 3>& low, const std::array<Number, 3>& high) {
  std::vector<Kernel::Point_3> points;
  for (unsigned i = 0; i < 8; ++i) {
    points.emplace_back((i & 1U) != 0 ? high[0] : low[0], (i & 2U) != 0 ? high[1] : low[1],
                        (i & 4U) != 0 ? high[2] : low[2]);
  }
  return enclosed(points, {{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {1, 3, 7, 5}, {3, 2, 6, 7}, {2, 0, 4, 6}});
}

Number exactly(Decimal value) {
  constexpr int half = 1'000'000'000;
  const int64_t upper = value.digits / half;
  Number number = Number(static_cast<double>(upper)) * half + static_cast<double>(value.digits % half);
  for (int i = 0; i < std::abs(value.exponent); ++i) number = value.exponent > 0 ? number * 10 : number / 10;
  return number;
}

Nef dilated(Nef solid, Decimal tolerance) {
  if (tolerance.digits <= 0) return solid;
  const Number t = exactly(tolerance);
  Nef cube = box_between({-t, -t, -t}, {t, t, t});
  return CGAL::minkowski_sum_3(solid, cube).regularization();
}

/// What is left after dilating the surroundings. `bounds` holds the solid.
Nef eroded(const Nef& solid, const Box& bounds, Decimal tolerance) {
  if (tolerance.digits <= 0 || solid.is_empty()) return solid;
  const Box around = bounds.grown(1 + std::ceil(bounds.longest_side()));
  const Nef surroundings =
      box_between({around.low[0], around.low[1], around.low[2]}, {around.high[0], around.high[1], around.high[2]}) -
      solid;
  return solid - dilated(surroundings.regularization(), tolerance);
}

// CGAL's Minkowski sum crashes on what is no manifold, as a solid is whose shells touch. Each shell by itself is one.
// A cube misses the material exactly if it misses the outer shell or lies within one cavity, and lies in the material
// exactly if it lies in the outer shell and misses every cavity.

Nef dilated(const TriangulatedSolid& solid, Decimal tolerance) {
  if (tolerance.digits <= 0 || solid.shell_ends.size() == 1) return dilated(solid_of(solid), tolerance);
  Nef result = dilated(shell_of(solid, 0), tolerance);
  for (size_t shell = 1; shell < solid.shell_ends.size(); ++shell)
    result -= eroded(shell_of(solid, shell), solid.box(), tolerance);
  return result.regularization();
}

Nef eroded(const TriangulatedSolid& solid, Decimal tolerance) {
  Nef result = eroded(shell_of(solid, 0), solid.box(), tolerance);
  for (size_t shell = 1; shell < solid.shell_ends.size(); ++shell) result -= dilated(shell_of(solid, shell), tolerance);
  return result;
}

/// The connected pieces of the interior of a regular set.
size_t volumes(const Nef& solid) {
  size_t count = 0;
  for (auto volume = solid.volumes_begin(); volume != solid.volumes_end(); ++volume) count += volume->mark() ? 1 : 0;
  return count;
}

}  // namespace

bool answer_with_nef(const NefQuestion& question) {
  using Kind = NefQuestion::Kind;
  REQUIRE(question.solids.size() == (question.kind == Kind::connected ? 1 : 2));
  const TriangulatedSolid& a = question.solids.front();
  const TriangulatedSolid& b = question.solids.back();
  const Decimal t = question.tolerance;
  if (question.kind == Kind::connected) return volumes(solid_of(a)) == 1;
  if (question.kind == Kind::same) return volumes(solid_of(a) ^ solid_of(b)) == 0;
  if (question.kind == Kind::joined) return volumes((dilated(a, t) + dilated(b, t)).regularization()) == 1;
  if (question.kind == Kind::touch) return !(dilated(a, t) * dilated(b, t)).is_empty();
  // Erosion distributes over intersection, and the intersection is the smaller thing to erode.
  Nef common = (solid_of(a) * solid_of(b)).regularization();
  if (t.digits <= 0 || common.is_empty() || common.is_simple()) return volumes(eroded(common, a.box(), t)) > 0;
  return volumes((eroded(a, t) * eroded(b, t)).regularization()) > 0;
}

}  // namespace v3d
