#pragma once

#include <optional>
#include <span>

#include "check/context.h"
#include "check/rules.h"
#include "check/warp.h"
#include "geometry/solid/triangulated_solid.h"
#include "prepare/shell.h"

namespace v3d {

/// A shell that is closed, connected and consistently oriented, and does not meet itself.
struct ClosedShell {
  const PreparedShell& prepared;
  const Warps& warps;
  const Mesh* mended = nullptr;
  bool has_direction = true;

  [[nodiscard]] const Mesh& mesh() const { return mended != nullptr ? *mended : prepared.mesh(); }
};

struct CheckedSolid {
  Findings findings;                       ///< places start at the solid
  std::optional<TriangulatedSolid> solid;  ///< if it was asked for, and the shells bound one
};

/// Requires the outer shell, and then any cavities. `are_sound` says that none was mended or is left out.
CheckedSolid check_solid(const Context& context, std::span<const ClosedShell> shells, bool are_sound, bool wants_solid);

}  // namespace v3d
