#pragma once

#include <concepts>
#include <functional>
#include <string>
#include <string_view>

#include "system/file.h"

namespace v3d {

/// Buffered text on its way somewhere.
class Output {
 public:
  using Sink = std::function<void(std::string_view)>;
  explicit Output(Sink sink) : sink_(std::move(sink)) {}

  Output& operator<<(std::string_view text) {
    if (buffer_.size() + text.size() > block) flush();
    if (text.size() > block) {
      sink_(text);
    } else {
      buffer_.append(text);
    }
    return *this;
  }

  Output& operator<<(std::same_as<char> auto c) {
    if (buffer_.size() >= block) flush();
    buffer_.push_back(c);
    return *this;
  }

  void flush() {
    sink_(buffer_);
    buffer_.clear();
  }

 private:
  static constexpr size_t block = 256 << 10;

  Sink sink_;
  std::string buffer_;
};

/// Has `write` fill a file that appears at `path` only once it is whole; "-" is standard output. Until then it has
/// no name, so neither an error nor a signal leaves anything behind. Throws if it cannot be written.
void write_file(const std::string& path, const std::function<void(Output&)>& write);

/// The two halves of write_file, for content that is to be read before it appears. The first gives a file without a
/// name in the folder of `path`; none if the system cannot name it later, or if `path` is no place for a plain file.
File nameless_file_for(const std::string& path);
void put_in_place(const File& nameless, const std::string& path);

/// Hands all that `write` writes to `sink`.
inline void write_through(const Output::Sink& sink, const std::function<void(Output&)>& write) {
  Output output(sink);
  write(output);
  output.flush();
}

/// The same, to a file that is open.
inline void write_to(const File& file, const std::function<void(Output&)>& write) {
  write_through([&](std::string_view bytes) { file.write_all(bytes); }, write);
}

/// What `write` writes.
inline std::string write_string(const std::function<void(Output&)>& write) {
  std::string text;
  write_through([&](std::string_view bytes) { text.append(bytes); }, write);
  return text;
}

}  // namespace v3d
