#include "repair/audit/comparison.h"
#include "repair/shell_mesh.h"

// The rules for what is set aside: it may be an overhang, a parapet or a railing, but not the building or a room of it.
namespace v3d::repair {
namespace {

/// With the corners made one that are within the tolerance of a common place.
ShellMesh welded_mesh_of(const RepairContext& context, std::span<const Face> faces) {
  ShellMesh mesh(Faces(faces.begin(), faces.end()));
  Decimal reach = context.checks.on_grid(context.settings.repair_tol);
  reach.digits *= 2;
  mesh.move(merges_within(mesh, reach));
  return mesh;
}

/// Walls that hang together and stand a storey high around a space, whichever axis is up.
const Face* wall_around_a_space(const RepairContext& context, const ShellMesh& mesh) {
  for (const FaceList& group : mesh.components()) {
    const Faces faces = mesh.copies(group);
    double border = 0;
    for (const FaceIndex face : group) {
      for (const EdgeIndex edge : mesh.edges_of(face)) border += mesh[edge].is_border() ? mesh[edge].length() : 0;
    }
    const double size = area(faces);
    const bool wraps = length(area_vector(faces)) < size / 2 && std::abs(volume(faces)) > size * context.storey() / 8;
    if (wraps && 2 * size > context.storey() * border) return &mesh[group[0]];
  }
  return nullptr;
}

/// Looks for a room by rays, so the surfaces around it may be in any number of pieces, and turned any way.
class RoomFinder {
 public:
  explicit RoomFinder(const BeforeAndAfter& both)
      : both_(both), context_(both.context), furthest_(length(box_of(both.input).size())) {}

  /// Whether there is one on either side of a loose face.
  [[nodiscard]] bool is_beside_a_room(const Face& face) const {
    const Vec3 normal = unit_normal(face);
    const Vec3 level = direction(cross(normal, context_.up));
    const Vec3 across = level != Vec3{} ? level : direction(to_vec(face.rings[0][1] - face.rings[0][0]));
    const std::array axes{normal, across, cross(normal, across)};
    const Vec3 centre = point_in(context_, face);
    return std::ranges::any_of(std::array{-1.0, 1.0}, [&](double side) {
      // From the middle of a balcony one sees out over its railing.
      const std::optional<Vec3> middle = middle_of_room(centre + normal * (side * 0.45 * context_.metre), axes, face);
      return middle && middle_of_room(*middle, axes, face);
    });
  }

 private:
  /// None unless the place is outside the bodies, and walled in along all axes with a metre of room and by two loose
  /// faces at least. Floor and ceiling may be lacking beside a wall that is a storey high.
  [[nodiscard]] std::optional<Vec3> middle_of_room(const Vec3& place, const std::array<Vec3, 3>& axes,
                                                   const Face& wall) const {
    if (both_.material.encloses(place) || both_.neighbours.encloses(place)) return std::nullopt;
    Vec3 middle = place;
    int loose_hits = 0;
    for (const Vec3& axis : axes) {
      std::array<double, 2> ways{};
      for (size_t i = 0; i < 2; ++i) {
        const Vec3 along = axis * (i == 0 ? -1.0 : 1.0);
        const auto hit = both_.after.first_hit(place, along, furthest_);
        const std::optional<double> way = hit ? hit->distance : way_to_end_of_wall(place, along, wall);
        if (!way) return std::nullopt;
        ways[i] = *way;
        loose_hits += static_cast<int>(hit && both_.is_loose(*hit->face));
      }
      if (ways[0] + ways[1] < context_.metre) return std::nullopt;
      middle = middle + axis * ((ways[1] - ways[0]) / 2);
    }
    return loose_hits >= 2 ? std::optional(middle) : std::nullopt;
  }

  [[nodiscard]] std::optional<double> way_to_end_of_wall(const Vec3& place, const Vec3& along, const Face& wall) const {
    if (std::abs(dot(along, context_.up)) < 0.9) return std::nullopt;
    const auto [least, most] = heights_of(wall.rings[0], place, along);
    return most - least >= context_.storey() ? std::optional(most) : std::nullopt;
  }

  const BeforeAndAfter& both_;
  const RepairContext& context_;
  double furthest_;
};

/// Whether the bodies are only a scrap of the input's surface. Where holes were filled, that is anything under half.
bool is_mostly_set_aside(const BeforeAndAfter& both) {
  double kept = 0;
  for (const Face* face : both.material.faces()) kept += face->is_filling() ? 0 : area(*face);
  const auto is_wide = [&](const Face* face) {
    return width(*face) > both.context.storey() / 4 && !both.is_party_wall(*face);
  };
  const double loose = area(both.result.loose);
  return 4 * kept < loose || (kept < loose && std::ranges::any_of(both.fillings, is_wide));
}

/// Whether a floor was put in high above the foot of what is set aside, as under a roof whose last wall hangs loose.
bool floats_on_a_filling(const BeforeAndAfter& both) {
  const RepairContext& context = both.context;
  const auto is_a_floor = [&](const Face* face) {
    return facing(*face, context.up) < -0.7 && width(*face) > context.storey() / 4 && !both.is_party_wall(*face);
  };
  return both.constraints.is_building && std::ranges::any_of(both.fillings, is_a_floor) &&
         context.bottom_of(both.material.faces()) - context.bottom_of(pointers_to(both.result.loose)) >
             0.75 * context.storey();
}

}  // namespace

std::optional<RepairFailure> audit_loose_surfaces(const BeforeAndAfter& both, Audit& found) {
  const RepairContext& context = both.context;
  const std::span<const Face> loose = both.result.loose;
  if (loose.empty()) return {};
  found.set_aside = area(loose);
  if (is_mostly_set_aside(both)) return RepairFailure{Obstacle::no_cure, {}, loose[0].origin};
  if (floats_on_a_filling(both)) return RepairFailure{Obstacle::no_walls, Code::shell_not_closed};
  const ShellMesh mesh = welded_mesh_of(context, loose);
  if (const Face* wall = wall_around_a_space(context, mesh)) return RepairFailure{Obstacle::no_cure, {}, wall->origin};
  const RoomFinder rooms(both);
  for (const Face& face : loose) {
    context.checks.deadline.check();
    if (width(face) > context.storey() / 4 && rooms.is_beside_a_room(face))
      return RepairFailure{Obstacle::no_cure, {}, face.origin};
  }
  if (!both.constraints.may_have_loose_surfaces) return RepairFailure{Obstacle::loose_surface, {}, loose[0].origin};
  return {};
}

}  // namespace v3d::repair
