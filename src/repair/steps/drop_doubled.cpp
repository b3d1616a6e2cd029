#include "geometry/exact/box_tree.h"
#include "repair/steps/steps.h"

namespace v3d::repair {
namespace {

/// Whether two rings have the same corners in the same order, from any start and in either direction.
bool are_copies(const Ring& one, const Ring& other, double reach) {
  const size_t count = one.size();
  if (other.size() != count) return false;
  for (size_t start = 0; start < count; ++start) {
    for (const size_t step : {size_t{1}, count - 1}) {
      size_t i = 0;
      while (i < count && distance(one[i], other[(start + i * step) % count]) <= reach) ++i;
      if (i == count) return true;
    }
  }
  return false;
}

bool are_copies(const Face& one, const Face& other, double reach) {
  return one.rings.size() == other.rings.size() && std::ranges::all_of(one.rings, [&](const Ring& ring) {
           return std::ranges::any_of(other.rings, [&](const Ring& copy) { return are_copies(ring, copy, reach); });
         });
}

class DoubledFaces {
 public:
  DoubledFaces(WorkingShell& shell, const StepInput& at) : shell_(shell), mesh_(shell.mesh), at_(at) {}

  bool drop() && {
    FaceList faces = mesh_.faces();
    std::erase_if(faces, [&](FaceIndex face) { return mesh_.area(face) == 0; });
    const auto around_centre = [&](FaceIndex face) { return box_around(mesh_.box(face).centre(), at_.max_gap()); };
    const BoxTree tree(transformed(faces, around_centre));
    std::vector<std::pair<FaceIndex, FaceIndex>> twins;
    tree.pairs(tree, [&](Index i, Index j) {
      if (are_twins(faces[i], faces[j])) twins.emplace_back(std::minmax(faces[i], faces[j]));
    });
    std::sort(twins.begin(), twins.end());
    // How well each is joined must be known before any goes.
    for (auto& [one, other] : twins) {
      if (is_better(other, one)) std::swap(one, other);
    }
    for (const auto& [stays, goes] : twins) {
      if (mesh_.has(stays) && mesh_.has(goes)) drop(goes, stays);
    }
    return !twins.empty();
  }

 private:
  [[nodiscard]] bool are_opposite(FaceIndex one, FaceIndex other) const {
    return dot(mesh_.normal(one), mesh_.normal(other)) < 0;
  }

  bool are_twins(FaceIndex one, FaceIndex other) {
    if (are_copies(mesh_[one], mesh_[other], 0)) return true;
    // Narrow faces side by side are near in all their corners too.
    if (!are_copies(mesh_[one], mesh_[other], std::min(2 * at_.max_gap(), width(mesh_[one]) / 2))) return false;
    if (!are_opposite(one, other)) return true;
    // So are the two sides of a thin slab.
    if (component_of_.empty()) {
      component_of_.resize(mesh_.past_faces().number());
      for (const FaceList& component : mesh_.components()) {
        for (const FaceIndex face : component) component_of_[face] = component[0];
      }
    }
    return component_of_[one] != component_of_[other] && are_copies(mesh_[one], mesh_[other], at_.max_gap());
  }

  [[nodiscard]] bool is_detail_of(FaceIndex one, FaceIndex other) const {
    const GivenFaces& given = at_.context.given_faces;
    return given.area_of(mesh_[one].origin) < detail_share * given.area_of(mesh_[other].origin);
  }

  [[nodiscard]] bool is_better(FaceIndex one, FaceIndex other) const {
    if (is_detail_of(one, other) || is_detail_of(other, one)) return is_detail_of(one, other);
    const auto rank = [&](FaceIndex face) {
      const PolygonIndex origin = mesh_[face].origin;
      const Semantic label = at_.context.label_of(origin);
      const auto borders =
          std::ranges::count_if(mesh_.edges_of(face), [&](EdgeIndex edge) { return mesh_[edge].is_border(); });
      return std::tuple(label != Semantic::other, !at_.context.has_appearance(origin), label == Semantic::none, borders,
                        origin);
    };
    return rank(one) < rank(other);
  }

  /// Which of two back to back looks outward is known only at the end.
  void drop(FaceIndex goes, FaceIndex stays) {
    if (mesh_[goes].origin && mesh_[stays].origin && are_opposite(goes, stays) && !is_detail_of(stays, goes))
      shell_.back_faces.emplace(mesh_[stays].origin, mesh_[goes].origin);
    shell_.record(Step::drop_hidden, goes);
    mesh_.remove(goes);
  }

  WorkingShell& shell_;
  ShellMesh& mesh_;
  const StepInput& at_;
  List<FaceIndex, FaceIndex> component_of_;
};

}  // namespace

// One of each pair stays. If that is a wall between two bodies, it is then a fin within their union.
bool drop_doubled_faces(WorkingShell& shell, const StepInput& at) { return DoubledFaces(shell, at).drop(); }

}  // namespace v3d::repair
