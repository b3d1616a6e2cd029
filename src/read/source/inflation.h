#pragma once

#include <cstdint>
#include <string_view>

#include "system/bytes.h"

namespace v3d {

/// Throws a Failure with 901 if that is beyond the limit.
void check_inflation(uint64_t inflated, uint64_t packed);

enum class Framing : uint8_t { none, gzip };

/// Adds what Deflate data holds to `result`, until that has about `most` bytes. Throws a Failure with 901 if the data
/// is damaged or inflates beyond the limit.
void inflate_into(Bytes& result, std::string_view packed, Framing framing, size_t most = SIZE_MAX);

}  // namespace v3d
