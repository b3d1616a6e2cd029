#include "repair/attempt.h"
#include "repair/chain.h"
#include "repair/surface_index.h"

namespace v3d::repair {
namespace {

/// None if they cannot be made so.
Faces as_valid_polygons(const RepairContext& context, Faces faces) {
  round_to_lattice(context, faces);
  const ShellConstraints surface{.type = PrimitiveType::multi_surface};
  const Outcome outcome = attempt(context, {{}, std::move(faces)}, surface, repair_strategies()[0]);
  return outcome.bodies.empty() ? Faces() : outcome.bodies[0].faces();
}

/// The pieces run as `normal` does.
Faces joined_pieces(const RepairContext& context, Faces pieces, const Vec3& normal) {
  for (Face& piece : pieces) {
    if (dot(area_vector(piece), normal) < 0) reverse(piece);
  }
  Faces joined = Chain(pieces).faces(normal, pieces[0].origin);
  const bool is_valid = !joined.empty() && context.faults(joined, PrimitiveType::multi_surface).empty();
  return as_valid_polygons(context, is_valid ? std::move(joined) : std::move(pieces));
}

/// The label of a warped polygon may tell of one of its pieces only. Another that lies on a second surface adds
/// nothing.
void drop_mislabelled_backs(const RepairContext& context, Faces& loose) {
  for (size_t i = 0; i < loose.size();) {
    const Face& piece = loose[i];
    const auto is_its_front = [&](const Face& other) {
      const auto is_near = [&](const Point& corner) { return distance(to_vec(corner), other) <= context.tolerance; };
      return other.origin != piece.origin && std::ranges::all_of(piece.rings[0], is_near);
    };
    if (!context.fits_label(piece.origin, area_vector(piece)) && !context.is_valid(context.given_faces[piece.origin]) &&
        std::ranges::any_of(loose, is_its_front)) {
      loose.erase(loose.begin() + static_cast<std::ptrdiff_t>(i));
    } else {
      ++i;
    }
  }
}

}  // namespace

void drop_enclosed(const RepairContext& context, Faces& faces, std::vector<const Face*> closed) {
  const SurfaceIndex material(context, std::move(closed));
  const auto is_held = [&](const Vec3& place) {
    return material.holds(place, std::max(context.tolerance, context.coincidence_tol));
  };
  std::erase_if(faces, [&](const Face& face) {
    context.checks.deadline.check();
    return std::ranges::all_of(context.region(face), [&](const Corners& triangle) {
      return context.is_sliver(triangle) || std::ranges::all_of(samples_of(triangle, context.storey() / 4), is_held);
    });
  });
}

Faces loose_surfaces_of(const RepairContext& context, const Outcome& outcome, const ShellConstraints& constraints) {
  Faces outside = outcome.history.taken_out;
  if (outside.empty()) return {};
  std::map<PolygonIndex, double> taken;
  for (const Face& face : outside) taken[face.origin] += area(face);
  // An installation still has its own.
  for (const Face& face : constraints.installations) taken.erase(face.origin);
  std::erase_if(outside, [&](const Face& face) { return !taken.contains(face.origin); });
  const std::vector<const Face*> in_bodies = outer_faces_of(outcome.bodies);
  drop_enclosed(context, outside, in_bodies);
  if (!constraints.neighbours.empty()) drop_enclosed(context, outside, pointers_to(constraints.neighbours));
  if (outside.empty()) return {};

  std::map<PolygonIndex, Faces> by_origin;
  for (Face& face : outside) by_origin[face.origin].push_back(std::move(face));
  std::map<PolygonIndex, Vec3> kept;
  for (const Face* face : in_bodies) {
    if (by_origin.contains(face->origin)) kept[face->origin] = area_vector(*face);
  }
  Faces loose;
  for (auto& [origin, pieces] : by_origin) {
    const Face& given = context.given_faces[origin];
    const bool is_whole = !kept.contains(origin) && taken[origin] > 0.9 * area(given);
    const Vec3 normal = kept.contains(origin) ? kept[origin]
                        : area(given) > 0     ? area_vector(given)
                                              : area_vector(pieces[0]);
    const bool is_as_given = is_whole && context.is_valid(given) && (context.capacity.holes || given.rings.size() == 1);
    Faces faces = is_as_given ? Faces{given} : joined_pieces(context, std::move(pieces), normal);
    // What stands free is seen from both sides.
    for (const Face& face : faces) {
      const PolygonIndex twin = outcome.history.back_face_at(context, face, area_vector(face) * -1.0);
      if (!twin) continue;
      Face back{face.rings, twin};
      reverse(back);
      const Face& given_back = context.given_faces[twin];
      loose.push_back(Chain(back) == Chain(given_back) && context.is_valid(given_back) ? given_back : back);
    }
    append(loose, std::move(faces));
  }
  drop_mislabelled_backs(context, loose);
  return loose;
}

}  // namespace v3d::repair
