#include <set>

#include "geometry/exact/disjoint_sets.h"
#include "repair/steps/steps.h"

namespace v3d::repair {
namespace {

/// Around an edge that several sheets share, wedges of material and of air take turns. The two faces of each wedge of
/// one kind are made a sheet of their own, and then draw back into that wedge.
class Parting {
 public:
  Parting(WorkingShell& shell, const StepInput& at)
      : shell_(shell),
        mesh_(shell.mesh),
        at_(at),
        first_corners_(mesh_.past_faces().number()),
        bodies_(first_corners_.size()),
        fans_(0) {
    for (const FaceIndex face : mesh_.faces()) {
      std::vector<Index>& firsts = first_corners_[face];
      for (const Ring& ring : mesh_[face].rings) {
        firsts.push_back(static_cast<Index>(corners_.size()));
        corners_.insert(corners_.end(), ring.begin(), ring.end());
      }
    }
    fans_ = DisjointSets(corners_.size());
    pulls_.resize(corners_.size());
  }

  bool run() && {
    pair_faces();
    const size_t steps_before = shell_.steps.size();
    part_vertices();
    std::map<Index, Point> bends = bend_shared_edges();
    for (const FaceIndex index : mesh_.faces()) {
      Face face{.origin = mesh_[index].origin};
      for (Index number = 0; number < mesh_[index].rings.size(); ++number) {
        Ring& ring = face.rings.emplace_back();
        for (const Index corner :
             Range<Index>{first_corners_[index][number], static_cast<Index>(mesh_[index].rings[number].size())}) {
          ring.push_back(corners_[fans_.find(corner)]);
          if (bends.contains(corner)) ring.push_back(bends[corner]);
        }
      }
      if (face.rings != mesh_[index].rings) mesh_.replace(index, {std::move(face)});
    }
    return shell_.steps.size() > steps_before;
  }

 private:
  struct WedgeSheet {
    Coedge one;
    Coedge other;
    Vec3 inward{};  ///< into its wedge
  };

  /// The corner of a use at the lesser or the greater end of its edge.
  [[nodiscard]] Index corner_at(const Coedge& use, bool is_lesser) const {
    const size_t size = mesh_[use.face].rings[use.ring].size();
    return first_corners_[use.face][use.ring] + (use.corner + (use.is_forward == is_lesser ? 0 : 1)) % size;
  }

  /// The sheets around wedges of air, or of material. None if the faces do not take turns in their direction.
  [[nodiscard]] std::vector<WedgeSheet> sheets_at(const Segment& edge, Coedges uses, bool around_air) const {
    const Vec3 along = unit(to_vec(edge.second - edge.first));
    const auto wing = [&](const Coedge& use) {
      return direction(cross(mesh_.normal(use.face), along * (use.is_forward ? 1.0 : -1.0)));
    };
    const Vec3 east = wing(uses[0]);
    const Vec3 north = cross(along, east);
    const auto angle = [&](const Coedge& use) { return std::atan2(dot(wing(use), north), dot(wing(use), east)); };
    std::ranges::stable_sort(uses, {}, angle);
    std::vector<WedgeSheet> sheets;
    for (size_t i = 0; i < uses.size(); ++i) {
      const Coedge& one = uses[i];
      const Coedge& other = uses[(i + 1) % uses.size()];
      if (one.is_forward == other.is_forward) return {};
      // A face that runs forward looks toward the greater angles.
      if (one.is_forward != around_air) continue;
      const double middle_angle = (angle(one) + angle(other)) / 2 + (i + 1 == uses.size() ? std::numbers::pi : 0);
      sheets.push_back({one, other, east * std::cos(middle_angle) + north * std::sin(middle_angle)});
    }
    return sheets;
  }

  /// Material is parted, unless that would leave bodies apart that only this edge holds together.
  void pair_faces() {
    for (const EdgeIndex index : mesh_.edges()) {
      const auto& [edge, uses] = mesh_[index];
      if (uses.size() == 2) add({uses[0], uses[1]});
      if (uses.size() <= 2) continue;
      for (const WedgeSheet& sheet : sheets_at(edge, uses, false)) bodies_.join(sheet.one.face, sheet.other.face);
    }
    DisjointSets<FaceIndex> apart = bodies_;
    for (const EdgeIndex index : mesh_.edges()) {
      const auto& [edge, uses] = mesh_[index];
      if (uses.size() <= 2) continue;
      const auto is_of_another = [&, first = uses[0].face](const Coedge& use) {
        return apart.find(use.face) != apart.find(first);
      };
      const bool joins = is_where_rings_touch(edge) || std::ranges::any_of(uses, is_of_another);
      shared_[edge] = sheets_at(edge, uses, joins);
      for (const WedgeSheet& sheet : shared_[edge]) add(sheet);
    }
  }

  /// There the material cannot be parted without making one ring of two.
  [[nodiscard]] bool is_where_rings_touch(const Segment& edge) const {
    return std::ranges::any_of(std::array{edge.first, edge.second}, [&](const Point& end) {
      const auto has_it = [&](const Ring& ring) { return std::ranges::count(ring, end) > 0; };
      return std::ranges::any_of(mesh_.faces_at(end),
                                 [&](FaceIndex face) { return std::ranges::count_if(mesh_[face].rings, has_it) > 1; });
    });
  }

