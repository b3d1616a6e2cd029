#pragma once

#include "rewrite/gml/nodes.h"
#include "rewrite/splices.h"

namespace v3d::gml {

/// Adds the splices that turn what a frame held into what its live twin holds. Elements that have moved keep their
/// inner text, and new ones are laid out as those around them are.
void add_differences(const Node& frame, std::vector<Replacement>& splices);

}  // namespace v3d::gml
