#include "repair/strategy.h"

#include <array>

namespace v3d::repair {
namespace {

bool after_welding(const Experience& so_far) { return so_far.calls_to_revise({Step::weld, Step::split_edge}); }

bool after_trimming(const Experience& so_far) { return so_far.calls_to_revise({Step::imprint, Step::drop_hidden}); }

/// A shell that was closed all along has had its crossings cut by the union.
bool after_an_open_shell(const Experience& so_far) {
  const bool was_open = so_far.was_stuck || so_far.taken.contains(Step::fill);
  return was_open && (!so_far.has_passed || so_far.taken.contains(Step::unite));
}

bool after_blades(const Experience& so_far) { return so_far.has_met_blades; }

bool after_untangling(const Experience& so_far) {
  return so_far.calls_to_revise({Step::cut, Step::rebuild, Step::unite, Step::part_edge, Step::subtract});
}

constexpr auto strategies = std::to_array<RepairStrategy>({
    // For most faults: it closes gaps by welding, trims what bounds nothing, and fills the holes that are left.
    {.name = "stitch"},
    // For shells with details as small as their gaps, such as window frames, which welding would crush.
    {.name = "fill_gaps", .may_differ = after_welding, .is_rival = true, .welds_gaps = false},
    // For walls that only look like fins because the faces that would close them are missing.
    {.name = "fill_first", .may_differ = after_trimming, .is_rival = true, .trims_first = false},
    // For a roof and walls that run through each other, and have no edge where they meet.
    {.name = "trim_crossings", .may_differ = after_an_open_shell, .is_rival = true, .trims_crossings = true},
    // For a wedge that runs out to nothing, whose two sides then stay as surfaces beside the solid.
    {.name = "cancel_blades", .may_differ = after_blades, .is_rival = true, .cancels_blades = true},
    // For a warped polygon that folds through its neighbours when it is cut in the usual way.
    {.name = "cut_again", .may_differ = after_untangling, .cuts_again = true, .keeps_inverted = true},
    // For faces that collide in a tangle of edges a few centimetres long.
    {.name = "collapse_details", .may_differ = after_untangling, .cuts_again = true, .collapses_details = true},
});

}  // namespace

std::span<const RepairStrategy> repair_strategies() { return strategies; }

}  // namespace v3d::repair
