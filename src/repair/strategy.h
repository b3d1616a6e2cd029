#pragma once

#include <algorithm>
#include <set>
#include <span>
#include <string_view>

#include "model/repair_step.h"

namespace v3d::repair {

/// What the strategies that were tried on a shell have met.
struct Experience {
  std::set<Step> taken{};   ///< for more than a hairline
  bool was_stuck = false;   ///< one of them found no step to take
  bool has_passed = false;  ///< one of them has passed the audit
  bool has_met_blades = false;

  /// Whether it is worth taking these steps otherwise: one was taken, or else nothing has got through.
  [[nodiscard]] bool calls_to_revise(std::initializer_list<Step> steps) const {
    return (was_stuck && !has_passed) || std::ranges::any_of(steps, [&](Step step) { return taken.contains(step); });
  }
};

/// The choices that a step cannot make by itself, since only the outcome tells which was right.
struct RepairStrategy {
  std::string_view name{};

  /// Whether it could come to another end than those before it. The first is not asked.
  bool (*may_differ)(const Experience&) = nullptr;

  /// It may change less than an earlier one that has passed the audit.
  bool is_rival = false;

  bool welds_gaps = true;          ///< up to the tolerance; else only hairlines, and wider gaps are filled
  bool trims_first = true;         ///< what bounds nothing is taken out before holes are filled
  bool trims_crossings = false;    ///< polygons that cross are cut along each other while the shell is still open
  bool cancels_blades = false;     ///< faces back to back cancel each other across the tolerance, not just a hairline
  bool cuts_again = false;         ///< warped faces are cut the other way, also where they only cause collisions
  bool keeps_inverted = false;     ///< where a shell has passed through itself and is inside out, that is material too
  bool collapses_details = false;  ///< where faces collide, edges and faces within the tolerance are taken for noise
};

/// In the order in which they are tried.
std::span<const RepairStrategy> repair_strategies();

}  // namespace v3d::repair
