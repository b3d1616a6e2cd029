#include "system/bytes.h"

#include <array>

#include "system/disk.h"
#include "system/failure.h"
#include "system/output.h"

namespace v3d {
namespace {

constexpr size_t most_in_memory = size_t{4} << 20;
constexpr size_t worth_writing = 256 << 10;
constexpr uint64_t worth_mapping = 256 << 10;

void on_scratch_disk(const auto& work) {
  try {
    work();
  } catch (const std::system_error& error) {
    throw MachineError(error.what());
  }
}

}  // namespace

Bytes Bytes::of_file(const std::string& path) {
  const File file = File::open(path);
  Bytes bytes;
  if (const uint64_t size = file.mappable_size().value_or(0); size >= worth_mapping) {
    bytes.on_disk_ = size;
    bytes.mapping_ = Mapping(file, size, Mapping::Owner::anyone);
    return bytes;
  }
  std::array<char, 1 << 16> buffer;
  while (const size_t count = file.read_some(buffer.data(), buffer.size())) bytes.append({buffer.data(), count});
  bytes.seal();
  return bytes;
}

Bytes Bytes::bound_for(const std::string& path) {
  Bytes bytes;
  bytes.scratch_ = nameless_file_for(path);
  bytes.is_bound_ = static_cast<bool>(bytes.scratch_);
  return bytes;
}

void Bytes::append(std::string_view more) {
  if (memory_.size() + more.size() < (scratch_ ? worth_writing : most_in_memory)) {
    memory_.append(more);
  } else {
    spill(more);
  }
}

void Bytes::spill(std::string_view more) {
  on_scratch_disk([&] {
    if (!scratch_) scratch_ = File::nameless(scratch_folder(), "a temporary file in TMPDIR");
    scratch_.write_all(memory_);
    scratch_.write_all(more);
  });
  on_disk_ += memory_.size() + more.size();
  memory_.clear();
}

void Bytes::seal() {
  if (!scratch_) return;
  spill({});
  memory_.shrink_to_fit();
  if (on_disk_ > 0) on_scratch_disk([&] { mapping_ = Mapping(scratch_, on_disk_, Mapping::Owner::us); });
  File scratch = std::exchange(scratch_, {});
  if (is_bound_) waiting_ = std::move(scratch);
}

}  // namespace v3d
