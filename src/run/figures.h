#pragma once

#include "model/verdict.h"
#include "prepare/feature.h"

namespace v3d {

/// For each object and LoD that has primitives, in their order. Those that the deadline cuts off have no numbers.
std::vector<Figures> figures_of(const Settings& settings, const PreparedFeature& feature, const Verdict& verdict);

}  // namespace v3d
