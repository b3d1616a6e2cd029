#include "system/file.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>

#include <filesystem>
#include "system/paths.h"
#include "system/posix/errors.h"
#include "system/posix/kernel.h"

namespace v3d {

File::~File() {
  if (handle_ != none && !is_standard_) close(descriptor_of(*this));
}

File File::of(Stream stream) {
  constexpr std::array names{"standard input", "standard output", "standard error"};
  static_assert(STDIN_FILENO == 0 && STDOUT_FILENO == 1 && STDERR_FILENO == 2);
  File file(static_cast<Handle>(stream), names[static_cast<size_t>(stream)]);
  file.is_standard_ = true;
  return file;
}

File File::open(const std::string& path) {
  File file(path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0) : ::open(path.c_str(), O_RDONLY | O_CLOEXEC), path);
  if (!file) throw_system_error(fmt::format("cannot open {}", path));
  start_at_the_beginning(file);
  return file;
}

File File::create(const std::string& path) {
  constexpr mode_t for_all = 0666;
  File file(::open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, for_all), path);
  if (!file) throw_system_error(fmt::format("cannot write {}", path));
  return file;
}

File File::nameless(const std::string& folder, std::string name) {
  std::string path = joined_path(folder, ".val3dity-XXXXXX");
  File file(mkostemp(path.data(), O_CLOEXEC), std::move(name));
  if (!file) throw_system_error(fmt::format("cannot create {}", file.name()));
  unlink(path.c_str());
  return file;
}

std::optional<File> File::lock(const std::string& folder) {
  File file = open(folder);
  if (flock(descriptor_of(file), LOCK_EX | LOCK_NB) != 0) return std::nullopt;
  return file;
}

size_t File::read_some(char* buffer, size_t size) const {
  while (true) {
    if (const ssize_t count = read(descriptor_of(*this), buffer, size); count >= 0) return count;
    if (errno != EINTR) throw_system_error(fmt::format("cannot read {}", name_));
  }
}

void File::write_all(std::string_view bytes) const {
  while (!bytes.empty()) {
    const ssize_t written = write(descriptor_of(*this), bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) throw_system_error(fmt::format("cannot write {}", name_));
    if (written > 0) bytes.remove_prefix(written);
  }
}

std::optional<uint64_t> File::mappable_size() const {
  struct stat status {};
  if (fstat(descriptor_of(*this), &status) != 0) throw_system_error(fmt::format("cannot open {}", name_));
  if (!S_ISREG(status.st_mode) || lseek(descriptor_of(*this), 0, SEEK_CUR) != 0) return std::nullopt;
  return status.st_size;
}

void print_error(std::string_view text) noexcept {
  while (!text.empty()) {
    const ssize_t written = write(STDERR_FILENO, text.data(), text.size());
    if (written < 0 && errno != EINTR) return;
    if (written > 0) text.remove_prefix(written);
  }
}

void require_writable(const std::string& folder, const std::string& file) {
  if (access(folder.c_str(), W_OK) != 0) throw_system_error(fmt::format("cannot write {}", file));
}

bool is_same_file(const std::string& path, const std::string& other) {
  std::error_code ignored;
  return std::filesystem::equivalent(path, other == "-" ? "/dev/stdin" : other, ignored);
}

}  // namespace v3d
