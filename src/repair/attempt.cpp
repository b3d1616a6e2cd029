#include "repair/attempt.h"

#include <boost/container_hash/hash.hpp>

#include "repair/chain.h"
#include "repair/edges.h"
#include "repair/fidelity.h"

namespace v3d::repair {
namespace {

struct Remedy {
  Step step;
  Cure cure;
};

// In each list, what changes least comes first.

constexpr auto for_polygons = std::to_array<Remedy>({
    {Step::drop_degenerate, drop_repeated_points},
    {Step::drop_degenerate, drop_spikes},
    {Step::turn, turn_holes},
    {Step::weld, collapse_short_edges},
    {Step::rebuild, rebuild_polygons},
    {Step::cut, cut_warped_faces},
});

constexpr auto for_any_shell = std::to_array<Remedy>({
    {Step::drop_hidden, drop_doubled_faces},
    {Step::weld, weld_hairlines},
    {Step::split_edge, split_at_hairlines},
    {Step::weld, weld_cracks},
    {Step::split_edge, split_at_cracks},
    {Step::turn, turn_faces},
    {Step::drop_hidden, drop_folds},
    {Step::drop_hidden, drop_inner_walls},
    {Step::use_surface, use_surfaces},
    {Step::fill, fill_holes},
});

constexpr auto for_closed_shells = std::to_array<Remedy>({
    {Step::turn, turn_bodies},
    {Step::cut, cut_colliding_faces},
    {Step::weld, collapse_short_edges},
    {Step::split_edge, split_at_crumbs},
});

constexpr auto for_one_body = std::to_array<Remedy>({
    {Step::part_edge, part_edges},
    {Step::cut, cut_along_contacts},
    {Step::part_edge, part_contacts},
});

size_t fingerprint(const Faces& faces) {
  size_t hash = 0;
  for (const Face& face : faces) boost::hash_combine(hash, face.rings);
  return hash;
}

class Attempt {
 public:
  Attempt(const RepairContext& context, WorkingShell working, const ShellConstraints& constraints,
          const RepairStrategy& strategy)
      : context_(context), working_(std::move(working)), constraints_(constraints), strategy_(strategy) {}

  Outcome run() && {
    for (pending_.push_back({std::move(working_.faces)}); !pending_.empty();) {
      working_.faces = std::move(pending_.back().faces);
      is_cavity_ = pending_.back().is_cavity;
      pending_.pop_back();
      if (const std::optional<RepairFailure> failure = settle()) return Outcome::failed(*failure);
    }
    return std::move(*this).bodies();
  }

 private:
  /// Until the draft is valid, or has been taken apart.
  std::optional<RepairFailure> settle() {
    constexpr size_t most_rounds = 60;
    for (std::set<size_t> seen;;) {
      working_.snap(context_);
      if (context_.settings.ignores(Code::consecutive_points_same)) {
        for (Face& face : working_.faces) std::ranges::for_each(face.rings, drop_repeats);
      }
      if (working_.faces.empty()) return {};
      errors_ = context_.faults(working_.faces, constraints_.type);
      if (errors_.empty()) {
        if (apply({Step::cut, cut_around_holes}) || apply({Step::weld, weld_ties})) continue;
        (is_cavity_ ? cavities_ : shells_).push_back(std::move(working_.faces));
        return {};
      }
      const bool is_stuck = !seen.insert(fingerprint(working_.faces)).second;
      if (is_stuck || seen.size() > most_rounds + constraints_.surfaces.size()) return failure();
      const size_t steps_before = working_.steps.size();
      if (!take_a_step()) return failure();
      const bool has_filled = working_.steps.size() > steps_before && working_.steps.back().step == Step::fill;
      if (const auto objection =
              has_filled && is_whole_ ? objection_to_filling(context_, working_, constraints_) : std::nullopt)
        return objection;
    }
  }

  bool take_a_step() {
    if (errors_[0].code < Code::not_valid_2_manifold) return apply_first(for_polygons);
    if (apply_first(for_any_shell)) return true;
    if (is_open()) return false;
    return apply_first(for_closed_shells) || unite() || take_apart() || apply_first(for_one_body);
  }

  [[nodiscard]] bool is_open() const {
    return constraints_.must_be_closed() && has_open_edge(uses_of_edges(working_.faces));
  }

  bool apply_first(std::span<const Remedy> remedies) {
    return std::ranges::any_of(remedies, [&](const Remedy& remedy) { return apply(remedy); });
  }

  bool apply(const Remedy& remedy) {
    const StepInput at{context_, strategy_, errors_, constraints_.surfaces, constraints_.must_be_closed()};
    if (context_.settings.skips(remedy.step)) {
      WorkingShell copy = working_;
      has_skipped_ |= remedy.cure(copy, at);
      return false;
    }
    const size_t before = working_.steps.size();
    const bool has_changed = remedy.cure(working_, at);
    name_code(before);
    return has_changed;
  }

