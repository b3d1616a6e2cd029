#pragma once

#include "check/context.h"
#include "check/rules.h"
#include "prepare/shell.h"

namespace v3d {

/// The faults of each polygon of a shell or surface. Places start at the solid.
Findings check_polygons(const Context& context, const PreparedShell& shell);

}  // namespace v3d
