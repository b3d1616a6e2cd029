#pragma once

#include "model/verdict.h"
#include "prepare/feature.h"
#include "prepare/per_template.h"
#include "run/measures/shell_sizes.h"

/// The volume, areas and footprint of each object at each LoD, for --report_objects. They are measured on prepared
/// geometry, in the unit of the tolerances. A figure that a fault makes meaningless is left out, and not estimated.
namespace v3d {

using TemplateSizes = PerTemplate<std::vector<ShellSizes>>;

/// For each object and LoD that has primitives, in their order. Those that the deadline cuts off have no numbers.
std::vector<Figures> figures_of(const Settings& settings, const PreparedFeature& feature, const Verdict& verdict,
                                TemplateSizes& templates);

/// As in Figures. It is the faces of these primitives that look down, or those that look up if they cover more, so an
/// open shell has one too. Of very many faces it is their box; empty if there are none, or the CRS is geocentric.
std::string footprint_of(const PreparedFeature& feature, std::span<const Index> primitives);

}  // namespace v3d
