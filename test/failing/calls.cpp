// Preloaded into the command, this makes calls of the C library fail as they do on a machine that is out of memory or
// disk. FAIL="KIND FIRST COUNT" names the calls, from 0: those that allocate, create, write or map. They are counted
// from the first file that the command opens. With TALLY set, how many there were is added to that file at the end.

#include <dlfcn.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <cstdarg>
#include <cstdio>
#include <cstdlib>
#include <cstring>

namespace {

std::array<char, 16> kind{};
long first = 0;
long count = 0;
std::atomic<bool> is_armed = false;
std::atomic<long> calls = 0;

bool fails(const char* wanted, int cause) {
  if (!is_armed || std::strcmp(kind.data(), wanted) != 0) return false;
  const long number = calls++;
  if (number < first || number >= first + count) return false;
  errno = cause;
  return true;
}

template <class Function>
Function* real(const char* name) {
  return reinterpret_cast<Function*>(dlsym(RTLD_NEXT, name));
}

__attribute__((constructor)) void start() {
  if (const char* plan = std::getenv("FAIL")) std::sscanf(plan, "%15s %ld %ld", kind.data(), &first, &count);
}

__attribute__((destructor)) void finish() {
  is_armed = false;
  const char* path = std::getenv("TALLY");
  if (FILE* file = path == nullptr ? nullptr : std::fopen(path, "a")) {
    std::fprintf(file, "%ld\n", calls.load());
    std::fclose(file);
  }
}

}  // namespace

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name, clang-diagnostic-reserved-identifier)
#pragma GCC visibility push(default)
extern "C" {

void* __libc_malloc(size_t size);
void* __libc_calloc(size_t items, size_t size);
void* __libc_realloc(void* old, size_t size);

void* malloc(size_t size) noexcept { return fails("allocate", ENOMEM) ? nullptr : __libc_malloc(size); }
void* calloc(size_t items, size_t size) noexcept {
  return fails("allocate", ENOMEM) ? nullptr : __libc_calloc(items, size);
}
void* realloc(void* old, size_t size) noexcept {
  return fails("allocate", ENOMEM) ? nullptr : __libc_realloc(old, size);
}

int open(const char* path, int flags, ...) {
  va_list rest;
  va_start(rest, flags);
  const mode_t mode = va_arg(rest, mode_t);
  va_end(rest);
  is_armed = true;
  const bool is_reading = (static_cast<unsigned>(flags) & static_cast<unsigned>(O_ACCMODE)) == O_RDONLY;
  if (fails("create", is_reading ? EMFILE : ENOSPC)) return -1;
  return static_cast<int>(syscall(SYS_openat, AT_FDCWD, path, flags, mode));
}

int mkostemp(char* pattern, int flags) {
  return fails("create", ENOSPC) ? -1 : real<int(char*, int)>("mkostemp")(pattern, flags);
}

int rename(const char* from, const char* to) noexcept {
  return fails("create", ENOSPC) ? -1 : renameat(AT_FDCWD, from, AT_FDCWD, to);
}

ssize_t write(int descriptor, const void* bytes, size_t size) {
  return descriptor != STDERR_FILENO && fails("write", ENOSPC) ? -1 : syscall(SYS_write, descriptor, bytes, size);
}

void* mmap(void* start, size_t size, int protection, int flags, int descriptor, off_t offset) noexcept {
  if (descriptor >= 0 && fails("map", ENOMEM)) return MAP_FAILED;
  return mmap64(start, size, protection, flags, descriptor, offset);
}

}  // extern "C"
#pragma GCC visibility pop
// NOLINTEND(readability-inconsistent-declaration-parameter-name, clang-diagnostic-reserved-identifier)
