#pragma once

#include "read/reader.h"

namespace v3d {

/// Reads CityJSONSeq from a descriptor line by line, as it arrives. Waits for the first line, and throws a
/// Failure if that is no header.
Reader open_live_sequence(int descriptor, const Settings& settings);

}  // namespace v3d
