#pragma once

#include "repair/outcome.h"

namespace v3d::repair {

/// Of the faces that were taken out, those that stick out of the bodies and their neighbours, as valid polygons. A
/// polygon that was taken out whole is given as the input has it.
Faces loose_surfaces_of(const RepairContext& context, const Outcome& outcome, const ShellConstraints& constraints);

/// Drops the faces that are, within the tolerance, inside closed ones or on them.
void drop_enclosed(const RepairContext& context, Faces& faces, std::vector<const Face*> closed);

}  // namespace v3d::repair
