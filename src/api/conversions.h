#pragma once

#include "report/remarks.h"
#include "report/results.h"
#include "run/job.h"
#include "val3dity/validator.h"

/// Between the types of the library's callers and our own.
namespace val3dity {

/// Throws a Failure with 903 if they make no sense.
v3d::Settings settings_of(const Options& options);

FeatureVerdict verdict_of(const v3d::Verdict& verdict, const v3d::Listing& listing);
Summary summary_of(const v3d::Results& results);
std::optional<Acceptance> acceptance_of(const v3d::Results& results);
std::optional<Comparison> comparison_of(const v3d::Results& results);

/// In the 2.6 layout.
std::string report_of(v3d::Results results);

v3d::Job::Inputs in_memory(std::string text, const std::string& name);

/// The arrays must outlive it.
v3d::Job::Inputs in_memory(const Vertices& vertices, const Faces& faces);

/// Runs `work`, and lets only exceptions out that a caller can read: for a Failure, a std::runtime_error if the machine
/// has failed, and else a std::invalid_argument.
auto for_caller(const auto& work) {
  try {
    return work();
  } catch (const v3d::Failure& failure) {
    if (failure.error().code == v3d::Code::unknown_error) throw std::runtime_error(failure.what());
    throw std::invalid_argument(failure.what());
  }
}

}  // namespace val3dity
