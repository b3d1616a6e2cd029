#pragma once

#include "repair/working_shell.h"

namespace v3d::repair {

/// What has become of a shell or a solid: valid bodies, the largest first, or a failure.
struct Outcome {
  std::vector<Solid> bodies{};
  History history{};
  Faces loose{};  ///< valid polygons that bound nothing, and lie outside the bodies
  std::optional<RepairFailure> failure{};

  static Outcome failed(RepairFailure failure) { return {.failure = failure}; }
};

/// Undoes what the steps needed only on their way, as far as the bodies stay valid. The pieces of a polygon that are
/// all still there become one again, and a polygon that is as it was but for snapping gets its own points back. Of two
/// polygons that lay back to back, the one that looks outward is named. A sliver that no longer fits its label becomes
/// a filling.
void restore_polygons(const RepairContext& context, const ShellConstraints& constraints, Outcome& outcome);

/// Of the faces that were taken out, those that stick out of the bodies and their neighbours, as valid polygons. A
/// polygon that was taken out whole is given as the input has it.
Faces loose_surfaces_of(const RepairContext& context, const Outcome& outcome, const ShellConstraints& constraints);

/// Drops the faces that are, within the tolerance, inside closed ones or on them.
void drop_enclosed(const RepairContext& context, Faces& faces, std::vector<const Face*> closed);

}  // namespace v3d::repair
