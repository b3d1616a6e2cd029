#include "system/file.h"

#include <sys/mman.h>
#include <unistd.h>

#include <cerrno>

namespace v3d {

void throw_system_error(const std::string& action) { throw std::system_error(errno, std::generic_category(), action); }

Descriptor::~Descriptor() {
  if (number_ >= 0) close(number_);
}

void write_all(int descriptor, std::string_view bytes, const std::string& name) {
  while (!bytes.empty()) {
    const ssize_t written = write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) throw_system_error("cannot write " + name);
    if (written > 0) bytes.remove_prefix(written);
  }
}

size_t read_some(int descriptor, char* buffer, size_t size, const std::string& name) {
  while (true) {
    if (const ssize_t count = read(descriptor, buffer, size); count >= 0) return count;
    if (errno != EINTR) throw_system_error("cannot read " + name);
  }
}

Mapping::Mapping(int descriptor, size_t size, const std::string& name) {
  void* start = mmap(nullptr, size, PROT_READ, MAP_PRIVATE, descriptor, 0);
  if (start == MAP_FAILED) throw_system_error("cannot map " + name);
  bytes_ = {static_cast<const char*>(start), size};
}

Mapping::~Mapping() {
  if (!bytes_.empty()) munmap(const_cast<char*>(bytes_.data()), bytes_.size());
}

void Mapping::release() const {
  if (!bytes_.empty()) madvise(const_cast<char*>(bytes_.data()), bytes_.size(), MADV_DONTNEED);
}

}  // namespace v3d
