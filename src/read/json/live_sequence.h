#pragma once

#include "read/reader.h"

namespace v3d {

/// Reads CityJSONSeq line by line, as it arrives. Waits for the first line, and throws a
/// Failure if that is no header.
Reader open_live_sequence(File input, const Settings& settings);

}  // namespace v3d
