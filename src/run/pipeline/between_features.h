#pragma once

#include "report/results.h"
#include "run/pipeline/feature_result.h"

namespace v3d {

/// The checks that need more than one feature.
struct BetweenFeatures {
  Neighbours neighbours;
  Terrain terrain;
  UniqueIds ids;

  void add(const Subject& subject, const FeatureResult& result);

  /// Amends the verdicts. `tin` is null unless one serves all inputs.
  void finish(const Services& services, const SharedTin* tin, Results& results);
};

}  // namespace v3d
