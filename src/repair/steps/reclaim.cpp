#include "repair/chain.h"
#include "repair/projection.h"
#include "repair/steps/steps.h"

// A wall that looks into the building, as a neighbour's does, hangs on the shell like a fin or a fold and is taken out.
// The hole that is then filled may be just where it stood. There the filling gives way to it again, turned outward.
// Likewise a polygon that had to be turned gives way to one that looked outward all along.
namespace v3d::repair {
namespace {

class Reclaiming {
 public:
  /// `claimants` are positions among the faces that were taken out.
  Reclaiming(const RepairContext& context, WorkingShell& shell, FaceIndex filling, std::vector<size_t> claimants)
      : context_(context),
        shell_(shell),
        filling_(filling),
        claimants_(std::move(claimants)),
        rings_(shell.mesh[filling].rings),
        owner_of_(rings_.size(), 0),
        within_(claimants_.size() + 1),
        beyond_(claimants_.size() + 1) {
    for (size_t i = 0; i < claimants_.size(); ++i) {
      for (Ring ring : shell.taken_out[claimants_[i]].rings) {
        for (Point& corner : ring) corner = laid_on_filling(corner);
        rings_.push_back(std::move(ring));
      }
      owner_of_.resize(rings_.size(), i + 1);
    }
  }

  bool run() && {
    const Vec3 normal = shell_.mesh.normal(filling_);
    Projection projection(rings_);
    const std::vector<FlatCell> cells = overlay_rings(projection.images(), context_.checks.deadline);
    const bool is_mirrored = std::ranges::any_of(cells, [](const FlatCell& cell) { return cell.windings[0] < 0; });
    for (const FlatCell& cell : cells) take(cell, projection.lifted(cell), is_mirrored);
    Faces faces;
    for (size_t i = 0; i < claimants_.size(); ++i)
      append(faces, within_[i + 1].faces(normal, shell_.taken_out[claimants_[i]].origin));
    if (std::ranges::none_of(faces, [&](const Face& face) { return width(face) > context_.min_thickness(); }))
      return false;
    for (const Face& face : faces)
      shell_.steps.push_back({.step = Step::use_surface,
                              .polygon = face.origin,
                              .location = middle(face),
                              .code = Code::shell_not_closed});
    append(faces, within_[0].faces(normal, shell_.mesh[filling_].origin));
    round_to_lattice(context_, faces);
    shell_.mesh.replace(filling_, std::move(faces));
    for (size_t i = 0; i < claimants_.size(); ++i) {
      const Face claimant = std::exchange(shell_.taken_out[claimants_[i]], {});
      for (Face& rest : beyond_[i + 1].faces(normal, claimant.origin)) {
        if (dot(area_vector(claimant), normal) < 0) reverse(rest);
        shell_.taken_out.push_back(std::move(rest));
      }
    }
    std::erase_if(shell_.taken_out, [](const Face& face) { return face.rings.empty(); });
    return true;
  }

 private:
  /// In its plane, and at a corner of it if one is near, so that no sliver of it is left.
  [[nodiscard]] Point laid_on_filling(const Point& corner) const {
    const Face& filling = shell_.mesh[filling_];
    const Point nearest = std::ranges::min(filling.rings[0], {}, [&](const Point& p) { return distance(p, corner); });
    const Vec3& normal = shell_.mesh.normal(filling_);
    const double height = dot(to_vec(corner) - middle(filling), normal);
    const Vec3 foot = to_vec(corner) - normal * height;
    if (length(foot - to_vec(nearest)) <= context_.min_thickness() && distance(nearest, corner) <= context_.tolerance)
      return nearest;
    return std::abs(height) <= context_.coincidence_tol + warp(filling) ? corner : context_.lattice.nearest(foot);
  }

  void take(const FlatCell& cell, Corners corners, bool is_mirrored) {
    std::vector<int> windings(within_.size());
    for (size_t ring = 0; ring < rings_.size(); ++ring) windings[owner_of_[ring]] += cell.windings[ring];
    if (is_mirrored) std::swap(corners[1], corners[2]);
    const auto claimant = std::find_if(windings.begin() + 1, windings.end(), [](int winding) { return winding != 0; });
    if (windings[0] != 0) return within_[claimant == windings.end() ? 0 : claimant - windings.begin()].add(corners);
    for (size_t i = 1; i < windings.size(); ++i) {
      if (windings[i] != 0) beyond_[i].add(corners);
    }
  }

  const RepairContext& context_;
  WorkingShell& shell_;
  FaceIndex filling_;
  std::vector<size_t> claimants_;
  std::vector<Ring> rings_;       ///< the filling's, and then theirs
  std::vector<size_t> owner_of_;  ///< for each ring: 0 for the filling, and from 1 on a claimant
  std::vector<Chain> within_;     ///< what each gets of the filling
  std::vector<Chain> beyond_;     ///< what is left of each beside it
};

}  // namespace

bool reclaim_fillings(WorkingShell& shell, const StepInput& at) {
  const ShellMesh& mesh = shell.mesh;
  const GivenFaces& given_faces = at.context.given_faces;
  const auto is_turned = [&](const Face& face) {
    return dot(area_vector(face), area_vector(given_faces[face.origin])) < 0;
  };
  bool has_changed = false;
  for (const FaceIndex filling : shell.taken_out.empty() ? FaceList() : mesh.faces()) {
    const PolygonIndex origin = mesh[filling].origin;
    if (origin && !is_turned(mesh[filling])) continue;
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
          std::abs(dot(direction(area_vector(face)), mesh.normal(filling))) > 0.99 &&
          lies_in_plane_of(face.rings[0], mesh[filling], at.context.tolerance))
        claimants.push_back(i);
    }
    // What lies on it comes before what is only near.
    std::ranges::stable_sort(claimants, {}, [&](size_t i) {
      return std::pair(!lies_in_plane_of(shell.taken_out[i].rings[0], mesh[filling], at.context.min_thickness()),
                       !looks_outward(i));
    });
    if (!claimants.empty()) has_changed |= Reclaiming(at.context, shell, filling, std::move(claimants)).run();
  }
  return has_changed;
}

}  // namespace v3d::repair
