// macOS does not hold mapped memory, which is all that malloc uses, to RLIMIT_DATA. So a thread watches the process's
// footprint, and ends it as a library would that has run out of memory.

#include <mach/mach.h>

#include <atomic>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <thread>

#include "system/process.h"

namespace v3d {
namespace {

std::atomic<uint64_t> most_footprint = 0;

uint64_t footprint() {
  task_vm_info_data_t info{};
  mach_msg_type_number_t count = TASK_VM_INFO_COUNT;
  const kern_return_t result = task_info(mach_task_self(), TASK_VM_INFO, reinterpret_cast<task_info_t>(&info), &count);
  return result == KERN_SUCCESS ? info.phys_footprint : 0;
}

}  // namespace

std::vector<std::string> start_program(int argc, char** argv) {
  if (const char* limit = std::getenv(memory_limit_variable)) limit_memory(std::strtoull(limit, nullptr, 10));
  return {argv + 1, argv + argc};
}

void limit_memory(uint64_t bytes) {
  if (bytes == 0) return;
  setenv(memory_limit_variable, std::to_string(bytes).c_str(), 1);
  if (most_footprint.exchange(bytes) != 0) return;
  std::thread([] {
    while (footprint() <= most_footprint) std::this_thread::sleep_for(std::chrono::milliseconds(20));
    errno = ENOMEM;
    // Unlike abort(), this runs the handler on this thread, whose errno that is.
    raise(SIGABRT);
    std::abort();
  }).detach();
}

std::optional<uint64_t> memory_limit() {
  return most_footprint == 0 ? std::nullopt : std::optional<uint64_t>(most_footprint);
}

}  // namespace v3d
