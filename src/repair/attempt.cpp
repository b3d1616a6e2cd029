#include "repair/attempt.h"

#include <set>

#include "geometry/exact/box_tree.h"
#include "geometry/exact/disjoint_sets.h"
#include "repair/audit/audit.h"
#include "repair/chain.h"
#include "repair/steps/pieces.h"

namespace v3d::repair {
namespace {

struct Remedy {
  Step step;
  StepFunction apply_step;
};

// In each list, what changes least comes first.

/// These come before the cures for polygons, since a corner that is a little off warps its polygon as well.
constexpr auto for_seams = std::to_array<Remedy>({
    {Step::drop_hidden, drop_doubled_faces},
    {Step::weld, stitch_edges},
    {Step::split_edge, split_at_t_junctions},
    {Step::weld, weld_cracks},
});

constexpr auto for_polygons = std::to_array<Remedy>({
    {Step::weld, flatten_welded_faces},
    {Step::drop_degenerate, drop_spikes},
    {Step::turn, turn_holes},
    {Step::weld, collapse_short_edges},
    {Step::rebuild, untangle_rings},
    {Step::rebuild, rebuild_polygons},
    {Step::cut, cut_warped_faces},
});

constexpr auto for_any_shell = std::to_array<Remedy>({
    {Step::turn, turn_faces},
    {Step::rebuild, restore_inner_rings},
    {Step::drop_hidden, drop_folds},
    {Step::use_surface, use_surfaces},
    {Step::imprint, imprint_contacts},
    {Step::imprint, imprint_crossings},
    {Step::drop_hidden, drop_fins},
    {Step::fill, bridge_rims},
    {Step::fill, fill_holes},
    {Step::set_aside, drop_sheets},
});

constexpr auto for_closed_shells = std::to_array<Remedy>({
    {Step::turn, turn_bodies},
    {Step::cut, cut_colliding_faces},
    {Step::weld, collapse_short_edges},
    {Step::split_edge, split_colliding_edges},
});

constexpr auto for_one_body = std::to_array<Remedy>({
    {Step::part_edge, part_edges},
    {Step::cut, cut_along_contacts},
    {Step::part_edge, part_contacts},
});

constexpr auto for_valid_shells = std::to_array<Remedy>({
    {Step::use_surface, reclaim_fillings},
    {Step::cut, cut_around_holes},
    {Step::weld, weld_ties},
});

/// Sets of components whose boxes meet, directly or through others.
std::vector<FaceList> clusters_of(const ShellMesh& mesh) {
  const std::vector<FaceList> components = mesh.components();
  std::vector<Box> boxes(components.size());
  for (size_t i = 0; i < components.size(); ++i) {
    for (const FaceIndex face : components[i]) boxes[i].add(mesh.box(face));
  }
  DisjointSets sets(components.size());
  for (const auto& [i, j] : meeting_pairs(boxes)) sets.join(i, j);
  std::vector<FaceList> clusters(components.size());
  for (Index i = 0; i < components.size(); ++i) append(clusters[sets.find(i)], components[i]);
  std::erase_if(clusters, [](const FaceList& cluster) { return cluster.empty(); });
  return clusters;
}

class Attempt {
 public:
  Attempt(const RepairContext& context, WorkingShell shell, const ShellConstraints& constraints,
          const RepairStrategy& strategy)
      : context_(context),
        shell_(std::move(shell)),
        constraints_(constraints),
        strategy_(strategy),
        whole_area_(shell_.mesh.area(shell_.mesh.faces())) {}

  Outcome run() && {
    std::optional<RepairFailure> failure = settle();
    while (!failure && !pending_.empty()) {
      current_ = std::move(pending_.back());
      pending_.pop_back();
      shell_.mesh = ShellMesh(current_.faces);
      const size_t steps_before = shell_.steps.size();
      failure = settle();
      // A lamp or a balustrade that no step cures is still no reason to leave the building.
      if (failure && constraints_.may_have_loose_surfaces && !has_skipped_ && area(current_.faces) < whole_area_ / 10) {
        shell_.steps.resize(steps_before);
        take_out(current_.faces);
        failure.reset();
      }
    }
    return failure ? Outcome{.history = std::move(shell_), .failure = failure} : std::move(*this).bodies();
  }

 private:
  /// A part of the shell that is repaired by itself.
  struct Pending {
    Faces faces{};  ///< facing outward
    bool is_cavity = false;
    int unions = 0;  ///< that it has been through
  };

