#include "repair/audit/comparison.h"
#include "repair/shell_mesh.h"

// The rules for whether the rim of a hole has told what was missing. They look at how a filling meets its rim.
namespace v3d::repair {
namespace {

/// The cosine of 70 degrees. A surface that meets a filling at less is no wall of it.
constexpr double sharpest_fold = 0.342;

/// Fillings that run on into each other without a crease, and the lengths of their border.
struct FilledRegion {
  FaceList faces;
  double area = 0;
  double rim = 0;      ///< that they have in common with polygons of the input
  double sharp = 0;    ///< of that: where the polygon folds back over them, at under 70 degrees
  double flush = 0;    ///< of that: where it runs on from them, at over 120 degrees
  double creases = 0;  ///< that they have in common with other fillings
};

std::vector<FilledRegion> filled_regions(const ShellMesh& mesh) {
  const auto cosine_at = [&](const MeshEdge& edge) {
    return dot(mesh.normal(edge.uses[0].face), mesh.normal(edge.uses[1].face));
  };
  const auto fillings_at = [&](const MeshEdge& edge) {
    return edge.uses.size() != 2
               ? 0
               : std::ranges::count_if(edge.uses, [&](const auto& use) { return !mesh[use.face].origin; });
  };
  constexpr double smooth = 0.85;
  DisjointSets<FaceIndex> sets(mesh.past_faces().number());
  for (const EdgeIndex edge : mesh.edges()) {
    if (fillings_at(mesh[edge]) == 2 && cosine_at(mesh[edge]) > smooth)
      sets.join(mesh[edge].uses[0].face, mesh[edge].uses[1].face);
  }
  FaceList fillings = mesh.faces();
  std::erase_if(fillings, [&](FaceIndex face) { return !mesh[face].is_filling(); });
  return transformed(groups_of(fillings, sets), [&](const FaceList& faces) {
    FilledRegion region{faces, mesh.area(faces)};
    for (const FaceIndex face : faces) {
      for (const EdgeIndex index : mesh.edges_of(face)) {
        const MeshEdge& edge = mesh[index];
        if (fillings_at(edge) == 2 && cosine_at(edge) <= smooth) region.creases += edge.length();
        if (fillings_at(edge) != 1) continue;
        region.rim += edge.length();
        if (cosine_at(edge) < -sharpest_fold) region.sharp += edge.length();
        if (cosine_at(edge) > 0.5) region.flush += edge.length();
      }
    }
    return region;
  });
}

/// Within 15 degrees.
bool is_plumb(const RepairContext& context, const Segment& edge) {
  return std::abs(dot(direction(to_vec(edge.second - edge.first)), context.up)) > 0.966;
}

/// For an upright face: whether it has no plumb edge, and so belongs to the roof.
bool is_a_gable(const RepairContext& context, const Face& face) {
  return std::ranges::none_of(edges_of(face), [&](const Segment& edge) { return is_plumb(context, edge); });
}

/// The shells that have a new filling other than a party wall.
std::vector<const Faces*> shells_closed_anew(const BeforeAndAfter& both) {
  std::vector<const Faces*> shells;
  for (const Solid& solid : both.result.solids) {
    if (!solid.shells.empty() && std::ranges::any_of(solid.shells[0].faces, [&](const Face& face) {
          return both.is_new_filling(face) && !both.is_party_wall(face);
        }))
      shells.push_back(&solid.shells[0].faces);
  }
  return shells;
}

/// A hole in a sheet, wider than a window, through which the input lets one see out on the other side.
bool plugs_a_courtyard(const BeforeAndAfter& both, const ShellMesh& mesh, const FilledRegion& region) {
  const RepairContext& context = both.context;
  if (region.creases > 0 || region.flush < 0.75 * region.rim || 4 * region.area < context.storey() * region.rim)
    return false;
  const Face& largest = mesh[std::ranges::max(region.faces, {}, [&](FaceIndex face) { return mesh.area(face); })];
  const bool knows_up = both.constraints.is_building;
  if (knows_up && context.is_upright(largest)) return false;
  const Vec3 outward = unit_normal(largest);
  const Vec3 inward = knows_up ? context.up * (dot(outward, context.up) > 0 ? -1.0 : 1.0) : outward * -1.0;
  const Vec3 start = point_in(context, largest) + inward * both.reach;
  const auto across = both.material.first_hit(start, inward, length(box_of(both.input).size()));
  return across && both.is_new_filling(*across->face) &&
         !both.before.first_hit(start, inward, across->distance + both.reach);
}

/// Whether a face is neither a wall nor flat. A floor may follow sloping ground.
bool slants(const RepairContext& context, const Face& face) {
  const double level = facing(face, context.up);
  const auto [low, high] =
      std::ranges::minmax(face.rings[0], {}, [&](const Point& corner) { return dot(to_vec(corner), context.up); });
  const double height = dot(to_vec(high - low), context.up);
  return level > -0.966 && height * std::abs(level) > context.storey() / 8;
}

/// Whether a face has a wall of the input close behind it, as where a lid runs back down the inside of a gable.
bool lines_a_wall(const BeforeAndAfter& both, const Face& face) {
  const Vec3 inward = unit_normal(face) * -1.0;
  const auto is_a_wall = [&](const Face& other) {
    return !other.is_filling() && both.context.is_upright(other) && facing(other, inward) > 0.9;
  };
  return both.material.first_hit(middle(face), inward, both.context.storey() / 4, is_a_wall).has_value();
}

/// A slanting triangle that is folded against another filling. Any three corners have a plane, so the rim has not told
/// this one, and it mostly cuts off a corner that no polygon has any more.
bool is_a_guessed_slope(const BeforeAndAfter& both, const ShellMesh& mesh, FaceIndex filling) {
  const RepairContext& context = both.context;
  const Face& face = mesh[filling];
  if (!both.constraints.is_building || width(face) < context.storey() / 8) return false;
  if (!slants(context, face) && !lines_a_wall(both, face)) return false;
  return count_of_bends(face.rings[0], both.reach) <= 3 &&
         std::ranges::any_of(mesh.edges_of(filling), [&](EdgeIndex index) {
           return mesh[index].length() > context.storey() / 2 &&
                  std::ranges::any_of(mesh[index].uses, [&](const Coedge& use) {
                    return mesh[use.face].is_filling() && dot(mesh.normal(use.face), mesh.normal(filling)) < 0.94 &&
                           width(mesh[use.face]) > context.storey() / 8;
                  });
         });
}

/// A wall that has neither a roof nor a floor to say where it runs, and ends against another filled wall.
bool is_a_guessed_wall(const BeforeAndAfter& both, const ShellMesh& mesh, const FilledRegion& region) {
  const RepairContext& context = both.context;
  if (!both.constraints.is_building || !context.is_upright(mesh[region.faces[0]]) ||
      2 * region.area < context.storey() / 4 * (region.rim + region.creases))
    return false;
  bool meets_another = false;
  for (const FaceIndex face : region.faces) {
    for (const EdgeIndex index : mesh.edges_of(face)) {
      for (const Coedge& use : mesh[index].uses) {
        const Face& other = mesh[use.face];
        if (!other.is_filling() && !is_plumb(context, mesh[index].ends)) return false;
        meets_another |= other.is_filling() && context.is_upright(other) && facing(other, mesh.normal(face)) < 0.85;
      }
    }
  }
  return meets_another;
}

/// A filling that runs back under the eaves of a roof, where a wall is lacking and the rim does not say how far down.
bool undercuts_a_roof(const BeforeAndAfter& both, const ShellMesh& mesh, const FilledRegion& region) {
  const RepairContext& context = both.context;
  if (!both.constraints.is_building || region.creases < context.storey() ||
      2 * region.area < context.storey() / 4 * (region.rim + region.creases))
    return false;
  const double bottom = heights_of(mesh.vertices(), {}, context.up).first;
  const auto is_eaves = [&](EdgeIndex index) {
    const MeshEdge& edge = mesh[index];
    return edge.length() > context.storey() / 2 &&
           dot(box_of(edge.ends).centre(), context.up) > bottom + context.storey() &&
           std::ranges::any_of(edge.uses, [&](const Coedge& use) {
             return !mesh[use.face].is_filling() && dot(mesh.normal(use.face), context.up) > 0.26;
           });
  };
  return std::ranges::any_of(region.faces, [&](FaceIndex face) {
    return dot(mesh.normal(face), context.up) < -0.26 && std::ranges::any_of(mesh.edges_of(face), is_eaves);
  });
}

}  // namespace

bool is_height_field(std::span<const Face> faces) {
  const Vec3 sum = area_vector(faces);
  const double whole = area(faces);
  if (length(sum) < whole / 4) return false;
  // The walls of even a very wide hall are more than this.
  constexpr double least_share = 0.005;
  double steep = 0;
  for (const Face& face : faces) steep += facing(face, unit(sum)) < sharpest_fold ? area(face) : 0;
  return steep < least_share * whole;
}

bool lacks_walls(const RepairContext& context, std::span<const Face> shell, bool is_building) {
  const ShellMesh mesh(Faces(shell.begin(), shell.end()));
  double given = 0;
  bool has_a_wall = false;
  for (const Face& face : shell) {
    if (!face.origin) continue;
    given += area(face);
    has_a_wall |= context.is_upright(face) && width(face) > 2 * context.coincidence_tol && !is_a_gable(context, face);
  }
  double unsupported = 0;
  for (const FilledRegion& region : filled_regions(mesh)) {
    // A party wall is sharp along the top of a roof that rises to it, however low the wall.
    const bool is_wall = is_building && context.is_upright(mesh[region.faces[0]]) && region.sharp < 0.75 * region.rim;
    if (!is_wall && 2 * region.sharp >= region.rim) unsupported += region.area;
  }
  return (is_building && !has_a_wall) || unsupported > 0.3 * given;
}

std::optional<RepairFailure> audit_walls(const BeforeAndAfter& both, Audit& /*found*/) {
  const std::vector<const Faces*> shells = shells_closed_anew(both);
  const bool has_borrowed =
      std::ranges::any_of(both.changed, [](const auto& entry) { return entry.second.is_borrowed; });
  if (!shells.empty() && !has_borrowed && is_height_field(both.input))
    return RepairFailure{Obstacle::no_walls, Code::shell_not_closed};
  for (const Faces* shell : shells) {
    if (lacks_walls(both.context, *shell, both.constraints.is_building))
      return RepairFailure{Obstacle::no_walls, Code::shell_not_closed};
    const ShellMesh mesh(*shell);
    for (const FilledRegion& region : filled_regions(mesh)) {
      const auto is_a_guess = [&](FaceIndex face) { return is_a_guessed_slope(both, mesh, face); };
      if (plugs_a_courtyard(both, mesh, region) || undercuts_a_roof(both, mesh, region) ||
          is_a_guessed_wall(both, mesh, region) || std::ranges::any_of(region.faces, is_a_guess))
        return RepairFailure{Obstacle::unclear_hole, Code::shell_not_closed};
    }
  }
  return {};
}

}  // namespace v3d::repair