  void add(const WedgeSheet& sheet) {
    bodies_.join(sheet.one.face, sheet.other.face);
    for (const bool is_lesser : {true, false}) {
      fans_.join(corner_at(sheet.one, is_lesser), corner_at(sheet.other, is_lesser));
      pulls_[corner_at(sheet.one, is_lesser)] = pulls_[corner_at(sheet.one, is_lesser)] + sheet.inward;
    }
  }

  Point moved(const Vec3& from, const Vec3& toward, const Point& beside) {
    const Point to = at_.context.lattice.nearest(from + direction(toward) * at_.parting_gap());
    shell_.record(Step::part_edge, beside, length(to_vec(to) - from)).location = from;
    return to;
  }

  /// Of the fans of faces at one vertex, the bluntest stays.
  void part_vertices() {
    struct FanPull {
      Vec3 wedges{};
      Vec3 edges{};
    };
    // Most vertices have one fan.
    PointMap<Index> first_fan;
    PointSet pinched;
    for (Index corner = 0; corner < corners_.size(); ++corner) {
      if (first_fan.emplace(corners_[corner], fans_.find(corner)).first->second != fans_.find(corner))
        pinched.insert(corners_[corner]);
    }
    std::map<Point, std::map<Index, FanPull>> fans;
    for (const EdgeIndex index : mesh_.edges()) {
      const auto& [edge, uses] = mesh_[index];
      const Vec3 along = unit(to_vec(edge.second - edge.first));
      for (const Coedge& use : uses) {
        for (const bool is_lesser : {true, false}) {
          const Index corner = corner_at(use, is_lesser);
          if (!pinched.contains(corners_[corner])) continue;
          FanPull& fan = fans[corners_[corner]][fans_.find(corner)];
          fan.wedges = fan.wedges + pulls_[corner];
          if (uses.size() <= 2) fan.edges = fan.edges + along * (is_lesser ? 1.0 : -1.0);
        }
      }
    }
    for (const auto& [vertex, around] : fans) {
      const auto pull = [](const auto& entry) {
        return length(entry.second.wedges) > 0.1 ? unit(entry.second.wedges) : entry.second.edges;
      };
      const auto sharpness = [](const auto& entry) { return length(entry.second.edges); };
      const Index staying = std::ranges::min_element(around, {}, sharpness)->first;
      for (const auto& entry : around) {
        if (entry.first != staying) corners_[entry.first] = moved(to_vec(vertex), pull(entry), vertex);
      }
    }
  }

  /// Sheets that still have both ends in common get a corner each in the middle. Returns these by the corner before.
  std::map<Index, Point> bend_shared_edges() {
    std::map<Index, Point> bends;
    for (const auto& [edge, sheets] : shared_) {
      std::set<std::pair<Index, Index>> taken;
      for (const WedgeSheet& sheet : sheets) {
        if (taken.emplace(fans_.find(corner_at(sheet.one, true)), fans_.find(corner_at(sheet.one, false))).second)
          continue;
        const Point bend = moved(to_vec(edge.first + edge.second) * 0.5, sheet.inward, edge.first);
        for (const Coedge& use : {sheet.one, sheet.other}) bends[corner_at(use, use.is_forward)] = bend;
      }
    }
    return bends;
  }

  WorkingShell& shell_;
  ShellMesh& mesh_;
  const StepInput& at_;
  List<FaceIndex, std::vector<Index>> first_corners_;  ///< of each ring of each face
  Ring corners_;                                       ///< where each is; a fan's first has it for all
  std::vector<Vec3> pulls_;                            ///< on each corner, by the wedges of its edges
  DisjointSets<FaceIndex> bodies_;
  DisjointSets<> fans_;
  std::map<Segment, std::vector<WedgeSheet>> shared_;
};

/// The direction in which the edges at a vertex lead, taken together.
Vec3 pull_on(const ShellMesh& mesh, const Point& vertex) {
  Vec3 sum{};
  for (const EdgeIndex edge : mesh.edges_at(vertex)) {
    if (!mesh[edge].uses.empty()) sum = sum + direction(to_vec(mesh[edge].end_opposite(vertex) - vertex));
  }
  return sum;
}

}  // namespace

bool part_edges(WorkingShell& shell, const StepInput& at) {
  return at.faults[0].code == Code::non_manifold_case && Parting(shell, at).run();
}

// A union leaves a tip or a ridge that only touches another face as it is, since there is nothing to cut off.
bool part_contacts(WorkingShell& shell, const StepInput& at) {
  const RepairContext& context = at.context;
  const ShellMesh& mesh = shell.mesh;
  Moves targets;
  const auto draw_back = [&](FaceIndex touching, FaceIndex touched) {
    for_each_corner(mesh[touching], [&](const Point& tip) {
      if (targets.contains(tip) || distance(to_vec(tip), mesh[touched]) > context.coincidence_tol ||
          std::ranges::count(mesh.faces_at(tip), touched) > 0)
        return;
      const double side = dot(pull_on(mesh, tip), mesh.normal(touched));
      if (std::abs(side) < 0.01) return;
      const Point target =
          context.lattice.nearest(to_vec(tip) + mesh.normal(touched) * std::copysign(at.parting_gap(), side));
      targets.emplace(tip, target);
      shell.record(Step::part_edge, tip, distance(tip, target));
    });
  };
  for (const MeshFault& fault : at.faults) {
    if (fault.code != Code::shell_self_intersection || !fault.other) continue;
    context.checks.deadline.check();
    draw_back(fault.face, fault.other);
    draw_back(fault.other, fault.face);
  }
  shell.mesh.move(targets);
  return !targets.empty();
}

}  // namespace v3d::repair