  /// Until the mesh is valid, or has been taken apart.
  std::optional<RepairFailure> settle() {
    const ShellMesh& mesh = shell_.mesh;
    FaultFinder finder(context_, mesh, constraints_.type);
    const size_t most_rounds = 60 + constraints_.surfaces.size();
    size_t snapped = 0;
    for (std::set<size_t> seen;;) {
      if (std::exchange(snapped, mesh.vertex_count()) != snapped) shell_.snap(context_);
      if (context_.settings.ignores(Code::consecutive_points_same)) drop_ignored_repeats();
      if (mesh.size() == 0) return {};
      faults_ = finder.find();
      code_of_edges_ =
          faults_.empty() || level_of(faults_[0].code) != Level::polygon ? std::nullopt : finder.fault_of_edges();
      if (faults_.empty()) {
        if (seen.insert(mesh.fingerprint()).second && apply_first(for_valid_shells)) continue;
        (current_.is_cavity ? cavities_ : shells_).push_back(mesh.copies());
        return {};
      }
      if (!seen.insert(mesh.fingerprint()).second || seen.size() > most_rounds || !take_a_step()) return failure();
    }
  }

  void drop_ignored_repeats() {
    for (const FaceIndex index : shell_.mesh.faces()) {
      Face face = shell_.mesh[index];
      std::ranges::for_each(face.rings, drop_repeats);
      if (face.rings != shell_.mesh[index].rings) shell_.mesh.replace(index, {std::move(face)});
    }
  }

  bool take_a_step() {
    if (level_of(faults_[0].code) == Level::polygon) {
      const bool has_gaps = is_open() && !context_.settings.ignores(Code::shell_not_closed);
      return apply({Step::drop_degenerate, drop_repeated_points}) ||
             (has_gaps && apply_first(for_seams, code_of_edges_)) || apply_first(for_polygons);
    }
    if (apply_first(for_seams) || apply_first(for_any_shell)) return true;
    if (is_open()) return false;
    return apply_first(for_closed_shells) || part_clusters() || unite() || take_apart() || apply_first(for_one_body);
  }

  [[nodiscard]] bool is_open() const { return constraints_.must_be_closed() && shell_.mesh.has_open_edge(); }

  bool apply_first(std::span<const Remedy> remedies, const std::optional<Code>& code = {}) {
    return std::ranges::any_of(remedies, [&](const Remedy& remedy) { return apply(remedy, code); });
  }

  bool apply(const Remedy& remedy, const std::optional<Code>& code = {}) {
    const StepInput at{context_, strategy_, constraints_, faults_};
    if (context_.settings.skips(remedy.step)) {
      WorkingShell copy = shell_;
      has_skipped_ |= remedy.apply_step(copy, at);
      return false;
    }
    const size_t before = shell_.steps.size();
    const bool has_changed = remedy.apply_step(shell_, at);
    name_code(before, code);
    return has_changed;
  }

  void name_code(size_t first, const std::optional<Code>& code = {}) {
    if (!faults_.empty()) shell_.name_code(code.value_or(faults_[0].code), first);
  }

  void take_out(const Faces& faces) {
    const size_t before = shell_.steps.size();
    for (const Face& face : faces) shell_.take_out(shell_.mesh.add(face));
    name_code(before);
  }

  /// Rounding may make it necessary again.
  bool unite() {
    constexpr int most_unions = 4;
    if (!constraints_.must_be_closed() || current_.unions >= most_unions) return false;
    for (const FaceList& component : current_.unions == 0 ? shell_.mesh.components() : std::vector<FaceList>()) {
      if (volume(shell_.mesh.copies(component)) >= 0) continue;
      for (const FaceIndex face : component) around_cavities_.insert(shell_.mesh[face].origin);
    }
    const bool has_changed = apply({Step::unite, unite_bodies});
    current_.unions += static_cast<int>(has_changed);
    return has_changed;
  }

  /// Bodies that are nowhere near each other need no union.
  bool part_clusters() {
    if (!constraints_.must_be_closed() || current_.unions > 0) return false;
    const std::vector<FaceList> clusters = clusters_of(shell_.mesh);
    if (clusters.size() < 2) return false;
    for (const FaceList& cluster : clusters) pending_.push_back({shell_.mesh.copies(cluster), current_.is_cavity});
    shell_.mesh = {};
    return true;
  }

  /// Small or thin, and little beside the largest body.
  [[nodiscard]] bool is_detail(const Faces& faces, double largest) const {
    const double size = std::abs(volume(faces));
    const double metre = context_.metre;
    return size < largest / 20 && (size < metre * metre * metre || 20 * size < metre * area(faces));
  }

