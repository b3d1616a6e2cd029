#pragma once

#include <cstdint>
#include <string>

namespace v3d {

/// Of the bytes of a file, or of an entry in an archive.
struct Digest {
  uint64_t size = 0;
  std::string sha256{};
};

}  // namespace v3d
