#include "repair/chain.h"
#include "repair/overlay.h"
#include "repair/steps/steps.h"

// A wall that looks into the building, as a neighbour's does, hangs on the shell like a fin or a fold and is taken out.
// The hole that is then filled may be just where it stood. There the filling gives way to it again, turned outward.
// Likewise a polygon that had to be turned gives way to one that looked outward all along.
namespace v3d::repair {
namespace {

/// In the plane of the filling, and at a corner of it if one is near, so that no sliver of it is left.
Point laid_on(const RepairContext& context, const Face& filling, const Vec3& normal, const Point& corner) {
  const Point nearest = std::ranges::min(filling.rings[0], {}, [&](const Point& p) { return distance(p, corner); });
  const double height = dot(to_vec(corner) - middle(filling), normal);
  const Vec3 foot = to_vec(corner) - normal * height;
  if (length(foot - to_vec(nearest)) <= context.min_thickness() && distance(nearest, corner) <= context.tolerance)
    return nearest;
  return std::abs(height) <= context.coincidence_tol + warp(filling) ? corner : context.lattice.nearest(foot);
}

struct ShareOfFilling {
  Chain within;  ///< what it gets of the filling
  Chain beyond;  ///< what is left of it beside that
};

/// For each of the layers, which are the filling and then its claimants.
std::vector<ShareOfFilling> claims_of(const RepairContext& context, const Faces& layers) {
  const std::vector<OverlayCell> cells = overlay_in_plane(layers, context.checks.deadline);
  const bool is_mirrored = std::ranges::any_of(cells, [](const OverlayCell& cell) { return cell.windings[0] < 0; });
  std::vector<ShareOfFilling> claims(layers.size());
  for (const OverlayCell& cell : cells) {
    const std::vector<int> windings = cell.windings_of(layers);
    Corners corners = cell.corners;
    if (is_mirrored) std::swap(corners[1], corners[2]);
    const auto claimant = std::find_if(windings.begin() + 1, windings.end(), [](int winding) { return winding != 0; });
    if (windings[0] != 0) {
      claims[claimant == windings.end() ? 0 : claimant - windings.begin()].within.add(corners);
      continue;
    }
    for (size_t i = 1; i < windings.size(); ++i) {
      if (windings[i] != 0) claims[i].beyond.add(corners);
    }
  }
  return claims;
}

/// `claimants` are positions among the faces that were taken out.
bool reclaim(const RepairContext& context, WorkingShell& shell, FaceIndex filling, std::span<const size_t> claimants) {
  const Vec3 normal = shell.mesh.normal(filling);
  Faces layers = transformed(claimants, [&](size_t i) { return shell.taken_out[i]; });
  for_each_corner(layers, [&](Point& corner) { corner = laid_on(context, shell.mesh[filling], normal, corner); });
  layers.insert(layers.begin(), shell.mesh[filling]);
  const std::vector<ShareOfFilling> claims = claims_of(context, layers);
  Faces faces;
  for (size_t i = 1; i < layers.size(); ++i) append(faces, claims[i].within.faces(normal, layers[i].origin));
  if (std::ranges::none_of(faces, [&](const Face& face) { return width(face) > context.min_thickness(); }))
    return false;
  for (const Face& face : faces) shell.record_at(Step::use_surface, face, Code::shell_not_closed);
  append(faces, claims[0].within.faces(normal, layers[0].origin));
  round_to_lattice(context, faces);
  shell.mesh.replace(filling, std::move(faces));
  for (size_t i = 0; i < claimants.size(); ++i) {
    const Face claimant = std::exchange(shell.taken_out[claimants[i]], {});
    Faces rest = claims[i + 1].beyond.faces(normal, claimant.origin);
    append(shell.taken_out, dot(area_vector(claimant), normal) < 0 ? reversed(std::move(rest)) : std::move(rest));
  }
  std::erase_if(shell.taken_out, [](const Face& face) { return face.rings.empty(); });
  return true;
}

}  // namespace

bool reclaim_fillings(WorkingShell& shell, const StepInput& at) {
  const ShellMesh& mesh = shell.mesh;
  const GivenFaces& given_faces = at.context.given_faces;
  bool has_changed = false;
  for (const FaceIndex filling : shell.taken_out.empty() ? FaceList() : mesh.faces()) {
    const PolygonIndex origin = mesh[filling].origin;
    if (origin && !given_faces.is_turned(mesh[filling])) continue;
    const Box box = mesh.box(filling).grown(at.context.min_thickness());
    const auto looks_outward = [&](size_t i) {
      return dot(area_vector(given_faces[shell.taken_out[i].origin]), mesh.normal(filling)) > 0;
    };
    std::vector<size_t> claimants;
    for (size_t i = 0; i < shell.taken_out.size(); ++i) {
      const Face& face = shell.taken_out[i];
      if (box.meets(box_of(face)) &&
          (!origin ||
           (looks_outward(i) && given_faces.area_of(origin) >= detail_share * given_faces.area_of(face.origin))) &&
          std::abs(facing(face, mesh.normal(filling))) > 0.99 &&
          lies_in_plane_of(face.rings[0], mesh[filling], at.context.tolerance))
        claimants.push_back(i);
    }
    // What lies on it comes before what is only near.
    std::ranges::stable_sort(claimants, {}, [&](size_t i) {
      return std::pair(!lies_in_plane_of(shell.taken_out[i].rings[0], mesh[filling], at.context.min_thickness()),
                       !looks_outward(i));
    });
    if (!claimants.empty()) has_changed |= reclaim(at.context, shell, filling, claimants);
  }
  return has_changed;
}

}  // namespace v3d::repair
