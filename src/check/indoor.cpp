#include "check/indoor.h"

#include <map>
#include <set>

#include "check/pair.h"

namespace v3d {
namespace {

using Cell = IndoorGraph::Cell;
using State = IndoorGraph::State;
using Transition = IndoorGraph::Transition;

template <class Item>
const Item* find(const std::map<std::string_view, const Item*>& items, const std::string& id) {
  const auto found = items.find(id);
  return found == items.end() || id.empty() ? nullptr : found->second;
}

class IndoorChecker {
 public:
  IndoorChecker(const Context& context, const Feature& feature, const IndoorGraph& graph, const ValidSolids& parts)
      : context_(context), feature_(feature), graph_(graph), parts_(parts) {
    for (const Cell& cell : graph.cells) cells_.emplace(id_of(cell), &cell);
    for (const State& state : graph.states) states_.emplace(state.id, &state);
    for (const Transition& transition : graph.transitions) transitions_.emplace(transition.id, &transition);
    for (const Primitive& primitive : feature.primitives)
      solids_given_[primitive.object] += std::ssize(primitive.solids);
    for (Index i = 0; i < parts.origins.size(); ++i) solids_of_[parts.origins[i].object].push_back(i);
  }

  Findings run() && {
    const auto are_of_one_layer = [&](const ValidSolids::Origin& a, const ValidSolids::Origin& b) {
      return a.object != b.object && feature_.objects[a.object].whole == feature_.objects[b.object].whole;
    };
    Findings found = overlapping_parts(context_, parts_, are_of_one_layer, Code::cells_overlap);
    errors_ = std::move(found.errors);
    for (const Cell& cell : graph_.cells) check_links(cell);
    for (const State& state : graph_.states) {
      check_links(state);
      check_position(state);
    }
    for (const Transition& transition : graph_.transitions) {
      check_links(transition);
      check_adjacency(transition);
    }
    std::ranges::stable_sort(errors_, {}, &Error::code);
    found.errors = std::move(errors_);
    found.is_complete &= std::ranges::all_of(parts_.origins, &Warps::empty, &ValidSolids::Origin::warps);
    return found;
  }

 private:
  [[nodiscard]] const std::string& id_of(const Cell& cell) const { return feature_.objects[cell.object].id; }

  /// The valid solids of the cell that a state stands for, if both agree on that.
  [[nodiscard]] std::span<const Index> solids_of(const State* state) const {
    const Cell* cell = state == nullptr ? nullptr : find(cells_, state->cell);
    if (cell == nullptr || (!cell->state.empty() && cell->state != state->id)) return {};
    const auto found = solids_of_.find(cell->object);
    // Whether a warped cell holds a point or touches another is known only once it is flat.
    const auto is_warped = [&](Index solid) { return !parts_.origins[solid].warps.empty(); };
    if (found == solids_of_.end() || std::ssize(found->second) != solids_given_.at(cell->object) ||
        std::ranges::any_of(found->second, is_warped))
      return {};
    return found->second;
  }

  [[nodiscard]] Place place_of(std::span<const Index> solids) const {
    Place place = parts_.origins[solids[0]].place;
    if (solids.size() > 1) place.solid = {};
    return place;
  }

  void broken_link(const std::string& id, const Remark& cause, Offset offset, const State* near) {
    errors_.push_back(
        {.code = Code::primal_dual_xlinks_error, .place = {.object = id}, .cause = {cause}, .offset = offset});
    if (near != nullptr && near->point) errors_.back().location = to_vec(feature_.points[near->point]);
  }

  void check_links(const Cell& cell) {
    if (cell.state.empty()) return;
    const State* state = find(states_, cell.state);
    if (state != nullptr && state->cell == id_of(cell)) return;
    broken_link(id_of(cell), {state == nullptr ? Topic::state_is_missing : Topic::state_does_not_link_back, cell.state},
                cell.offset, state);
  }

