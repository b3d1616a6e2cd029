#include <algorithm>
#include <array>
#include <memory>
#include <random>

#include "system/process.h"
#include "system/windows/api.h"

namespace v3d {
namespace {

/// As CommandLineToArgvW takes it apart again: backslashes count only before a quote.
std::wstring command_line_of(const std::vector<std::string>& command) {
  std::string line;
  for (const std::string& word : command) {
    line += line.empty() ? "\"" : " \"";
    size_t backslashes = 0;
    for (const char c : word) {
      line.append(c == '"' ? backslashes + 1 : 0, '\\').push_back(c);
      backslashes = c == '\\' ? backslashes + 1 : 0;
    }
    line.append(backslashes, '\\').push_back('"');
  }
  return wide(line);
}

}  // namespace

/// A process, which the system kills when its job closes: when this goes, or however we end.
struct StartedProcess {
  File job;
  File process;

  [[nodiscard]] DWORD wait() const {
    DWORD status = 0;
    WaitForSingleObject(handle_of(process), INFINITE);
    GetExitCodeProcess(handle_of(process), &status);
    return status;
  }
};

namespace {

/// It inherits only `streams`, though other threads are starting children too.
StartedProcess start(const std::vector<std::string>& command, std::array<HANDLE, 3> streams, DWORD flags) {
  StartedProcess started{owning(CreateJobObjectW(nullptr, nullptr)), {}};
  JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
  // Its own children have jobs of their own, and a browser that it opens must outlive it.
  limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_SILENT_BREAKAWAY_OK;
  if (SetInformationJobObject(handle_of(started.job), JobObjectExtendedLimitInformation, &limits, sizeof limits) == 0)
    throw_last_error("cannot start {}", command[0]);

  std::vector<File> copies;
  std::vector<HANDLE> inherited;
  for (HANDLE& stream : streams) {
    HANDLE self = GetCurrentProcess();
    if (stream == nullptr || DuplicateHandle(self, stream, self, &stream, 0, TRUE, DUPLICATE_SAME_ACCESS) == 0)
      continue;
    copies.push_back(owning(stream));
    inherited.push_back(stream);
  }
  SIZE_T size = 0;
  InitializeProcThreadAttributeList(nullptr, 2, 0, &size);
  std::vector<char> room(size);
  STARTUPINFOEXW startup{};
  startup.lpAttributeList = reinterpret_cast<LPPROC_THREAD_ATTRIBUTE_LIST>(room.data());
  InitializeProcThreadAttributeList(startup.lpAttributeList, 2, 0, &size);
  const std::unique_ptr<_PROC_THREAD_ATTRIBUTE_LIST, decltype(&DeleteProcThreadAttributeList)> attributes(
      startup.lpAttributeList, DeleteProcThreadAttributeList);
  UpdateProcThreadAttribute(attributes.get(), 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST, inherited.data(),
                            inherited.size() * sizeof(HANDLE), nullptr, nullptr);
  // PROC_THREAD_ATTRIBUTE_JOB_LIST, which MinGW's headers may lack. So there is no moment at which our end would leave
  // it.
  constexpr DWORD_PTR job_list = 0x2000D;
  HANDLE job = handle_of(started.job);
  if (UpdateProcThreadAttribute(attributes.get(), 0, job_list, &job, sizeof job, nullptr, nullptr) == 0)
    throw_last_error("cannot start {}", command[0]);
  startup.StartupInfo.cb = sizeof startup;
  startup.StartupInfo.dwFlags = STARTF_USESTDHANDLES;
  startup.StartupInfo.hStdInput = streams[0];
  startup.StartupInfo.hStdOutput = streams[1];
  startup.StartupInfo.hStdError = streams[2];

  std::wstring line = command_line_of(command);
  const std::wstring program = command[0].size() < MAX_PATH ? wide(command[0]) : native_path(command[0]);
  PROCESS_INFORMATION made{};
  const std::lock_guard until_started(interruption());
  if (CreateProcessW(program.c_str(), line.data(), nullptr, nullptr, inherited.empty() ? FALSE : TRUE,
                     flags | EXTENDED_STARTUPINFO_PRESENT, nullptr, nullptr, &startup.StartupInfo, &made) == 0)
    throw_last_error("cannot start {}", command[0]);
  CloseHandle(made.hThread);
  started.process = owning(made.hProcess);
  return started;
}

}  // namespace

/// Our end of a pipe in one direction. A transfer that does not end within a moment goes on in the next call.
class PipeEnd {
 public:
  /// Only a pipe with a name can be waited for with a limit. `theirs` gets the other end.
  PipeEnd(bool is_read, File& theirs) : event_(owning(CreateEventW(nullptr, TRUE, FALSE, nullptr))), is_read_(is_read) {
    std::random_device random;
    const std::string name = R"(\\.\pipe\val3dity-)" + std::to_string(uint64_t{random()} << 32U | random());
    const DWORD direction = is_read ? PIPE_ACCESS_INBOUND : PIPE_ACCESS_OUTBOUND;
    end_ = owning(CreateNamedPipeA(name.c_str(), direction | FILE_FLAG_OVERLAPPED | FILE_FLAG_FIRST_PIPE_INSTANCE,
                                   PIPE_REJECT_REMOTE_CLIENTS, 1, most, most, 0, nullptr));
    if (end_) theirs = open_shared(name, is_read ? GENERIC_WRITE | FILE_READ_ATTRIBUTES : GENERIC_READ, OPEN_EXISTING);
    if (!event_ || !theirs) throw_last_error("cannot make a channel to another process");
  }
  PipeEnd(const PipeEnd&) = delete;
  PipeEnd& operator=(const PipeEnd&) = delete;
  ~PipeEnd() {
    DWORD count = 0;
    if (!is_under_way_) return;
    CancelIoEx(handle_of(end_), &transfer_);
    GetOverlappedResult(handle_of(end_), &transfer_, &count, TRUE);
  }

