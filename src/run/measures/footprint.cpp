#include "run/measures/figures.h"

namespace v3d {
namespace {

using PlanRing = std::vector<Vec3>;

struct PlanFaces {
  std::vector<std::vector<PlanRing>> polygons;
  double area = 0;
  size_t corners = 0;
};

void add_to_plan(const PreparedPrimitive& primitive, const PreparedShell& shell, FaceIndex face,
                 std::array<PlanFaces, 2>& down_and_up) {
  std::vector<PlanRing> rings;
  for (const RingIndex ring : shell.given(face).rings) {
    PlanRing points;
    for (const VertexIndex vertex : shell.ring(ring)) points.push_back(primitive.placed(shell.vertices()[vertex]));
    if (points.size() < 3 && rings.empty()) return;
    if (points.size() >= 3) rings.push_back(std::move(points));
  }
  if (rings.empty()) return;
  Vec3 normal{};
  const PlanRing& outer = rings[0];
  for (size_t i = 2; i < outer.size(); ++i) normal = normal + cross(outer[i - 1] - outer[0], outer[i] - outer[0]);
  // A wall that leans only by rounding would add a sliver.
  if (std::abs(normal[2]) <= 0.01 * length(normal)) return;
  PlanFaces& side = down_and_up[normal[2] < 0 ? 0 : 1];
  side.area += std::abs(normal[2]);
  for (const PlanRing& ring : rings) side.corners += ring.size();
  side.polygons.push_back(std::move(rings));
}

void reduce_to_box(PlanFaces& faces) {
  Box box;
  for (const std::vector<PlanRing>& polygon : faces.polygons) {
    for (const Vec3& point : polygon[0]) box.add(point);
  }
  faces.polygons = {{PlanRing{box.low, Vec3{box.high[0], box.low[1], 0}, box.high, Vec3{box.low[0], box.high[1], 0}}}};
}

}  // namespace

std::string footprint_of(const PreparedFeature& feature, std::span<const Index> primitives) {
  constexpr size_t most_corners = 20'000;
  const Frame& frame = feature.given().frame;
  if (frame.geocentric) return {};
  std::array<PlanFaces, 2> sides;
  for (const Index index : primitives) {
    const PreparedPrimitive& primitive = feature.primitives()[index];
    for (const PreparedShell& shell : primitive.shells()) {
      if (shell.number() != 0) continue;
      for (const FaceIndex face : shell.faces()) add_to_plan(primitive, shell, face, sides);
    }
  }
  PlanFaces& faces = sides[sides[1].area > 1.01 * sides[0].area ? 1 : 0];
  if (faces.polygons.empty()) return {};
  if (faces.corners > most_corners) reduce_to_box(faces);
  std::string text = "MULTIPOLYGON(";
  for (const std::vector<PlanRing>& polygon : faces.polygons) {
    text += '(';
    for (const PlanRing& ring : polygon) {
      for (size_t i = 0; i < ring.size() + (ring.front() == ring.back() ? 0 : 1); ++i) {
        const Vec3 point = frame.to_map(ring[i % ring.size()]);
        text.append(i == 0 ? "(" : ",").append(exact_text(point[0])).append(" ").append(exact_text(point[1]));
      }
      text += "),";
    }
    text.back() = ')';
    text += ',';
  }
  text.back() = ')';
  return text;
}

}  // namespace v3d
