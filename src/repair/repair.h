#pragma once

#include "check/context.h"
#include "model/repaired_geometry.h"

/// Repair of one feature. It knows no format: the result is polygons that name the input's polygons which they came
/// from, and an editor of rewrite/ puts those into the text.
///
/// Each faulty shell becomes an indexed mesh (shell_mesh.h). An Attempt applies steps to it under one strategy, until
/// the run's own checks pass. The audit then compares the result with the input, and of the results that are still the
/// same building the one that changes least is taken. So what comes back is valid, lies within --repair_tol of the
/// input, and has only points that the file can hold. Where no such result is found, the geometry is left as it was,
/// with a reason.
namespace v3d {

struct RepairTask {
  Capacity capacity{};

  /// An instance may scale it, so nothing moves further than the tolerance of snapping.
  bool is_template = false;

  /// The polygons that have a material or a texture, in ascending order.
  std::vector<PolygonIndex> with_appearance{};

  /// The primitives that need not be checked again, in ascending order.
  std::vector<Index> known_valid{};
};

/// Whether --solidify would give one of its objects a Solid.
bool lacks_a_solid(const Feature& feature);

/// Mends the faults of a feature's own primitives, and those between its parts: the codes up to 601. Instances are
/// passed over, since their template is a feature of its own. Requires the feature's provenance, of which it uses the
/// numbers of the points, the scale and the translation. Throws a Failure at the deadline.
///
/// The answer depends on nothing but the arguments, and is empty for a feature that needs no repair.
RepairedGeometry repair_feature(const Feature& feature, const RepairTask& task, const Services& services,
                                const Deadline& deadline);

}  // namespace v3d
