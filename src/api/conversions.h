#pragma once

#include "report/results.h"
#include "run/input.h"
#include "val3dity/validator.h"

/// Between the types of the library's callers and our own.
namespace val3dity {

/// Throws a Failure with 903 if they make no sense.
v3d::Settings settings_of(const Options& options);

Fault fault_of(const v3d::Error& error);
FeatureVerdict verdict_of(const v3d::Verdict& verdict, const v3d::Listing& listing);
Summary summary_of(const v3d::Results& results);

/// In the 2.6 layout.
std::string report_of(v3d::Results results);

v3d::Listing in_memory(std::string text, const std::string& name);

/// The arrays must outlive it.
v3d::Listing in_memory(const Vertices& vertices, const Faces& faces);

/// A std::runtime_error if the machine has failed, and else a std::invalid_argument.
[[noreturn]] void throw_for_caller(const v3d::Failure& failure);

}  // namespace val3dity
