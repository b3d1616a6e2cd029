#pragma once

#include <cstdint>
#include <vector>

#include "model/feature.h"

namespace v3d {

/// For the HTML report's search: the distinct hashes of the ids of a feature's parts, primitives, solids, shells and
/// polygons. The ids themselves would make the page several times as large. A hash is the 32-bit FNV-1a of the id's
/// bytes, with A to Z in lower case; report_template/search.js computes the same, and report folders store it.
std::vector<uint32_t> id_hashes_of(const Feature& feature);

}  // namespace v3d
