#include <set>

#include "repair/chain.h"
#include "repair/steps/bodies.h"

// A corner that was on an oblique wall is beside it once it is rounded. But two upright walls between the same two
// places on the map are in exactly one plane, on any grid. So each wall is cut where its neighbour has a corner.
namespace v3d::repair {
namespace {

/// A place on the map, at which a body has vertices above each other.
Point column_of(const Point& point) { return {point[0], point[1], 0}; }

struct Wall {
  FaceIndex face{};
  Vec3 along{};  ///< with the material on its left
  Ring columns;  ///< in that direction
  Box box;

  [[nodiscard]] double position_of(const Point& column) const { return dot(to_vec(column - columns[0]), along); }
  [[nodiscard]] double gap_to(const Point& column) const {
    return distance(to_vec(column), columns.front(), columns.back());
  }
  [[nodiscard]] bool spans(const Point& column) const {
    return position_of(column) > 0 && position_of(column) < position_of(columns.back());
  }

  /// Positive behind it.
  [[nodiscard]] int side_of(const Point& column) const {
    return sign(normal_of(columns.front(), columns.back(), column)[2]);
  }
};

std::vector<Wall> walls_of(const ShellMesh& mesh, const Box& within) {
  std::vector<Wall> walls;
  for (const FaceIndex face : mesh.faces()) {
    if (!mesh.box(face).meets(within)) continue;
    const Vec3& normal = mesh.normal(face);
    constexpr double most_lean = 0.02;
    if (normal == Vec3{} || std::abs(normal[2]) > most_lean) continue;
    Wall wall{face, unit({-normal[1], normal[0], 0}), mesh[face].rings[0], mesh.box(face)};
    for (Point& corner : wall.columns) corner = column_of(corner);
    std::ranges::sort(wall.columns, {}, [&](const Point& c) { return std::pair(dot(to_vec(c), wall.along), c); });
    drop_repeats(wall.columns);
    if (wall.columns.size() > 1) walls.push_back(std::move(wall));
  }
  return walls;
}

/// The pieces of a face on either side of a column, given that no edge crosses it.
Faces halves_of(const Face& face, const auto& position_of) {
  Faces halves;
  for (const double side : {-1, 1}) {
    Chain outline;
    std::map<std::pair<int64_t, Point>, int> arrivals;
    for_each_edge(face, [&](const Point& from, const Point& to) {
      if (side * (position_of(from) + position_of(to)) <= 0) return;
      outline.add(from, to);
      if (position_of(from) == 0) --arrivals[{from[2], from}];
      if (position_of(to) == 0) ++arrivals[{to[2], to}];
    });
    // As many edges must leave each point on the column as arrive there.
    int upward = 0;
    Point below{};
    for (const auto& [key, count] : arrivals) {
      for (int i = 0; i < upward; ++i) outline.add(below, key.second);
      for (int i = 0; i < -upward; ++i) outline.add(key.second, below);
      upward += count;
      below = key.second;
    }
    append(halves, outline.faces(area_vector(face), face.origin));
  }
  return halves;
}

/// Gives the column to all walls of a shell that pass it in this direction, at any height.
bool cut_at(const RepairContext& context, WorkingShell& shell, const Point& column, const Vec3& along, double reach) {
  const auto position_of = [&](const Point& point) { return dot(to_vec(column_of(point) - column), along); };
  ShellMesh& mesh = shell.mesh;
  Box around = box_around(to_vec(column), reach);
  around.low[2] = -Box::far;
  around.high[2] = Box::far;
  std::vector<Wall> walls = walls_of(mesh, around);
  std::erase_if(walls, [&](const Wall& wall) {
    return dot(wall.along, along) < 0.99 || wall.gap_to(column) > reach || position_of(wall.columns.front()) >= 0 ||
           position_of(wall.columns.back()) <= 0;
  });
  std::map<EdgeIndex, Ring> corners;
  for (const Wall& wall : walls) {
    StepRecord& record = shell.record(Step::share_wall, wall.face);
    record.location = to_vec(column) + Vec3{0, 0, wall.box.centre()[2]};
    for (const EdgeIndex edge : mesh.edges_of(wall.face)) {
      const auto& [from, to] = mesh[edge].ends;
      if (position_of(from) * position_of(to) >= 0) continue;
      const double share = position_of(from) / (position_of(from) - position_of(to));
      const Vec3 crossing = to_vec(from) + to_vec(to - from) * share;
      const Point corner{column[0], column[1], from[2] == to[2] ? from[2] : context.lattice.nearest(crossing)[2]};
      record.moved = std::max(record.moved, length(to_vec(corner) - crossing));
      corners[edge] = {corner};
    }
  }
  const Faces given = transformed(walls, [&](const Wall& wall) { return mesh.with_corners(wall.face, corners); });
  for (const Wall& wall : walls) mesh.remove(wall.face);
  mesh.split_edges(std::move(corners));
  for (const Face& wall : given) {
    for (Face& half : halves_of(wall, position_of)) mesh.add(std::move(half));
  }
  return !walls.empty();
}

class WallSharing {
 public:
  WallSharing(const RepairContext& context, WorkingShell& one, WorkingShell& other, const Nearness& nearness)
      : context_(context), shells_{&one, &other}, nearness_(nearness) {}

