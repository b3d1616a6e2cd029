#pragma once

#include "repair/outcome.h"

namespace v3d::repair {

/// Mends the shells of a body, and then what is wrong between them. The first body of the outcome stands for it.
/// `outer` is the mesh of its outer shell. `before` is what has been done to it so far; its notes are not repeated.
Outcome repair_solid(const RepairContext& context, const Solid& body, ShellMesh outer, const History& before,
                     const ShellConstraints& constraints);

/// The same for what is left of a valid body without the space within `tool`, which faces outward.
Outcome subtract(const RepairContext& context, const Solid& body, std::span<const Face> tool, const History& before,
                 const ShellConstraints& constraints);

/// For a body that lies in one plane: its polygons as loose surfaces.
Outcome set_aside(const RepairContext& context, const Solid& body);

}  // namespace v3d::repair
