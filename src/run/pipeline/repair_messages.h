#pragma once

#include <string>
#include <string_view>

#include "run/pipeline/repairer.h"

/// The arguments and the answer of repair_feature() as bytes, for a worker process of the same release.
namespace v3d {

std::string packed_request(const Feature& feature, const RepairTask& task, const Settings& settings, double seconds);

/// Mends what a request holds, and packs the answer.
std::string answer_to_request(std::string_view request, NefService& nef);

RepairedGeometry unpacked_geometry(std::string_view answer);

}  // namespace v3d