  bool run() && {
    const auto walls_near_the_other = [&](size_t own) {
      return walls_of(shells_[own]->mesh, box_of(shells_[1 - own]->mesh.vertices()).grown(nearness_.reach));
    };
    const std::vector<Wall> others = walls_near_the_other(1);
    for (const Wall& one : walls_near_the_other(0)) {
      context_.checks.deadline.check();
      for (const Wall& other : others) {
        const Box common = one.box.grown(nearness_.reach).common(other.box);
        const bool are_at_one_height = one.box.low[2] < other.box.high[2] && other.box.low[2] < one.box.high[2];
        if (!common.empty() && are_at_one_height) compare({&one, &other});
      }
    }
    if (!welds_.empty()) return weld();
    bool has_changed = false;
    for (const auto& [body, column, along] : cuts_)
      has_changed |= cut_at(context_, *shells_[body], column, along, nearness_.reach);
    return has_changed;
  }

 private:
  using Walls = std::array<const Wall*, 2>;

  [[nodiscard]] bool is_beside(const Point& column, const Wall& wall) const {
    return wall.spans(column) && wall.gap_to(column) <= nearness_.reach;
  }

  [[nodiscard]] std::optional<Point> twin_of(const Point& column, const Wall& wall) const {
    const Point nearest = std::ranges::min(wall.columns, {}, [&](const Point& c) { return distance(c, column); });
    return distance(nearest, column) <= nearness_.weld ? std::optional(nearest) : std::nullopt;
  }

  void compare(const Walls& walls) {
    // The columns at which they are near each other, by the wall that has them.
    std::array<Ring, 2> near;
    bool intrudes = false;
    double first = Box::far;
    double last = -Box::far;
    for (size_t own = 0; own < 2; ++own) {
      for (const Point& column : walls[own]->columns) {
        const Wall& other = *walls[1 - own];
        if (!is_beside(column, other) && !twin_of(column, other)) continue;
        near[own].push_back(column);
        intrudes |= other.side_of(column) > 0 || walls[own]->side_of(column) != 0;
        first = std::min(first, walls[0]->position_of(column));
        last = std::max(last, walls[0]->position_of(column));
      }
    }
    const bool face_each_other = dot(walls[0]->along, walls[1]->along) < -0.99 && last - first > 2 * nearness_.weld;
    for (size_t own = 0; own < 2; ++own) {
      const Wall& other = *walls[1 - own];
      for (const Point& column : near[own]) {
        const bool is_shared = face_each_other && (intrudes || nearness_.joins);
        if (!is_shared && !(other.side_of(column) > 0 && is_beside(column, other))) continue;
        const Point twin = twin_of(column, other).value_or(column);
        // Always to the lesser, so that three bodies agree.
        if (twin != column) welds_.emplace(std::max(twin, column), std::min(twin, column));
        cuts_.insert({{own, column, walls[own]->along}, {1 - own, column, other.along}});
      }
    }
  }

  bool weld() {
    for (WorkingShell* shell : shells_) {
      Moves targets;
      std::set<Point> noted;
      for (const Point& corner : shell->mesh.vertices()) {
        const auto found = welds_.find(column_of(corner));
        if (found == welds_.end()) continue;
        targets[corner] = {found->second[0], found->second[1], corner[2]};
        if (noted.insert(found->first).second)
          shell->record(Step::share_wall, corner, distance(corner, targets[corner]));
      }
      shell->mesh.move(targets);
    }
    return true;
  }

  const RepairContext& context_;
  std::array<WorkingShell*, 2> shells_;
  const Nearness& nearness_;
  std::map<Point, Point> welds_;
  std::set<std::tuple<size_t, Point, Vec3>> cuts_;
};

/// Of bodies on top of each other, one brings its floor or ceiling to the level of the other's.
bool share_level(WorkingShell& moving, const WorkingShell& staying, const Nearness& nearness) {
  Moves targets;
  const FaceList own_faces = moving.mesh.faces();
  for (const FaceIndex level : staying.mesh.faces()) {
    const Box& box = staying.mesh.box(level);
    if (box.size()[2] != 0) continue;
    const double outward = staying.mesh.normal(level)[2] > 0 ? 1 : -1;
    for (const FaceIndex index : own_faces) {
      const Face& face = moving.mesh[index];
      const Box& own = moving.mesh.box(index);
      const Vec3 common = own.common(box).size();
      const std::array heights{(own.low[2] - box.low[2]) * outward, (own.high[2] - box.low[2]) * outward};
      const double gap = std::max(std::abs(heights[0]), std::abs(heights[1]));
      if (std::min(common[0], common[1]) <= nearness.reach || gap == 0 || gap > nearness.reach ||
          moving.mesh.normal(index)[2] * outward >= 0 || (std::ranges::min(heights) >= 0 && !nearness.joins))
        continue;
      for_each_corner(face, [&](const Point& p) { targets[p] = {p[0], p[1], std::llround(box.low[2])}; });
      moving.record_at(Step::share_wall, face).moved = gap;
    }
  }
  moving.mesh.move(targets);
  return !targets.empty();
}

}  // namespace

bool share_walls(const RepairContext& context, WorkingShell& one, WorkingShell& other, const Nearness& nearness) {
  if (context.lattice.frame().geocentric) return false;
  return WallSharing(context, one, other, nearness).run() || share_level(one, other, nearness) ||
         share_level(other, one, nearness);
}

}  // namespace v3d::repair
