#pragma once

#include "read/source/zip.h"

namespace v3d {

bool is_gzip(std::string_view head);

/// The content of gzip data, or only about its first `most` bytes.
Bytes gunzipped(std::string_view packed, size_t most = SIZE_MAX);

/// The content inside any layers of gzip, and of zip with a single file. Throws a Failure if a layer is damaged
/// or inflates beyond the limit.
Bytes unpacked(Bytes bytes);

/// Throws the Failure for an archive that lies deeper than the limit.
[[noreturn]] void throw_nested_too_deep();

}  // namespace v3d
