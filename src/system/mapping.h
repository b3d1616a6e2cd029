#pragma once

#include <memory>
#include <string_view>
#include <utility>

#include "system/file.h"

namespace v3d {

/// Pages of a mapped file count as memory once they are read, until they are released. A pass over a file keeps about
/// so many bytes of it.
constexpr size_t resident_bytes = size_t{16} << 20;

/// Whether a pass that has come from one position to another, in either direction, should release what it has read.
constexpr bool is_time_to_release(uint64_t before, uint64_t now) {
  return before / resident_bytes != now / resident_bytes;
}

/// The same at the `count`th record of a pass that does not know their positions. One that lies apart from the others
/// costs a few pages.
constexpr bool is_time_to_release_at(uint64_t count, size_t bytes_of_each = size_t{16} << 10) {
  return is_time_to_release(count * bytes_of_each, (count + 1) * bytes_of_each);
}

/// A whole file mapped for reading.
class Mapping {
 public:
  /// Who else can change the file.
  enum class Owner : uint8_t { us, anyone };

  Mapping() = default;

  /// If anyone's file is cut short meanwhile, what it has lost reads as zeros, and the process goes on.
  Mapping(const File& file, size_t size, Owner owner);
  Mapping(Mapping&& other) noexcept : bytes_(std::exchange(other.bytes_, {})), watch_(std::move(other.watch_)) {}
  Mapping& operator=(Mapping other) noexcept {
    std::swap(bytes_, other.bytes_);
    std::swap(watch_, other.watch_);
    return *this;
  }
  ~Mapping();

  [[nodiscard]] std::string_view bytes() const { return bytes_; }

  /// Whether all that has been read so far is what the file held at the start. Safe to call from many threads.
  [[nodiscard]] bool is_intact() const;

  /// Lets go of the pages read so far. They come back if they are read again.
  void release() const;

 private:
  class Watch;

  std::string_view bytes_;
  std::shared_ptr<Watch> watch_;  ///< never shared, but a unique_ptr would need the whole type here
};

}  // namespace v3d
