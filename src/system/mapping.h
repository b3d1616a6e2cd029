#pragma once

#include <memory>
#include <string_view>

#include "system/file.h"

namespace v3d {

/// A whole file mapped for reading.
class Mapping {
 public:
  /// Who else can change the file.
  enum class Owner : uint8_t { us, anyone };

  Mapping();

  /// If anyone's file is cut short meanwhile, what it has lost reads as zeros, and the process goes on.
  Mapping(const File& file, size_t size, Owner owner);
  Mapping(Mapping&& other) noexcept;
  Mapping& operator=(Mapping other) noexcept;
  ~Mapping();

  [[nodiscard]] std::string_view bytes() const { return bytes_; }

  /// Whether all that has been read so far is what the file held at the start. Safe to call from many threads.
  [[nodiscard]] bool is_intact() const;

  /// Lets go of the pages read so far. They come back if they are read again.
  void release() const;

 private:
  class Watch;

  std::string_view bytes_;
  std::unique_ptr<Watch> watch_;
};

}  // namespace v3d
