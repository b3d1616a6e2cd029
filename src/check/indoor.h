#pragma once

#include "check/valid_solids.h"
#include "model/feature.h"

namespace v3d {

/// 701 to 704 for an indoor model. `cells` holds the solids of its valid cells.
Findings check_indoor(const Context& context, const Feature& feature, const IndoorGraph& graph,
                      const ValidSolids& cells);

}  // namespace v3d
