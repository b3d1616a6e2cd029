#pragma once

#include <string>
#include <string_view>
#include <system_error>
#include <utility>

namespace v3d {

/// Throws the system's last error, with what was being done.
[[noreturn]] void throw_system_error(const std::string& action);

/// An open file, pipe or socket.
class Descriptor {
 public:
  Descriptor() = default;
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor();

  [[nodiscard]] int get() const { return number_; }
  explicit operator bool() const { return number_ >= 0; }

 private:
  int number_ = -1;
};

/// Writes everything, or throws with `name` in the message.
void write_all(int descriptor, std::string_view bytes, const std::string& name);

/// Reads what is there, up to `size` bytes; 0 at the end.
size_t read_some(int descriptor, char* buffer, size_t size, const std::string& name);

/// A whole file mapped for reading.
class Mapping {
 public:
  Mapping() = default;
  Mapping(int descriptor, size_t size, const std::string& name);
  Mapping(Mapping&& other) noexcept : bytes_(std::exchange(other.bytes_, {})) {}
  Mapping& operator=(Mapping other) noexcept {
    std::swap(bytes_, other.bytes_);
    return *this;
  }
  ~Mapping();

  [[nodiscard]] std::string_view bytes() const { return bytes_; }

  /// Lets go of the pages read so far. They come back if they are read again.
  void release() const;

 private:
  std::string_view bytes_;
};

}  // namespace v3d
