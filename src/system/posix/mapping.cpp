// Reading a page that a mapped file no longer has raises SIGBUS. While anyone's file is mapped, a handler puts zeros
// in place of such pages and notes the loss. Every other SIGBUS goes to the handler that was there before, which is
// put back when the last such mapping goes, so that a host of the library keeps its own.

#include "system/mapping.h"

#include <fmt/format.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <mutex>

#include "system/posix/errors.h"
#include "system/posix/kernel.h"

namespace v3d {

/// Regions are used again but never freed, since the handler may be walking them at any time.
struct MappedRegion {
  std::atomic<char*> start{nullptr};
  std::atomic<size_t> size{0};
  std::atomic<bool> is_lost{false};
  MappedRegion* next = nullptr;
};

namespace {

/// A signal handler can be given nothing but through static storage.
struct Regions {
  std::atomic<MappedRegion*> first{nullptr};
  std::mutex mutex;  ///< not for the handler
  size_t in_use = 0;
  size_t page_size = 0;
  struct sigaction earlier {};
} regions;

bool fill_with_zeros(const char* address) {
  for (MappedRegion* region = regions.first; region != nullptr; region = region->next) {
    char* start = region->start;
    const size_t size = region->size;
    const size_t at = reinterpret_cast<uintptr_t>(address) - reinterpret_cast<uintptr_t>(start);
    if (start == nullptr || at >= size || start != region->start) continue;
    const size_t kept = at - at % regions.page_size;
    region->is_lost = true;
    return mmap(start + kept, size - kept, PROT_READ, MAP_FIXED | MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) != MAP_FAILED;
  }
  return false;
}

void on_bus_error(int signal, siginfo_t* details, void* context) {
  const bool is_fault = details->si_code > 0;
  if (is_fault && fill_with_zeros(static_cast<const char*>(details->si_addr))) return;
  const struct sigaction& earlier = regions.earlier;
  if ((static_cast<unsigned>(earlier.sa_flags) & static_cast<unsigned>(SA_SIGINFO)) != 0)
    return earlier.sa_sigaction(signal, details, context);
  if (earlier.sa_handler != SIG_DFL && earlier.sa_handler != SIG_IGN) return earlier.sa_handler(signal);
  sigaction(SIGBUS, &earlier, nullptr);
  raise(SIGBUS);
}

bool is_handler_ours() {
  struct sigaction current {};
  return sigaction(SIGBUS, nullptr, &current) == 0 && current.sa_sigaction == on_bus_error;
}

MappedRegion& claim_region(std::string_view bytes) {
  const std::lock_guard lock(regions.mutex);
  MappedRegion* region = regions.first;
  while (region != nullptr && region->start != nullptr) region = region->next;
  if (region == nullptr) regions.first = region = new MappedRegion{.next = regions.first};
  region->is_lost = false;
  region->size = bytes.size();
  region->start = const_cast<char*>(bytes.data());
  if (regions.in_use++ == 0 && !is_handler_ours()) {
    regions.page_size = sysconf(_SC_PAGESIZE);
    struct sigaction ours {};
    ours.sa_sigaction = on_bus_error;
    ours.sa_flags = SA_SIGINFO | SA_ONSTACK;
    sigaction(SIGBUS, &ours, &regions.earlier);
  }
  return *region;
}

void give_up(MappedRegion& region) {
  const std::lock_guard lock(regions.mutex);
  region.start = nullptr;
  if (--regions.in_use == 0 && is_handler_ours()) sigaction(SIGBUS, &regions.earlier, nullptr);
}

struct stat status_of(const File& file) {
  struct stat status {};
  if (fstat(descriptor_of(file), &status) != 0) throw_system_error(fmt::format("cannot map {}", file.name()));
  return status;
}

}  // namespace

/// It goes by the path and keeps no descriptor, of which a run with many threads would need too many.
class Mapping::Watch {
 public:
  Watch(const File& file, std::string_view bytes)
      : path_(file.name()), at_start_(status_of(file)), region_(claim_region(bytes)) {}
  Watch(const Watch&) = delete;
  Watch& operator=(const Watch&) = delete;
  ~Watch() { give_up(region_); }

  [[nodiscard]] bool is_intact() const {
    struct stat now {};
    const bool is_there = (path_ == "-" ? fstat(STDIN_FILENO, &now) : stat(path_.c_str(), &now)) == 0;
    // A file that was removed, or replaced by another, stays whole for those who have it mapped.
    if (is_there && now.st_dev == at_start_.st_dev && now.st_ino == at_start_.st_ino &&
        (static_cast<size_t>(now.st_size) != region_.size ||
         time_of_change(now).tv_sec != time_of_change(at_start_).tv_sec ||
         time_of_change(now).tv_nsec != time_of_change(at_start_).tv_nsec))
      region_.is_lost = true;
    return !region_.is_lost;
  }

 private:
  std::string path_;
  struct stat at_start_;
  MappedRegion& region_;
};

Mapping::Mapping(const File& file, size_t size, Owner owner) : Mapping() {
  void* start = mmap(nullptr, size, PROT_READ, MAP_PRIVATE, descriptor_of(file), 0);
  if (start == MAP_FAILED) throw_system_error(fmt::format("cannot map {}", file.name()));
  bytes_ = {static_cast<const char*>(start), size};
  if (owner == Owner::anyone) watch_ = std::make_shared<Watch>(file, bytes_);
}

Mapping::~Mapping() {
  watch_.reset();
  if (!bytes_.empty()) munmap(const_cast<char*>(bytes_.data()), bytes_.size());
}

bool Mapping::is_intact() const { return !watch_ || watch_->is_intact(); }

void Mapping::release() const {
  if (!bytes_.empty()) madvise(const_cast<char*>(bytes_.data()), bytes_.size(), MADV_DONTNEED);
}

}  // namespace v3d
