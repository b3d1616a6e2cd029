#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "system/bytes.h"

namespace v3d {

bool is_gzip(std::string_view head);
bool is_zip(std::string_view head);

/// The content inside any layers of gzip, and of zip with a single file. Throws a Failure if a layer is damaged
/// or inflates beyond the limit.
Bytes unpacked(Bytes bytes);

struct ZipEntry {
  std::string name;
  uint64_t size = 0;
  uint32_t checksum = 0;
  uint64_t directory_position = 0;
  uint64_t number = 0;
};

/// The files in a zip archive, without folders and the resource forks that macOS adds.
std::vector<ZipEntry> zip_entries(std::string_view archive);

/// An entry's content, or only about its first `most` bytes.
Bytes zip_content(std::string_view archive, const ZipEntry& entry, size_t most = SIZE_MAX);

}  // namespace v3d
