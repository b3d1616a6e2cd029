#pragma once

#include <functional>
#include <span>

#include "run/listing/input.h"
#include "run/pipeline/feature_result.h"

/// Reads and checks the inputs of a run. One thread opens them and cuts them into batches, any thread parses and checks
/// a batch, and the results are handed on in file order.
///
/// A feature's geometry lives only while its batch is checked, so whatever needs it (a drawing, a measure, a repair) is
/// made then, into a FeatureResult. What goes wrong costs a feature or a file, and not the run.
namespace v3d {

/// Where a run's results go. All is called in file order, by one thread at a time.
struct Receiver {
  /// A feature, whose id is its position if the file gives none, or input outside the features.
  std::function<void(FeatureResult&&)> result{};

  /// A file has been opened, or has failed to.
  std::function<void(const FileVerdict&)> opened{};

  /// A file has ended.
  std::function<void(FileVerdict&&)> finished{};

  /// About how many more bytes of the inputs are done.
  std::function<void(uint64_t)> advanced{};
};

/// Reads and checks the inputs on the threads that with_threads() has set, with a bounded amount of work in flight.
void run_pipeline(std::span<const Input> inputs, const Services& services, const OutputsWanted& wanted,
                  const Receiver& receiver);

}  // namespace v3d
