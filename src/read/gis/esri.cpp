#include "read/gis/esri.h"

#include <numeric>

#include "geometry/exact/box_tree.h"

namespace v3d {
namespace {

/// A ring in doubles, which is enough to tell where it belongs. The checks then judge that exactly.
struct PlacedRing {
  std::vector<Vec3> points;
  Vec3 normal{};  ///< zero if it has no area
  double area = 0;
  Box box;

  PlacedRing(const Shape& ring, double plan_unit) {
    for (const Coordinates& point : ring.points) {
      points.push_back({to_double(point[0]) * plan_unit, to_double(point[1]) * plan_unit, to_double(point[2])});
      box.add(points.back());
    }
    for (size_t i = 2; i < points.size(); ++i)
      normal = normal + cross(points[i - 1] - points[0], points[i] - points[0]);
    area = length(normal) / 2;
    if (!(area > 0 && area < Box::far)) area = 0;
    normal = area > 0 ? unit(normal) : Vec3{};
  }

  [[nodiscard]] bool has_in_plane(const PlacedRing& other, double tolerance) const {
    const auto is_near = [&](const Vec3& point) { return std::abs(dot(point - points[0], normal)) <= tolerance; };
    return area > 0 && !other.points.empty() && std::ranges::all_of(other.points, is_near);
  }

  /// 1 if a point lies over its inside, -1 if over its outside, and 0 if over the ring itself.
  [[nodiscard]] int side_of(const Vec3& point) const {
    constexpr double hair = 1e-6;
    const auto across =
        std::ranges::max_element(normal, {}, [](double value) { return std::abs(value); }) - normal.begin();
    const auto flat = [&](const Vec3& v) { return Vec3{v[(across + 1) % 3], v[(across + 2) % 3], 0}; };
    const Vec3 dropped = point - normal * dot(point - points[0], normal);
    bool is_inside = false;
    for (size_t i = 0; i < points.size(); ++i) {
      const Vec3 from = flat(points[i] - dropped);
      const Vec3 to = flat(points[(i + 1) % points.size()] - dropped);
      if (from != to && distance_to_segment({}, from, to) <= hair) return 0;
      if ((from[1] > 0) != (to[1] > 0) && (cross(from, to)[2] > 0) == (to[1] > from[1])) is_inside = !is_inside;
    }
    return is_inside ? 1 : -1;
  }

