// The program is linked with --wrap for these functions, so that they stand before the C library's for our code and
// for every library in it. They count what is allocated only once there is a limit. A job object could set one too, but
// it would also refuse a stack its next page, which is a crash and not an error.

#include <malloc.h>

#include <atomic>
#include <cerrno>
#include <new>

#include "system/process.h"
#include "system/windows/api.h"

void* real_malloc(size_t size) asm("__real_malloc");
void* real_calloc(size_t items, size_t size) asm("__real_calloc");
void* real_realloc(void* old, size_t size) asm("__real_realloc");
void real_free(void* block) asm("__real_free");
void* counted_malloc(size_t size) asm("__wrap_malloc");
void* counted_calloc(size_t items, size_t size) asm("__wrap_calloc");
void* counted_realloc(void* old, size_t size) asm("__wrap_realloc");
void counted_free(void* block) asm("__wrap_free");

namespace {

constinit std::atomic<uint64_t> most_allocated = 0;
constinit std::atomic<int64_t> allocated = 0;

bool is_limited() { return most_allocated.load(std::memory_order_relaxed) != 0; }

/// The heap has a header for each block.
int64_t size_of_block(void* block) { return block == nullptr ? 0 : static_cast<int64_t>(_msize(block)) + 16; }

/// Whether a block fits beside what is allocated, and `more` bytes.
bool is_within_limit(size_t size, int64_t more) {
  return size <= most_allocated &&
         allocated + more + static_cast<int64_t>(size) <= static_cast<int64_t>(most_allocated);
}

void* within_limit(size_t size, void* old, const auto& allocate) {
  const int64_t before = size_of_block(old);
  if (!is_within_limit(size, -before)) {
    errno = ENOMEM;
    return nullptr;
  }
  void* block = allocate();
  if (block != nullptr || size == 0) allocated += size_of_block(block) - before;
  return block;
}

}  // namespace

void* counted_malloc(size_t size) {
  return is_limited() ? within_limit(size, nullptr, [&] { return real_malloc(size); }) : real_malloc(size);
}

/// If the product overflows, the C library refuses it.
void* counted_calloc(size_t items, size_t size) {
  const auto allocate = [&] { return real_calloc(items, size); };
  return is_limited() ? within_limit(items * size, nullptr, allocate) : allocate();
}

void* counted_realloc(void* old, size_t size) {
  return is_limited() ? within_limit(size, old, [&] { return real_realloc(old, size); }) : real_realloc(old, size);
}

void counted_free(void* block) {
  if (is_limited()) allocated -= size_of_block(block);
  real_free(block);
}

/// It stops short of the limit, since a thread's first exception takes memory from malloc, and aborts without it.
void* operator new(size_t size) {  // NOLINT(misc-new-delete-overloads): the library's delete calls free
  constexpr int64_t room_to_throw = 1 << 20;
  const bool has_room = !is_limited() || is_within_limit(size, room_to_throw);
  void* block = has_room ? counted_malloc(size) : nullptr;
  if (block == nullptr) throw std::bad_alloc();
  return block;
}

namespace v3d {

void limit_memory(uint64_t bytes) {
  SetEnvironmentVariableA(memory_limit_variable, std::to_string(bytes).c_str());
  most_allocated = bytes;
}

std::optional<uint64_t> memory_limit() { return is_limited() ? std::optional<uint64_t>(most_allocated) : std::nullopt; }

}  // namespace v3d
