// The program is linked with --wrap for these functions, so that they stand before the C library's for our code and
// for every library in it. They count what is allocated only once there is a limit. A job object could set one too, but
// it would also refuse a stack its next page, which is a crash and not an error.

#include <malloc.h>

#include <atomic>
#include <cerrno>

#include "system/process.h"
#include "system/windows/api.h"

// NOLINTBEGIN(bugprone-reserved-identifier,readability-*): the names are the linker's
extern "C" {
void* __real_malloc(size_t size);
void* __real_calloc(size_t items, size_t size);
void* __real_realloc(void* old, size_t size);
void __real_free(void* block);
}

namespace {

constinit std::atomic<uint64_t> most_allocated = 0;
constinit std::atomic<int64_t> allocated = 0;

bool is_limited() { return most_allocated.load(std::memory_order_relaxed) != 0; }

/// The heap has a header for each block.
int64_t size_of_block(void* block) { return block == nullptr ? 0 : static_cast<int64_t>(_msize(block)) + 16; }

void* within_limit(size_t size, void* old, const auto& allocate) {
  const int64_t before = size_of_block(old);
  if (size > most_allocated || allocated - before + static_cast<int64_t>(size) > static_cast<int64_t>(most_allocated)) {
    errno = ENOMEM;
    return nullptr;
  }
  void* block = allocate();
  if (block != nullptr || size == 0) allocated += size_of_block(block) - before;
  return block;
}

}  // namespace

extern "C" {
void* __wrap_malloc(size_t size) {
  return is_limited() ? within_limit(size, nullptr, [&] { return __real_malloc(size); }) : __real_malloc(size);
}

/// If the product overflows, the C library refuses it.
void* __wrap_calloc(size_t items, size_t size) {
  const auto allocate = [&] { return __real_calloc(items, size); };
  return is_limited() ? within_limit(items * size, nullptr, allocate) : allocate();
}

void* __wrap_realloc(void* old, size_t size) {
  return is_limited() ? within_limit(size, old, [&] { return __real_realloc(old, size); }) : __real_realloc(old, size);
}

void __wrap_free(void* block) {
  if (is_limited()) allocated -= size_of_block(block);
  __real_free(block);
}
}
// NOLINTEND(bugprone-reserved-identifier,readability-*)

namespace v3d {

void limit_memory(uint64_t bytes) {
  SetEnvironmentVariableA(memory_limit_variable, std::to_string(bytes).c_str());
  most_allocated = bytes;
}

std::optional<uint64_t> memory_limit() { return is_limited() ? std::optional<uint64_t>(most_allocated) : std::nullopt; }

}  // namespace v3d
