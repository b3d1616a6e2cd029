#pragma once

#include "read/source/zip.h"

namespace v3d {

bool is_gzip(std::string_view head);

/// The content of gzip data, or only about its first `most` bytes.
Bytes gunzipped(std::string_view packed, size_t most = SIZE_MAX);

/// The content inside any layers of gzip, and of zip with a single file. Throws a Failure if a layer is damaged
/// or inflates beyond the limit.
Bytes unpacked(Bytes bytes, int layers_opened = 0);

}  // namespace v3d
