#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>
#include <random>

#include "system/bytes.h"
#include "system/disk.h"
#include "system/output.h"
#include "system/posix/errors.h"

namespace v3d {
namespace {

namespace fs = std::filesystem;
constexpr mode_t readable_by_all = 0666;

/// A name beside the target for the moment before the rename. Signals that end a program wait while it exists.
class Interim {
 public:
  explicit Interim(const fs::path& folder)
      : path_(folder / (".val3dity-" + std::to_string(std::random_device{}()) + ".part")) {
    sigset_t held;
    sigemptyset(&held);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) sigaddset(&held, signal);
    pthread_sigmask(SIG_BLOCK, &held, &before_);
  }
  Interim(const Interim&) = delete;
  Interim& operator=(const Interim&) = delete;
  ~Interim() {
    unlink(path_.c_str());
    pthread_sigmask(SIG_SETMASK, &before_, nullptr);
  }

  [[nodiscard]] const char* c_str() const { return path_.c_str(); }

 private:
  fs::path path_;
  sigset_t before_{};
};

bool is_no_plain_file(const std::string& path) { return is_folder(path) || is_device(path); }

fs::path target_of(const std::string& path) {
  std::error_code ignored;
  return fs::is_symlink(path, ignored) ? fs::weakly_canonical(path) : fs::absolute(path);
}

/// `make` gets a name beside the target, under which it leaves the whole file.
void replace(const std::string& path, const std::function<void(const char*)>& make) {
  const fs::path target = target_of(path);
  const Interim interim(target.parent_path());
  make(interim.c_str());
  if (rename(interim.c_str(), target.c_str()) != 0) throw_system_error(fmt::format("cannot write {}", path));
}

}  // namespace

File nameless_file_for([[maybe_unused]] const std::string& path) {
#ifdef O_TMPFILE
  if (path != "-" && !is_no_plain_file(path) && access("/proc/self/fd", X_OK) == 0)
    return {open(target_of(path).parent_path().c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, readable_by_all), path};
#endif
  return {};
}

void put_in_place(const File& nameless, const std::string& path) {
  const std::string handle = "/proc/self/fd/" + std::to_string(nameless.handle());
  replace(path, [&](const char* interim) {
    if (linkat(AT_FDCWD, handle.c_str(), AT_FDCWD, interim, AT_SYMLINK_FOLLOW) != 0)
      throw_system_error(fmt::format("cannot write {}", path));
  });
}

void write_file(const std::string& path, const std::function<void(Output&)>& write) {
  if (path == "-") return write_to(File::of(Stream::output), write);
  if (is_no_plain_file(path)) {
    const File device(open(path.c_str(), O_WRONLY | O_CLOEXEC), path);
    if (!device) throw_system_error(fmt::format("cannot write {}", path));
    return write_to(device, write);
  }
  if (const File nameless = nameless_file_for(path)) {
    write_to(nameless, write);
    return put_in_place(nameless, path);
  }

  // Where the file system has no nameless files, the content waits in TMPDIR and is copied at the end.
  Bytes waiting;
  write_through([&](std::string_view bytes) { waiting.append(bytes); }, write);
  waiting.seal();
  replace(path, [&](const char* interim) {
    const File file(open(interim, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, readable_by_all), path);
    if (!file) throw_system_error(fmt::format("cannot write {}", path));
    file.write_all(waiting.view());
    // Network file systems tell of a full disk only now.
    if (fsync(descriptor_of(file)) != 0) throw_system_error(fmt::format("cannot write {}", path));
  });
}

}  // namespace v3d
