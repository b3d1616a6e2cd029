#include "repair/strategy.h"

#include <array>

namespace v3d::repair {
namespace {

constexpr std::array welding{Step::weld, Step::split_edge};
constexpr std::array trimming{Step::imprint, Step::drop_hidden};
constexpr std::array uniting{Step::unite};
constexpr std::array untangling{Step::cut, Step::rebuild, Step::unite, Step::part_edge, Step::subtract};

constexpr auto strategies = std::to_array<RepairStrategy>({
    // For most faults: it closes gaps by welding, trims what bounds nothing, and fills the holes that are left.
    {.name = "stitch"},
    // For shells with details as small as their gaps, such as window frames, which welding would crush.
    {.name = "fill_gaps", .revises = welding, .is_rival = true, .welds_gaps = false},
    // For walls that only look like fins because the faces that would close them are missing.
    {.name = "fill_first", .revises = trimming, .is_rival = true, .trims_first = false},
    // For a roof and walls that run through each other, and have no edge where they meet.
    {.name = "trim_crossings", .revises = uniting, .is_rival = true, .trims_crossings = true},
    // For a wedge that runs out to nothing, whose two sides then stay as surfaces beside the solid.
    {.name = "cancel_blades", .is_rival = true, .cancels_blades = true},
    // For a warped polygon that folds through its neighbours when it is cut in the usual way.
    {.name = "cut_again", .revises = untangling, .cuts_again = true, .keeps_inverted = true},
    // For faces that collide in a tangle of edges a few centimetres long.
    {.name = "collapse_details", .revises = untangling, .cuts_again = true, .collapses_details = true},
});

}  // namespace

std::span<const RepairStrategy> repair_strategies() { return strategies; }

}  // namespace v3d::repair