  void name_code(size_t first_note) {
    for (StepRecord& note : std::span(working_.steps).subspan(first_note)) {
      if (!note.code && !errors_.empty()) note.code = errors_[0].code;
    }
  }

  /// Rounding may make it necessary again.
  bool unite() {
    constexpr int most_unions = 4;
    if (!constraints_.must_be_closed() || unions_ >= most_unions) return false;
    for (const auto& component : components_of(uses_of_edges(working_.faces), working_.faces.size())) {
      const Faces faces = faces_among(working_.faces, component);
      if (unions_ > 0 || volume(faces) >= 0) continue;
      for (const Face& face : faces) around_cavities_.insert(face.origin);
    }
    const bool has_changed = apply({Step::unite, unite_bodies});
    unions_ += static_cast<int>(has_changed);
    return has_changed;
  }

  /// Bodies that have no edge in common, or that may be parted at those which they have, are mended one by one.
  bool take_apart() {
    if (!constraints_.must_be_closed()) return false;
    const EdgeUses edges = uses_of_edges(working_.faces);
    FaceSets sets = patches_of(edges, working_.faces.size());
    const auto is_closed = [&](const auto& set) { return Chain(faces_among(working_.faces, set)).empty(); };
    const auto is_air = [&](const auto& set) { return is_hidden(faces_among(working_.faces, set)); };
    const bool parts_edges = strategy_.keeps_apart || std::ranges::count_if(sets, is_air) + 1 >= std::ssize(sets);
    if (!parts_edges || !std::ranges::all_of(sets, is_closed)) sets = components_of(edges, working_.faces.size());
    if (sets.size() < 2) return false;
    for (const auto& set : sets) {
      Faces faces = faces_among(working_.faces, set);
      if (is_hidden(faces) && !context_.settings.skips(Step::drop_hidden)) {
        const size_t before = working_.steps.size();
        working_.drop_hidden(context_, faces);
        name_code(before);
        continue;
      }
      const bool is_inward = volume(faces) < 0;
      pending_.push_back({is_inward ? reversed(std::move(faces)) : std::move(faces), is_inward != is_cavity_});
    }
    working_.faces.clear();
    is_whole_ = false;
    return true;
  }

  /// Whether closed faces hold only air that a union has walled in, or are a film that rounding has left.
  [[nodiscard]] bool is_hidden(const Faces& faces) const {
    const double size = volume(faces);
    const auto was_cavity = [&](const Face& face) { return face.origin && around_cavities_.contains(face.origin); };
    const bool is_film = std::abs(size) <= context_.coincidence_tol * area(faces);
    return unions_ > 0 && (is_film || (size < 0 && std::ranges::none_of(faces, was_cavity)));
  }

  [[nodiscard]] RepairFailure failure() const {
    const Error& error = errors_[0];
    RepairFailure found{.code = error.code};
    if (error.place.face && std::cmp_less(error.place.face.index, working_.faces.size()))
      found.polygon = working_.faces[error.place.face.index].origin;
    if (has_skipped_) {
      found.obstacle = Obstacle::step_skipped;
    } else if (error.code >= Code::not_valid_2_manifold && is_open()) {
      found.obstacle = Obstacle::stays_open;
    } else if (error.code == Code::multiple_connected_components) {
      found.obstacle = Obstacle::falls_apart;
    }
    return found;
  }

  /// Each cavity goes to the smallest body around it.
  Outcome bodies() && {
    std::ranges::stable_sort(shells_, std::greater(), [](const Faces& faces) { return volume(faces); });
    Outcome outcome{.history = std::move(working_)};
    for (Faces& faces : shells_) outcome.bodies.push_back({.shells = {{std::move(faces)}}});
    for (Faces& faces : cavities_) {
      const auto body = std::find_if(outcome.bodies.rbegin(), outcome.bodies.rend(),
                                     [&](const Solid& one) { return is_mostly_within(faces, one.shells[0].faces); });
      if (body == outcome.bodies.rend()) return Outcome::failed({Obstacle::no_cure, Code::inner_shell_outside});
      body->shells.push_back({reversed(std::move(faces))});
    }
    return outcome;
  }

  struct Pending {
    Faces faces;  ///< facing outward
    bool is_cavity = false;
  };

  const RepairContext& context_;
  WorkingShell working_;
  const ShellConstraints& constraints_;
  const RepairStrategy& strategy_;
  Errors errors_;
  bool is_whole_ = true;  ///< it has not been taken apart
  bool is_cavity_ = false;
  bool has_skipped_ = false;
  int unions_ = 0;
  std::set<PolygonIndex> around_cavities_;  ///< the polygons of those that were there before any union
  std::vector<Pending> pending_;
  std::vector<Faces> shells_;
  std::vector<Faces> cavities_;
};

}  // namespace

Outcome attempt(const RepairContext& context, WorkingShell working, const ShellConstraints& constraints,
                const RepairStrategy& strategy) {
  return Attempt(context, std::move(working), constraints, strategy).run();
}

}  // namespace v3d::repair
