#include "system/bytes.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <filesystem>

namespace v3d {
namespace {

constexpr size_t most_in_memory = size_t{4} << 20;
constexpr off_t worth_mapping = 256 << 10;

}  // namespace

Bytes Bytes::of_file(const std::string& path) {
  const Descriptor file(path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                    : open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status {};
  if (!file || fstat(file.get(), &status) != 0) throw_system_error("cannot open " + path);
  Bytes bytes;
  if (S_ISREG(status.st_mode) && status.st_size >= worth_mapping && lseek(file.get(), 0, SEEK_CUR) == 0) {
    bytes.on_disk_ = status.st_size;
    bytes.mapping_ = Mapping(file.get(), bytes.on_disk_, path);
    return bytes;
  }
  std::array<char, 1 << 16> buffer;
  while (const size_t count = read_some(file.get(), buffer.data(), buffer.size(), path))
    bytes.append({buffer.data(), count});
  bytes.seal();
  return bytes;
}

void Bytes::append(std::string_view more) {
  memory_.append(more);
  if (memory_.size() >= most_in_memory) spill();
}

void Bytes::spill() {
  if (!scratch_) {
    std::string name = std::filesystem::temp_directory_path() / "val3dity-XXXXXX";
    scratch_ = Descriptor(mkostemp(name.data(), O_CLOEXEC));
    if (!scratch_) throw_system_error("cannot create a temporary file in TMPDIR");
    unlink(name.c_str());
  }
  write_all(scratch_.get(), memory_, "a temporary file in TMPDIR");
  on_disk_ += memory_.size();
  memory_.clear();
}

void Bytes::seal() {
  if (!scratch_) return;
  spill();
  memory_.shrink_to_fit();
  mapping_ = Mapping(scratch_.get(), on_disk_, "a temporary file");
  scratch_ = {};
}

}  // namespace v3d
