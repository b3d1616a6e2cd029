#pragma once

#include <optional>
#include <span>

#include "check/context.h"
#include "check/rules.h"
#include "geometry/solid/triangulated_solid.h"
#include "prepare/shell.h"

namespace v3d {

/// A shell that is closed, connected and consistently oriented, and does not meet itself.
struct ClosedShell {
  const PreparedShell& prepared;
  const Mesh& mesh;
};

struct CheckedSolid {
  Findings findings;                       ///< places start at the solid
  std::optional<TriangulatedSolid> solid;  ///< if it was asked for, and the shells bound one
};

/// Requires the outer shell, and then any cavities.
CheckedSolid check_solid(const Context& context, std::span<const ClosedShell> shells, bool wants_solid);

}  // namespace v3d
