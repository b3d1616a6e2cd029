#pragma once

#include "model/verdict.h"
#include "prepare/feature.h"
#include "prepare/per_template.h"
#include "run/measures/shell_sizes.h"

namespace v3d {

using TemplateSizes = PerTemplate<std::vector<ShellSizes>>;

/// For each object and LoD that has primitives, in their order. Those that the deadline cuts off have no numbers.
std::vector<Figures> figures_of(const Settings& settings, const PreparedFeature& feature, const Verdict& verdict,
                                TemplateSizes& templates);

}  // namespace v3d
