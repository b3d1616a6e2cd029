#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

/// Files as the operating system has them. What fails throws a std::system_error that names the file.
///
/// The headers of system/ are all that the rest of the program knows of its platform. windows/ fills them, or posix/
/// together with linux/ or macos/. A path is always a std::string, which on Windows is UTF-8.
namespace v3d {

enum class Stream : uint8_t { input, output, error };

/// An open file or pipe.
class File {
 public:
  /// A descriptor, or a HANDLE.
  using Handle = intptr_t;

  File() = default;
  File(Handle handle, std::string name) : handle_(handle), name_(std::move(name)) {}
  File(File&& other) noexcept
      : handle_(std::exchange(other.handle_, none)), name_(std::move(other.name_)), is_standard_(other.is_standard_) {}
  File& operator=(File other) noexcept {
    std::swap(handle_, other.handle_);
    std::swap(name_, other.name_);
    std::swap(is_standard_, other.is_standard_);
    return *this;
  }
  ~File();

  /// A standard stream, as bytes. It stays open when this goes.
  static File of(Stream stream);

  /// For reading; "-" is standard input.
  static File open(const std::string& path);

  /// For writing, without what it held.
  static File create(const std::string& path);

  /// A new file that has no name in `folder`, and so cannot outlive the process. Messages call it `name`.
  static File nameless(const std::string& folder, std::string name);

  /// Keeps other processes from locking the folder until the result goes. None if one of them has it.
  static std::optional<File> lock(const std::string& folder);

  explicit operator bool() const { return handle_ != none; }
  [[nodiscard]] Handle handle() const { return handle_; }

  /// What messages call it: its path, if it was opened by one.
  [[nodiscard]] const std::string& name() const { return name_; }

  /// Reads what is there, up to `size` bytes; 0 at the end.
  size_t read_some(char* buffer, size_t size) const;
  void write_all(std::string_view bytes) const;

  /// The size of a file on disk of which nothing has been read yet; none for anything else.
  [[nodiscard]] std::optional<uint64_t> mappable_size() const;

  /// A path by which a child process can read the file while it is open here, though it may have no name.
  [[nodiscard]] std::string path_for_children() const;

 private:
  static constexpr Handle none = -1;

  Handle handle_ = none;
  std::string name_;
  bool is_standard_ = false;
};

/// Writes to standard error, of whose failure nobody could be told. A signal handler may call it.
void print_error(std::string_view text) noexcept;

/// Throws if `file` could not be made in `folder`.
void require_writable(const std::string& folder, const std::string& file);

/// Whether two paths lead to one file. The second may be "-" for standard input.
bool is_same_file(const std::string& path, const std::string& other);

}  // namespace v3d