  /// The bytes that were read, or those of `to_write` that were written. None if the other end has gone.
  std::optional<std::string_view> transfer(std::string_view to_write = {}) {
    constexpr DWORD moment_ms = 20;
    if (!is_under_way_) {
      transfer_ = {};
      transfer_.hEvent = handle_of(event_);
      const auto size = static_cast<DWORD>(to_write.copy(buffer_.data(), most));
      const BOOL is_done = is_read_ ? ReadFile(handle_of(end_), buffer_.data(), most, nullptr, &transfer_)
                                    : WriteFile(handle_of(end_), buffer_.data(), size, nullptr, &transfer_);
      if (is_done == 0 && GetLastError() != ERROR_IO_PENDING) return std::nullopt;
    }
    is_under_way_ = WaitForSingleObject(handle_of(event_), moment_ms) == WAIT_TIMEOUT;
    DWORD count = 0;
    if (!is_under_way_ && GetOverlappedResult(handle_of(end_), &transfer_, &count, TRUE) == 0) return std::nullopt;
    return std::string_view(buffer_.data(), count);
  }

 private:
  static constexpr DWORD most = 64 << 10;

  File event_;
  File end_;
  bool is_read_;
  bool is_under_way_ = false;
  OVERLAPPED transfer_{};
  std::array<char, most> buffer_{};
};

/// No program can take another's place here, so this one waits for it.
void become(const std::vector<std::string>& command) {
  const std::array streams{GetStdHandle(STD_INPUT_HANDLE), GetStdHandle(STD_OUTPUT_HANDLE),
                           GetStdHandle(STD_ERROR_HANDLE)};
  std::_Exit(static_cast<int>(start(command, streams, 0).wait()));
}

struct Child::Parts {
  File their_input;
  File their_output;
  PipeEnd input{false, their_input};
  PipeEnd output{true, their_output};
  StartedProcess started{};
};

/// It has no console, so Ctrl-C reaches only us, and cannot pass for its crash.
Child::Child(const std::vector<std::string>& command, bool with_errors, const File* /*shared*/)
    : parts_(std::make_unique<Parts>()) {
  const File input = std::move(parts_->their_input);
  const File output = std::move(parts_->their_output);
  parts_->started = start(command, {handle_of(input), handle_of(output), with_errors ? handle_of(output) : nullptr},
                          DETACHED_PROCESS);
}

Child::~Child() {
  TerminateProcess(handle_of(parts_->started.process), STATUS_CONTROL_C_EXIT);
  wait();
}

bool Child::send(std::string_view& bytes) const {
  const auto sent = parts_->input.transfer(bytes);
  if (sent) bytes.remove_prefix(sent->size());
  return sent.has_value();
}

bool Child::receive(std::string& output) const {
  const auto received = parts_->output.transfer();
  if (received) output.append(*received);
  return received.has_value();
}

/// The status of a crash has its highest bit set.
int Child::wait() { return static_cast<int>(parts_->started.wait()); }

}  // namespace v3d
