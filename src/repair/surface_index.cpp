#include "repair/surface_index.h"

namespace v3d::repair {
namespace {

/// Whether a place is within a triangle, or on its border, when both are seen along a direction.
bool is_seen_in(const Corners& triangle, const Vec3& place, const Vec3& along) {
  std::array<Vec3, 3> corners{};
  for (int i = 0; i < 3; ++i) corners[i] = to_vec(triangle[i]) - place;
  std::array<int, 3> sides{};
  for (int i = 0; i < 3; ++i) sides[i] = sign(dot(along, cross(corners[i], corners[next(i)] - corners[i])));
  return !on_both_sides(sides);
}

double distance_to_triangle(const Vec3& place, const Corners& triangle, double thickness) {
  const Vec3 normal = direction(area_vector(triangle));
  const double height = std::abs(dot(to_vec(triangle[0]) - place, normal));
  if (normal != Vec3{} && is_seen_in(triangle, place, normal)) return std::max(0.0, height - thickness);
  double nearest = Box::far;
  for (int i = 0; i < 3; ++i) nearest = std::min(nearest, distance(place, triangle[i], triangle[next(i)]));
  const double within = std::min(height, thickness);
  return std::sqrt(std::max(0.0, nearest * nearest - height * height + (height - within) * (height - within)));
}

}  // namespace

const SurfaceIndex::Cover& SurfaceIndex::cover_of(Index face) const {
  std::optional<Cover>& known = covers_[face];
  if (known) return *known;
  Cover& cover = known.emplace(Cover{context_.region(*faces_[face]), warp(*faces_[face])});
  if (cover.triangles.empty()) cover.triangles = edges_as_triangles(*faces_[face]);
  constexpr size_t few = 24;
  if (cover.triangles.size() > few) cover.tree = tree_of(cover.triangles, cover.warp);
  return cover;
}

const BoxTree& SurfaceIndex::tree() const {
  if (tree_) return *tree_;
  // A face without a corner has no box, and nothing to visit.
  const auto bounds_of = [](const Face* face) { return box_of(*face).empty() ? box_around({}, 0) : box_of(*face); };
  covers_.resize(faces_.size());
  return tree_.emplace(transformed(faces_, bounds_of));
}

void SurfaceIndex::visit_triangles(const Box& query, const Filter& is_meant, const Visit& visit) const {
  if (faces_.empty()) return;
  tree().search(query, [&](Index number) {
    const Face& face = *faces_[number];
    if (is_meant && !is_meant(face)) return;
    const Cover& cover = cover_of(number);
    if (cover.tree) return cover.tree->search(query, [&](Index i) { visit(face, cover.triangles[i], cover.warp); });
    for (const Corners& triangle : cover.triangles) {
      if (box_of(triangle).grown(cover.warp).meets(query)) visit(face, triangle, cover.warp);
    }
  });
}

std::optional<SurfaceIndex::Hit> SurfaceIndex::nearest(const Vec3& place, double reach, const Filter& is_meant) const {
  std::optional<Hit> found;
  visit_triangles(box_around(place, reach), is_meant, [&](const Face& face, const Corners& triangle, double warp) {
    if (found && found->distance == 0) return;
    const double gap = distance_to_triangle(place, triangle, warp);
    if (found ? gap < found->distance : gap <= reach) found = {&face, gap};
  });
  return found;
}

std::optional<SurfaceIndex::Hit> SurfaceIndex::first_hit(const Vec3& from, const Vec3& along, double reach,
                                                         const Filter& is_meant) const {
  Box path = box_around(from, 1);
  path.add(box_around(from + along * reach, 1));
  std::optional<Hit> found;
  visit_triangles(path, is_meant, [&](const Face& face, const Corners& triangle, double /*warp*/) {
    const Vec3 normal = area_vector(triangle);
    if (dot(normal, along) == 0 || !is_seen_in(triangle, from, along)) return;
    const double way = dot(to_vec(triangle[0]) - from, normal) / dot(normal, along);
    if (way >= 0 && (found ? way < found->distance : way <= reach)) found = {&face, way};
  });
  return found;
}

// By a ray that leans a little from the third axis. Polygons that only snapping joins have cracks between them, and
// an upright ray from an inner wall would run right into the one above it. Where the ray meets an edge, it counts as
// passing just beside it, the same side for all.
bool SurfaceIndex::encloses(const Vec3& place) const {
  if (faces_.empty() || !tree().bounds().meets(box_around(place, 0))) return false;
  const Point from = nearest_point(place);
  const auto drift = [&](int64_t height) { return Point{(height - from[2]) / 41, (height - from[2]) / 67, 0}; };
  const auto side_of = [&](const Point& a, const Point& b) {
    const int side = sign(normal_of(from, a, b)[2]);
    return side != 0 ? side : a[1] != b[1] ? sign(a[1] - b[1]) : sign(b[0] - a[0]);
  };
  const int64_t top = std::llround(tree().bounds().high[2]);
  const Box ray = box_of(Segment{from, Point{from[0], from[1], top} + drift(top)}).grown(2);
  int winding = 0;
  visit_triangles(ray, {}, [&](const Face& /*face*/, Corners sheared, double /*warp*/) {
    for (Point& corner : sheared) corner = corner - drift(corner[2]);
    const auto& [a, b, c] = sheared;
    const Normal normal = normal_of(a, b, c);
    const int facing = sign(normal[2]);
    if (sign_of_dot(normal, a - from) * facing > 0 && side_of(a, b) == facing && side_of(b, c) == facing &&
        side_of(c, a) == facing)
      winding += facing;
  });
  return winding != 0;
}

Vec3 point_in(const RepairContext& context, const Face& face) {
  const std::vector<Corners> triangles = context.region(face);
  if (triangles.empty()) return box_of(face).centre();
  return centre_of(std::ranges::max(triangles, {}, [](const Corners& c) { return area(c); }));
}

std::vector<const Face*> outer_faces_of(std::span<const Solid> solids) {
  std::vector<const Face*> all;
  for (const Solid& solid : solids) {
    if (!solid.shells.empty()) append(all, pointers_to(solid.shells[0].faces));
  }
  return all;
}

std::vector<Vec3> samples_of(const std::array<Vec3, 3>& triangle, double spacing) {
  const auto& [a, b, c] = triangle;
  const Vec3 centre = (a + b + c) * (1.0 / 3);
  std::vector<Vec3> samples{centre};
  for (const Vec3& corner : triangle) samples.push_back(centre + (corner - centre) * 0.9);
  const double longest = std::max({length(b - a), length(c - b), length(a - c)});
  const auto rows = static_cast<int>(std::min(8.0, std::ceil(longest / spacing)));
  for (int i = 0; i < rows && rows > 1; ++i) {
    for (int j = 0; i + j < rows; ++j)
      samples.push_back(a + (b - a) * ((i + 1.0 / 3) / rows) + (c - a) * ((j + 1.0 / 3) / rows));
  }
  return samples;
}

}  // namespace v3d::repair
