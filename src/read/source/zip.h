#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "system/bytes.h"

/// Zip archives with zip64, by PKWARE's APPNOTE. What is damaged throws a Failure with 901, and what is encrypted or
/// packed otherwise than with Deflate one with 904.
namespace v3d {

bool is_zip(std::string_view head);

/// As the archive's directory describes it.
struct ZipEntry {
  std::string name;
  uint64_t size = 0;
  uint64_t packed_size = 0;
  uint64_t header = 0;  ///< where its own header starts
  uint32_t checksum = 0;
  uint16_t method = 0;
  bool is_encrypted = false;
};

/// The files in a zip archive, without folders and the resource forks that macOS adds. A name that occurs again
/// gets "~1", "~2" and so on, since each file needs a report of its own.
std::vector<ZipEntry> zip_entries(std::string_view archive);

/// An entry's content, or only about its first `most` bytes.
Bytes zip_content(const Bytes& archive, const ZipEntry& entry, size_t most = SIZE_MAX);

/// That of its content.
std::string stamp_of(const ZipEntry& entry);

}  // namespace v3d
