#include "system/process.h"

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <memory>

#include "system/environment.h"
#include "system/paths.h"
#include "system/windows/api.h"
// It needs the types of windows.h.
#include <shellapi.h>

namespace v3d {
namespace {

/// Without what a normal end runs, which could wait for a lock that another thread holds.
[[noreturn]] void end_at_once(DWORD status) {
  TerminateProcess(GetCurrentProcess(), status);
  std::_Exit(static_cast<int>(status));
}

struct LastWords {
  const char* message = nullptr;
  int status = 0;

  void say_if_any() const {
    if (message == nullptr) return;
    // print_error() allocates, and would come back here if that failed.
    DWORD written = 0;
    WriteFile(GetStdHandle(STD_ERROR_HANDLE), message, std::strlen(message), &written, nullptr);
    end_at_once(status);
  }
};

// A handler can be given nothing but through static storage.
LastWords on_lack_of_memory;
LastWords on_lost_mapping;

BOOL WINAPI on_interruption(DWORD /*event*/) {
  interruption().lock();
  end_at_once(STATUS_CONTROL_C_EXIT);
}

LONG WINAPI on_fault(EXCEPTION_POINTERS* fault) {
  if (fault->ExceptionRecord->ExceptionCode == EXCEPTION_IN_PAGE_ERROR) on_lost_mapping.say_if_any();
  return EXCEPTION_CONTINUE_SEARCH;
}

std::string path_of_module(HMODULE module) {
  return plain_path(text_from([&](wchar_t* buffer, DWORD size) { return GetModuleFileNameW(module, buffer, size); }));
}

}  // namespace

/// It stands before the C library's, by the linker's --wrap. That one may show a dialog, and ends with status 3, which
/// scripts would take for a verdict.
[[noreturn]] void quiet_abort() asm("__wrap_abort");
void quiet_abort() {
  if (errno == ENOMEM) on_lack_of_memory.say_if_any();
  end_at_once(STATUS_STACK_BUFFER_OVERRUN);
}

std::vector<std::string> start_program(int /*argc*/, char** /*argv*/) {
  // A worker that crashes must end, and not wait behind a dialog.
  SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX | SEM_NOOPENFILEERRORBOX);
  SetConsoleCtrlHandler(on_interruption, TRUE);
  if (const std::string limit = environment_variable(memory_limit_variable); !limit.empty())
    limit_memory(std::strtoull(limit.c_str(), nullptr, 10));
  // Those of main() have lost the letters that the system's code page lacks.
  int count = 0;
  const std::unique_ptr<wchar_t*[], decltype(&LocalFree)> all(CommandLineToArgvW(GetCommandLineW(), &count), LocalFree);
  std::vector<std::string> words;
  for (int i = 1; i < count; ++i) words.push_back(narrow(all[i]));
  return words;
}

/// A normal end kills the other threads wherever they are, and then runs clean-ups that may wait for their locks.
int end_program(int status) { end_at_once(status); }

std::string own_executable() { return path_of_module(nullptr); }

std::string own_folder() {
  HMODULE own = nullptr;
  GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT,
                     reinterpret_cast<const wchar_t*>(&function_of_module), &own);
  return folder_of(path_of_module(own));
}

void* function_of_module(const std::string& path, const char* function) {
  HMODULE module = LoadLibraryExW(native_path(path).c_str(), nullptr, LOAD_WITH_ALTERED_SEARCH_PATH);
  const FARPROC found = module == nullptr ? nullptr : GetProcAddress(module, function);
  if (found != nullptr) return reinterpret_cast<void*>(found);
  throw_last_error("cannot open {}", path);
}

std::string program_beside(const std::string& name) { return joined_path(folder_of(own_executable()), name + ".exe"); }

void end_on_abort_for_memory(const char* message, int status) { on_lack_of_memory = {message, status}; }

/// No write raises a signal here.
void survive_failed_writes() {}

void end_on_lost_mapping(const char* message, int status) {
  on_lost_mapping = {message, status};
  AddVectoredExceptionHandler(0, on_fault);
}

/// The parent's job object sees to that.
void end_with_parent() {}

}  // namespace v3d