  /// Bodies that have no edge in common, or only with air that a union has walled in, are repaired one by one.
  bool take_apart() {
    if (!constraints_.must_be_closed()) return false;
    const ShellMesh& mesh = shell_.mesh;
    std::vector<FaceList> sets = mesh.patches();
    if (sets.size() < 2) return false;
    const auto is_closed = [&](const FaceList& set) { return Chain(mesh.copies(set)).empty(); };
    const auto is_air = [&](const FaceList& set) { return is_hidden(mesh.copies(set)); };
    const bool parts_edges = std::ranges::count_if(sets, is_air) + 1 >= std::ssize(sets);
    if (!parts_edges || !std::ranges::all_of(sets, is_closed)) sets = mesh.components();
    if (sets.size() < 2) return false;
    for (const FaceList& set : sets) {
      Faces faces = mesh.copies(set);
      if (is_hidden(faces) && !context_.settings.skips(Step::drop_hidden)) {
        take_out(faces);
        continue;
      }
      const bool is_inward = volume(faces) < 0;
      pending_.push_back({is_inward ? reversed(std::move(faces)) : std::move(faces), is_inward != current_.is_cavity,
                          current_.unions});
    }
    shell_.mesh = {};
    return true;
  }

  /// Whether closed faces hold only air that a union has walled in, or are a film that rounding has left.
  [[nodiscard]] bool is_hidden(const Faces& faces) const {
    const double size = volume(faces);
    const auto was_cavity = [&](const Face& face) { return face.origin && around_cavities_.contains(face.origin); };
    const bool is_film = std::abs(size) <= context_.coincidence_tol * area(faces);
    return current_.unions > 0 && (is_film || (size < 0 && std::ranges::none_of(faces, was_cavity)));
  }

  [[nodiscard]] RepairFailure failure() const {
    const MeshFault& fault = faults_[0];
    RepairFailure found{.code = fault.code, .polygon = fault.face ? shell_.mesh[fault.face].origin : PolygonIndex()};
    if (has_skipped_) {
      found.obstacle = Obstacle::step_skipped;
    } else if (level_of(fault.code) != Level::polygon && is_open()) {
      const bool has_only_sheets = std::ranges::all_of(pieces_of(shell_.mesh, context_), &ConnectedPiece::is_sheet);
      found.obstacle = has_only_sheets ? Obstacle::no_walls : Obstacle::stays_open;
    } else if (fault.code == Code::multiple_connected_components) {
      found.obstacle = Obstacle::falls_apart;
    }
    return found;
  }

  /// What is no body of its own becomes surfaces again, and each cavity goes to the smallest body around it.
  Outcome bodies() && {
    std::vector<std::pair<double, size_t>> by_size;
    for (size_t i = 0; i < shells_.size(); ++i) by_size.emplace_back(-volume(shells_[i]), i);
    std::sort(by_size.begin(), by_size.end());
    std::vector<Solid> solids;

    for (const auto& [size, number] : by_size) {
      Faces& faces = shells_[number];
      const bool is_invented = std::ranges::any_of(faces, &Face::is_filling) && constraints_.neighbours.empty();
      if (!solids.empty() && constraints_.may_have_loose_surfaces &&
          (is_detail(faces, -by_size[0].first) ||
           (is_invented && lacks_walls(context_, faces, constraints_.is_building)))) {
        take_out(faces);
      } else {
        solids.push_back({.shells = {{std::move(faces)}}});
      }
    }
    for (Faces& faces : cavities_) {
      const auto around = std::find_if(solids.rbegin(), solids.rend(),
                                       [&](const Solid& one) { return is_mostly_within(faces, one.shells[0].faces); });
      if (around == solids.rend()) return Outcome::failed({Obstacle::no_cure, Code::inner_shell_outside});
      around->shells.push_back({reversed(std::move(faces))});
    }
    return {std::move(solids), std::move(shell_)};
  }

  const RepairContext& context_;
  WorkingShell shell_;
  const ShellConstraints& constraints_;
  const RepairStrategy& strategy_;
  double whole_area_;
  Pending current_;
  MeshFaults faults_;
  std::optional<Code> code_of_edges_;  ///< if faults of polygons hide it
  bool has_skipped_ = false;
  std::set<PolygonIndex> around_cavities_;  ///< the polygons of those that were there before any union
  std::vector<Pending> pending_;
  std::vector<Faces> shells_;
  std::vector<Faces> cavities_;
};

}  // namespace

Outcome attempt(const RepairContext& context, WorkingShell shell, const ShellConstraints& constraints,
                const RepairStrategy& strategy) {
  return Attempt(context, std::move(shell), constraints, strategy).run();
}

}  // namespace v3d::repair