  /// 1 if another lies within it, 0 if it is the same outline, and -1 if any of it lies outside.
  [[nodiscard]] int side_of(const PlacedRing& other) const {
    int side = 0;
    for (size_t i = 0; i < other.points.size(); ++i) {
      const Vec3 middle = (other.points[i] + other.points[(i + 1) % other.points.size()]) * 0.5;
      const auto [least, most] = std::minmax({side_of(other.points[i]), side_of(middle)});
      if (least < 0) return -1;
      side = std::max(side, most);
    }
    return side;
  }
};

/// For each ring, the one of which it is a hole, or no_index. If their directions count, one that runs against the
/// first near its plane stays its hole, so that the checks tell what is wrong with it.
std::vector<Index> owners_of(std::span<const PlacedRing> rings, double tolerance, bool directions_count) {
  std::vector<Index> by_size(rings.size());
  std::iota(by_size.begin(), by_size.end(), 0);
  std::ranges::stable_sort(by_size, std::ranges::greater(), [&](Index ring) { return rings[ring].area; });
  std::vector<Box> boxes;
  boxes.reserve(rings.size());
  for (const Index ring : by_size) boxes.push_back(rings[ring].points.empty() ? Box{{}, {}} : rings[ring].box);
  const BoxTree tree(boxes);

  std::vector<Index> owners(rings.size(), no_index);
  for (Index rank = 0; rank < by_size.size(); ++rank) {
    const PlacedRing& ring = rings[by_size[rank]];
    Index smallest = no_index;
    tree.search(boxes[rank].grown(tolerance), [&](Index other) {
      const PlacedRing& around = rings[by_size[other]];
      if (other >= rank || (smallest != no_index && other < smallest) || !around.has_in_plane(ring, tolerance)) return;
      // A window has the very outline of its hole, and is a face.
      if (around.side_of(ring) >= (owners[by_size[other]] == no_index ? 1 : 0)) smallest = other;
    });
    if (smallest != no_index) {
      if (owners[by_size[smallest]] == no_index) owners[by_size[rank]] = by_size[smallest];
    } else if (directions_count && owners[0] == no_index && ring.area < rings[0].area &&
               dot(ring.normal, rings[0].normal) < -0.9 &&
               rings[0].has_in_plane(ring, std::max(tolerance, std::sqrt(rings[0].area) / 20))) {
      owners[by_size[rank]] = 0;
    }
  }
  return owners;
}

void add_faces_of_rings(std::vector<Shape> rings, const Flatness& flatness, bool directions_count, Shape& faces) {
  std::vector<PlacedRing> placed;
  placed.reserve(rings.size());
  for (const Shape& ring : rings) placed.emplace_back(ring, flatness.plan_unit);
  const std::vector<Index> owners = owners_of(placed, flatness.tolerance, directions_count);
  std::vector<size_t> face_of(rings.size());
  for (size_t i = 0; i < rings.size(); ++i) {
    if (owners[i] != no_index) continue;
    face_of[i] = faces.parts.size();
    faces.parts.push_back({ShapeType::polygon, rings[i].has_z});
    faces.parts.back().parts.push_back(std::move(rings[i]));
  }
  for (size_t i = 0; i < rings.size(); ++i) {
    if (owners[i] == no_index) continue;
    if (!directions_count && dot(placed[i].normal, placed[owners[i]].normal) > 0) std::ranges::reverse(rings[i].points);
    faces.parts[face_of[owners[i]]].parts.push_back(std::move(rings[i]));
  }
}

/// Whether each triangle starts with the last two corners of the one before, as only those of a strip all do.
bool is_strip(const Shape& tin) {
  const auto is_triangle = [](const Shape& part) { return part.parts.size() == 1 && part.parts[0].points.size() == 4; };
  const auto breaks = [](const Shape& one, const Shape& next) {
    return !std::equal(&one.parts[0].points[1], &one.parts[0].points[3], next.parts[0].points.begin());
  };
  return std::ranges::all_of(tin.parts, is_triangle) &&
         std::ranges::adjacent_find(tin.parts, breaks) == tin.parts.end();
}

void add_patches(Shape& patches, const Flatness& flatness, Shape& faces) {
  if (patches.type == ShapeType::polygon && patches.parts.size() > 1)
    return add_faces_of_rings(std::move(patches.parts), flatness, true, faces);
  if (patches.type == ShapeType::polygon || patches.type == ShapeType::triangle) {
    patches.type = ShapeType::polygon;
    return faces.parts.push_back(std::move(patches));
  }
  if (patches.type == ShapeType::tin && is_strip(patches)) {
    for (size_t i = 1; i < patches.parts.size(); i += 2) std::ranges::reverse(patches.parts[i].parts[0].points);
  }
  for (Shape& part : patches.parts) add_patches(part, flatness, faces);
}

}  // namespace

Shape faces_of_multipatch(Shape patches, const Flatness& flatness) {
  Shape faces{ShapeType::multi_polygon, true};
  add_patches(patches, flatness, faces);
  return faces;
}

Shape faces_of_loose_rings(Shape polygons, const Flatness& flatness) {
  if (polygons.type != ShapeType::polygon && polygons.type != ShapeType::multi_polygon) return polygons;
  std::vector<Shape> rings;
  for (Shape& polygon : polygons.type == ShapeType::polygon ? std::span(&polygons, 1) : std::span(polygons.parts))
    std::ranges::move(polygon.parts, std::back_inserter(rings));
  Shape faces{ShapeType::multi_polygon, polygons.has_z};
  add_faces_of_rings(std::move(rings), flatness, false, faces);
  return faces.parts.size() == 1 ? std::move(faces.parts[0]) : std::move(faces);
}

}  // namespace v3d
