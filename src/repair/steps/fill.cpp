#include "geometry/exact/box_tree.h"
#include "repair/steps/pieces.h"
#include "repair/steps/spanning.h"

namespace v3d::repair {
namespace {

/// How the faces along a rim are turned.
class FacesBeside {
 public:
  FacesBeside(const ShellMesh& mesh, const Ring& rim, const Vec3& up) : gables_(1), lengths_(1) {
    for_each_edge(rim, [&](const Point& from, const Point& to) {
      const EdgeIndex edge = mesh.edge_between(from, to);
      const Vec3 normal = edge && mesh[edge].is_border() ? mesh.normal(mesh[edge].uses[0].face) : Vec3{};
      // Only a roof slopes, and it goes over the top of a gable.
      const Vec3 along = direction(to_vec(to - from));
      const double rise = std::abs(dot(along, up));
      const bool is_gable = rise > 0.05 && rise < 0.95 && dot(cross(along, normal), up) < 0;
      normals_.push_back(normal);
      gables_.push_back(gables_.back() + normal * (is_gable ? distance(from, to) : 0));
      lengths_.push_back(lengths_.back() + distance(from, to));
    });
  }

  /// Zero unless the corners follow each other.
  [[nodiscard]] Vec3 face_between(size_t from, size_t to) const {
    return to == (from + 1) % normals_.size() ? normals_[from] : Vec3{};
  }

  /// The mean normal of a gable, which may be in many pieces. It is the shorter the less of the way is its top.
  [[nodiscard]] Vec3 gable_between(size_t from, size_t to) const {
    const double laps = to < from ? 1 : 0;
    const double way = lengths_[to] - lengths_[from] + laps * lengths_.back();
    return way > 0 ? (gables_[to] - gables_[from] + gables_.back() * laps) * (1 / way) : Vec3{};
  }

 private:
  std::vector<Vec3> normals_;
  std::vector<Vec3> gables_;     ///< up to each corner: the sum of their normals, each as long as its edge
  std::vector<double> lengths_;  ///< up to each corner
};

/// A filling has no vertex of its own: each of its corners is one of the rim's.
class HoleFiller {
 public:
  HoleFiller(WorkingShell& shell, const StepInput& at)
      : shell_(shell),
        mesh_(shell.mesh),
        context_(at.context),
        rims_(rims_to_close(mesh_, context_)),
        is_island_(rims_.size()) {
    std::ranges::stable_sort(rims_, std::greater(), [](const Rim& rim) { return length(rim.normal); });
  }

  bool run() && {
    const BoxTree tree(transformed(rims_, [&](const Rim& rim) { return rim.box.grown(context_.storey() / 2); }));
    std::vector<std::pair<Index, Faces>> fillings;
    for (Index i = 0; i < rims_.size(); ++i) {
      if (is_island_[i]) continue;
      std::vector<Index> smaller;
      tree.search(rims_[i].box, [&](Index other) {
        if (other > i && !is_island_[other]) smaller.push_back(other);
      });
      std::ranges::sort(smaller);
      fillings.emplace_back(i, filling_of(rims_[i], smaller));
      if (fillings.back().second.empty()) return false;
    }
    for (auto& [rim, faces] : fillings) add_filling(shell_, rims_[rim].ring, std::move(faces));
    return !fillings.empty();
  }

 private:
  [[nodiscard]] Faces filling_of(const Rim& rim, std::span<const Index> smaller) {
    if (Face flat{{rim.ring}}; is_flat(flat)) {
      for (const Index i : smaller) {
        const Rim& other = rims_[i];
        if (dot(other.normal, rim.normal) >= 0 ||
            !surrounds(rim.ring, rim.normal, to_vec(other.ring[0] + other.ring[1]) * 0.5))
          continue;
        flat.rings.push_back(other.ring);
        is_island_[i] = is_flat(flat);
        if (!is_island_[i]) flat.rings.pop_back();
      }
      return {flat};
    }
    Ring whole = rim.ring;
    Span best = spanned(whole);
    for (const Index i : smaller) {
      if (!lies_in(rims_[i], best)) continue;
      const Ring joined = bridged(whole, rims_[i].ring);
      if (Span both = spanned(joined); both.cost < best.cost + spanned(rims_[i].ring).cost) {
        best = std::move(both);
        whole = joined;
        is_island_[i] = true;
      }
    }
    // A rim too long for the search may still be nearly flat, as the foot of a large building on a slope is.
    return flat_faces(context_, best.triangles.empty() ? context_.triangles({{rim.ring}}) : best.triangles, {});
  }

  /// Whatever the run tolerates or ignores, a filling is not bent.
  [[nodiscard]] bool is_flat(const Face& face) const {
    return are_in_one_plane({&face, 1}, 10 * context_.coincidence_tol) && context_.is_valid(face);
  }

  /// Whether a triangle of the span is near the rim, and faces the other way than its filling would.
  [[nodiscard]] static bool lies_in(const Rim& rim, const Span& span) {
    return std::ranges::any_of(span.triangles, [&](const Corners& c) {
      return degrees_between(area_vector(c), rim.normal) > 150 &&
             distance(to_vec(rim.ring[0]), face_of(c)) < std::sqrt(length(rim.normal)) / 2;
    });
  }

  /// One ring that passes from the one to the other and back, where they are nearest.
  static Ring bridged(Ring outer, Ring inner) {
    std::tuple<double, std::ptrdiff_t, std::ptrdiff_t> nearest{Box::far, 0, 0};
    for (std::ptrdiff_t i = 0; i < std::ssize(outer); ++i) {
      for (std::ptrdiff_t j = 0; j < std::ssize(inner); ++j)
        nearest = std::min(nearest, {distance(outer[i], inner[j]), i, j});
    }
    const auto [gap, from, to] = nearest;
    std::rotate(inner.begin(), inner.begin() + to, inner.end());
    inner.insert(inner.end(), {inner.front(), outer[from]});
    outer.insert(outer.begin() + from + 1, inner.begin(), inner.end());
    return outer;
  }

  /// A triangle that lies back on the face beside it cancels that face, so the hole is closed elsewhere than along its
  /// rim. That is how a gable would get a flat lid.
  [[nodiscard]] Span spanned(const Ring& rim) const {
    const FacesBeside beside(mesh_, rim, context_.up);
    return span_of(context_, rim, [&](const Vec3& normal, size_t from, size_t to) {
      const double size = length(normal);
      const bool is_upright = std::abs(dot(normal, context_.up)) < 0.26 * size;
      if (dot(normal, beside.gable_between(from, to)) < (is_upright ? -0.8 : -0.995) * size) return 1000 * size;
      return dot(normal, beside.face_between(from, to)) < -0.995 * size ? 3 * size : 0;
    });
  }

  WorkingShell& shell_;
  const ShellMesh& mesh_;
  const RepairContext& context_;
  std::vector<Rim> rims_;        ///< the largest first
  std::vector<bool> is_island_;  ///< in the filling of a larger one, as a courtyard is in a floor
};

}  // namespace

bool fill_holes(WorkingShell& shell, const StepInput& at) {
  return at.may_fill() && shell.mesh.has_open_edge() && HoleFiller(shell, at).run();
}

}  // namespace v3d::repair
