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
  if (cover.triangles.empty())
    for_each_edge(*faces_[face], [&](const Point& from, const Point& to) {
      cover.triangles.push_back({from, to, to});
    });
  constexpr size_t few = 24;
  if (cover.triangles.size() <= few) return cover;
  std::vector<Box> boxes;
  for (const Corners& triangle : cover.triangles) boxes.push_back(box_of(triangle).grown(cover.warp));
  cover.tree.emplace(boxes);
  return cover;
}

void SurfaceIndex::visit_triangles(const Box& query, const Filter& is_meant, const Visit& visit) const {
  if (faces_.empty()) return;
  if (!tree_) {
    std::vector<Box> boxes;
    boxes.reserve(faces_.size());
    // A face without a corner has no box, and nothing to visit.
    for (const Face* face : faces_) boxes.push_back(box_of(*face).empty() ? box_around({}, 0) : box_of(*face));
    tree_.emplace(boxes);
    covers_.resize(faces_.size());
  }
  tree_->search(query, [&](Index number) {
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

// By a ray along the third axis. Where it meets an edge, it counts as passing just beside it, the same side for all.
bool SurfaceIndex::encloses(const Vec3& place) const {
  const Point from = nearest_point(place);
  const auto side_of = [&](const Point& a, const Point& b) {
    const int side = sign(normal_of(from, a, b)[2]);
    return side != 0 ? side : a[1] != b[1] ? sign(a[1] - b[1]) : sign(b[0] - a[0]);
  };
  Box ray = box_around(to_vec(from), 0);
  ray.high[2] = Box::far;
  int winding = 0;
  visit_triangles(ray, {}, [&](const Face& /*face*/, const Corners& triangle, double /*warp*/) {
    const auto& [a, b, c] = triangle;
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
  return centre_of(std::ranges::max(triangles, {}, [](const Corners& c) { return length(area_vector(c)); }));
}

std::vector<const Face*> outer_faces_of(std::span<const Solid> solids) {
  std::vector<const Face*> all;
  for (const Solid& solid : solids) {
    if (!solid.shells.empty()) std::ranges::copy(pointers_to(solid.shells[0].faces), std::back_inserter(all));
  }
  return all;
}

std::array<Vec3, 4> samples_of(const std::array<Vec3, 3>& triangle) {
  const Vec3 centre = (triangle[0] + triangle[1] + triangle[2]) * (1.0 / 3);
  const auto near = [&](const Vec3& corner) { return centre + (corner - centre) * 0.9; };
  return {centre, near(triangle[0]), near(triangle[1]), near(triangle[2])};
}

}  // namespace v3d::repair