  void check_links(const State& state) {
    const Cell* cell = find(cells_, state.cell);
    if (!state.cell.empty() && (cell == nullptr || cell->state != state.id)) {
      broken_link(state.id, {cell == nullptr ? Topic::cell_is_missing : Topic::cell_does_not_link_back, state.cell},
                  state.offset, &state);
    }
    for (const std::string& id : state.transitions) {
      const Transition* transition = find(transitions_, id);
      if (transition != nullptr && std::ranges::count(transition->states, state.id) > 0) continue;
      broken_link(state.id,
                  {transition == nullptr ? Topic::transition_is_missing : Topic::transition_does_not_link_back, id},
                  state.offset, &state);
    }
  }

  // A state need not list its transitions, and in real files lists those that leave it, so that is not asked.
  void check_links(const Transition& transition) {
    if (transition.states.size() != 2) {
      broken_link(transition.id, Remark(Topic::not_two_states, transition.states.size()), transition.offset, nullptr);
    }
    for (const std::string& id : transition.states) {
      if (find(states_, id) == nullptr)
        broken_link(transition.id, Remark(Topic::state_is_missing, id), transition.offset, nullptr);
    }
  }

  void check_position(const State& state) {
    context_.deadline.check();
    const auto solids = solids_of(&state);
    const auto holds_it = [&](Index solid) { return parts_.solids[solid].holds(feature_.points[state.point]); };
    if (solids.empty() || !state.point || std::ranges::any_of(solids, holds_it)) return;
    errors_.push_back({.code = Code::dual_vertex_outside_cell,
                       .place = place_of(solids),
                       .location = to_vec(feature_.points[state.point]),
                       .cause = {Remark(Topic::state, state.id)},
                       .offset = state.offset});
  }

  void check_adjacency(const Transition& transition) {
    if (transition.states.size() != 2) return;
    const auto ones = solids_of(find(states_, transition.states[0]));
    const auto others = solids_of(find(states_, transition.states[1]));
    if (ones.empty() || others.empty() || ones[0] == others[0] ||
        !joined_.insert(std::minmax(ones[0], others[0])).second)
      return;

    const Decimal tolerance = context_.settings.overlap_tol;
    const double reach = std::max(0.0, std::ceil(2 * to_double(context_.on_grid(tolerance))));
    bool touch = false;
    std::optional<Vec3> overlap;
    for (const Index a : ones) {
      for (const Index b : others) {
        Pair pair(context_, parts_.solids[a], parts_.solids[b], tolerance);
        if (!parts_.solids[a].box().grown(reach).meets(parts_.solids[b].box()) || !pair.touch()) continue;
        touch = true;
        if (reach > 0 && !overlap && pair.overlap()) overlap = pair.where();
      }
    }
    if (touch && !overlap) return;
    errors_.push_back(
        {.code = Code::primal_dual_adjacencies_inconsistent,
         .place = place_of(ones),
         .other = place_of(others),
         .location = overlap ? *overlap : Pair(context_, parts_.solids[ones[0]], parts_.solids[others[0]]).where(),
         .cause = {Remark(Topic::transition, transition.id)},
         .offset = transition.offset});
    if (reach > 0) errors_.back().tolerance = to_double(tolerance);
  }

  const Context& context_;
  const Feature& feature_;
  const IndoorGraph& graph_;
  const ValidSolids& parts_;
  std::map<std::string_view, const Cell*> cells_;
  std::map<std::string_view, const State*> states_;
  std::map<std::string_view, const Transition*> transitions_;
  std::map<Index, std::vector<Index>> solids_of_;  ///< from an object to their positions in the parts
  std::map<Index, std::ptrdiff_t> solids_given_;
  std::set<std::pair<Index, Index>> joined_;
  Errors errors_;
};

}  // namespace

Findings check_indoor(const Context& context, const Feature& feature, const IndoorGraph& graph,
                      const ValidSolids& cells) {
  return IndoorChecker(context, feature, graph, cells).run();
}

}  // namespace v3d
