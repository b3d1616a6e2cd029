#pragma once

#include "rewrite/gml/placement.h"

namespace v3d::gml {

/// Gives each shape its element, and makes the live member hold or link to them.
void assemble(Workspace& workspace, const Placement& placement, const std::vector<Root>& roots);

}  // namespace v3d::gml
