#pragma once

#include "check/context.h"
#include "check/rules.h"
#include "prepare/shell.h"

namespace v3d {

/// The faults of a shell, or with `must_be_closed` off of a CompositeSurface. Requires sound polygons, and at least
/// one. Places start at the solid.
Findings check_shell(const Context& context, const PreparedShell& shell, bool must_be_closed);

}  // namespace v3d
