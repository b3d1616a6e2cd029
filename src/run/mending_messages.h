#pragma once

#include <string>
#include <string_view>

#include "run/mender.h"

/// The arguments and the answer of mend() as bytes, for a worker process of the same release.
namespace v3d {

std::string packed_request(const Feature& feature, const RepairTask& task, const Settings& settings, double seconds);

/// Mends what a request holds, and packs the answer.
std::string answer_to_request(std::string_view request, NefService& nef);

Mending unpacked_mending(std::string_view answer);

}  // namespace v3d
