#pragma once

#include "repair/outcome.h"

namespace v3d::repair {

/// A valid body that is compared with others.
struct Partner {
  const Solid& body;
  const History& history;
  const ShellConstraints& constraints;
};

/// What becomes of each. If they are left, the first has the setback.
using Outcomes = std::array<Outcome, 2>;

/// Takes two bodies out of each other. If they `are_members` of one composite, they are not moved apart for that, and
/// one may go.
Outcomes disentangle(const RepairContext& context, const std::array<Partner, 2>& partners, bool are_members);

/// Makes two bodies that just miss each other share a wall or floor.
Outcomes bring_together(const RepairContext& context, const std::array<Partner, 2>& partners);

}  // namespace v3d::repair
