#pragma once

#include <functional>

#include "between/tile_log.h"
#include "report/results.h"
#include "run/pipeline/pipeline.h"
#include "run/pipeline/terrain_file.h"

namespace v3d {

struct RunOptions {
  OutputsWanted wanted{};
  bool keeps_verdicts = true;  ///< else only the totals

  TerrainFile* terrain = nullptr;  ///< of the run, if this is only one of its readings
  TileLog* log = nullptr;          ///< for a single input that is to be compared with others later

  /// Sees what the pipeline gives before it is kept. Errors between features are not in it yet.
  std::function<void(const FeatureResult&)> on_feature{};
  std::function<void(const FileVerdict&)> on_opened{};
  std::function<void(const FileVerdict&)> on_finished{};
  std::function<void(uint64_t)> on_advanced{};
};

/// Validates the inputs, with the checks between features if the settings ask for them. Throws a Failure with 903
/// if the terrain file cannot be used, and with 999 if the machine fails on it.
Results validate(const Listing& listing, const Services& services, const RunOptions& options);

}  // namespace v3d
