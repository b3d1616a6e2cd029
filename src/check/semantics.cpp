#include "check/semantics.h"

#include <set>

#include "geometry/shell/snap.h"

namespace v3d {
namespace {

/// The angles between the outward normal and up that a label allows, in degrees.
std::pair<double, double> allowed_slopes(Semantic semantic) {
  switch (semantic) {
    case Semantic::roof:
    case Semantic::outer_floor:
      return {0, 85};
    case Semantic::wall:
      return {85, 95};
    case Semantic::ground:
      return {160, 180};
    case Semantic::outer_ceiling:
      return {95, 180};
    default:
      return {0, 180};
  }
}

/// A polygon with a label, and with an outer ring to judge it by.
bool can_be_judged(const Feature& owner, const Polygon& polygon) {
  return polygon.semantic != Semantic::none && polygon.rings.count > 0 && owner.rings[polygon.rings.first].count >= 3;
}

/// The normal of the outer ring, twice its area long.
Vec3 polygon_normal(const Feature& owner, const Polygon& polygon) {
  REQUIRE(can_be_judged(owner, polygon));
  const auto ring = owner.ring(polygon.rings.first);
  Normal sum{};
  for (size_t i = 2; i < ring.size(); ++i) {
    sum = sum + normal_of(owner.points[ring[0]], owner.points[ring[i - 1]], owner.points[ring[i]]);
  }
  return to_vec(sum);
}

/// The mean of the points of the outer ring.
Vec3 polygon_centre(const Feature& owner, const Polygon& polygon) {
  REQUIRE(can_be_judged(owner, polygon));
  const auto ring = owner.ring(polygon.rings.first).subspan(owner.rings_repeat_first ? 1 : 0);
  Vec3 sum{};
  for (const PointIndex point : ring) sum = sum + to_vec(owner.points[point]);
  return sum * (1 / static_cast<double>(ring.size()));
}

Error on_face(Code code, const PreparedPrimitive& primitive, const PreparedShell& shell, FaceIndex face) {
  const Polygon& polygon = shell.given(face);
  return {.code = code,
          .place = shell.place(face),
          .location = primitive.placed(polygon_centre(shell.owner(), polygon)),
          .cause = {std::string(name_of(polygon.semantic))},
          .offset = polygon.offset};
}

/// The polygons of several primitives, snapped together, so that those which differ by less than the snap tolerance
/// are equal.
class Outlines {
 public:
  /// A polygon as the set of its edges, which is the same from any start and in either direction.
  using Outline = std::set<std::pair<VertexIndex, VertexIndex>>;

  void add(const PreparedPrimitive& primitive) {
    for (const PreparedShell& shell : primitive.shells()) {
      for (const FaceIndex face : shell.faces()) {
        std::vector<Range<CornerIndex>>& rings = polygons_.emplace_back();
        for (const RingIndex ring : shell.given(face).rings) {
          rings.push_back({corners_.past(), shell.owner().rings[ring].count});
          for (const PointIndex point : shell.owner().ring(ring))
            corners_.push_back(points_.add(nearest_point(primitive.placed(shell.owner().points[point]))));
        }
      }
    }
  }

  [[nodiscard]] size_t size() const { return polygons_.size(); }

  /// In the order in which they were added.
  [[nodiscard]] std::vector<Outline> snapped(Decimal tolerance) const {
    const Snapped snapped = snap(points_, corners_, tolerance);
    std::vector<Outline> outlines(polygons_.size());
    for (size_t polygon = 0; polygon < polygons_.size(); ++polygon) {
      for (const Range<CornerIndex>& ring : polygons_[polygon]) {
        const auto vertices = snapped.vertex_of[ring];
        for (size_t i = 0; i < vertices.size(); ++i) {
          const VertexIndex to = vertices[(i + 1) % vertices.size()];
          if (vertices[i] != to) outlines[polygon].insert(std::minmax(vertices[i], to));
        }
      }
    }
    return outlines;
  }

 private:
  List<PointIndex, Point> points_;
  List<CornerIndex, PointIndex> corners_;
  std::vector<std::vector<Range<CornerIndex>>> polygons_;
};

}  // namespace

bool fits_label(Semantic semantic, double slope) {
  constexpr double rounding = 1e-9;
  const auto [least, most] = allowed_slopes(semantic);
  return slope >= least - rounding && slope <= most + rounding;
}

Errors misoriented_surfaces(const Context& context, const PreparedPrimitive& primitive) {
  Errors errors;
  for (const PreparedShell& shell : primitive.shells()) {
    for (const FaceIndex face : shell.faces()) {
      const Polygon& polygon = shell.given(face);
      if (!can_be_judged(shell.owner(), polygon)) continue;
      context.deadline.check(face.number());

      // A label tells of the side that its own surface shows, however a solid borrows the polygon.
      const Vec3 normal =
          primitive.placed_normal(polygon_normal(shell.owner(), polygon)) * (polygon.opposes_label ? -1.0 : 1.0);
      const Point& corner = shell.owner().points[shell.owner().ring(polygon.rings.first)[0]];
      const double angle = degrees_between(normal, context.frame.up(primitive.placed(corner)));
      if (normal == Vec3{} || fits_label(polygon.semantic, angle)) continue;
      const auto [least, most] = allowed_slopes(polygon.semantic);
      errors.push_back(on_face(Code::semantic_orientation, primitive, shell, face));
      errors.back().measured = angle;
      errors.back().tolerance = angle < least ? least : most;
    }
  }
  return errors;
}

bool has_solid_beside(const Feature& feature, const Primitive& primitive) {
  return std::ranges::any_of(feature.primitives, [&](const Primitive& other) {
    return is_volume(other.type) && other.object == primitive.object && other.lod == primitive.lod;
  });
}

SolidsByObject::SolidsByObject(const PreparedFeature& feature) {
  for (const PreparedPrimitive& primitive : feature.primitives()) {
    const Primitive& given = primitive.given();
    if (is_volume(given.type)) solids_[{given.object, given.lod}].push_back(&primitive);
  }
}

SolidsByObject::Solids SolidsByObject::beside(const Primitive& primitive) const {
  const auto found = solids_.find({primitive.object, primitive.lod});
  return found == solids_.end() ? Solids{} : found->second;
}

Errors surfaces_not_in_solid(const Context& context, SolidsByObject::Solids beside,
                             const PreparedPrimitive& primitive) {
  if (is_volume(primitive.given().type) || beside.empty()) return {};
  Outlines all;
  for (const PreparedPrimitive* solid : beside) all.add(*solid);
  const auto solid_faces = static_cast<std::ptrdiff_t>(all.size());
  all.add(primitive);
  const std::vector<Outlines::Outline> outlines = all.snapped(context.on_grid(context.settings.snap_tol));
  auto own = outlines.begin() + solid_faces;
  const std::set<Outlines::Outline> in_solid(outlines.begin(), own);

  Errors errors;
  for (const PreparedShell& shell : primitive.shells()) {
    for (const FaceIndex face : shell.faces()) {
      if (in_solid.contains(*own++) || !can_be_judged(shell.owner(), shell.given(face))) continue;
      errors.push_back(on_face(Code::surface_not_in_solid, primitive, shell, face));
    }
  }
  return errors;
}

}  // namespace v3d
