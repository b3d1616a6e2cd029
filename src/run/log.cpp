#include "run/log.h"

#include <fmt/format.h>
#include <spdlog/logger.h>
#include <spdlog/pattern_formatter.h>
#include <spdlog/sinks/base_sink.h>

#include "report/wording.h"
#include "system/disk.h"
#include "system/environment.h"
#include "system/failure.h"
#include "system/output.h"
#include "system/paths.h"

namespace v3d {
namespace {

/// spdlog's own sink for files does not notice when its last block cannot be written, and that for the terminal would
/// show other scripts as the bytes of their UTF-8 on a console of Windows.
class LineSink : public spdlog::sinks::base_sink<std::mutex> {
 public:
  LineSink(Output::Sink write, size_t lines_at_once) : output_(std::move(write)), lines_at_once_(lines_at_once) {}

 private:
  void sink_it_(const spdlog::details::log_msg& message) override {
    spdlog::memory_buf_t line;
    formatter_->format(message, line);
    output_ << std::string_view(line.data(), line.size());
    // So that a run that is killed leaves nearly all of its log.
    if (++lines_ % lines_at_once_ == 0) flush_();
  }
  void flush_() override { output_.flush(); }

  Output output_;
  size_t lines_at_once_;
  size_t lines_ = 0;
};

}  // namespace

void complain(const std::string& words) { print_error(diagnostic_line(for_terminal(words))); }

Log::Log(bool to_terminal, const std::string& file) {
  if (!to_terminal && file.empty()) return;
  logger_ = std::make_shared<spdlog::logger>("val3dity");
  if (to_terminal) logger_->sinks().push_back(std::make_shared<LineSink>(print_error, 1));
  logger_->set_error_handler([this](const std::string& cause) {
    if (!std::exchange(has_failed_, true)) complain(fmt::format("--log: {}; the log is not whole", cause));
    logger_->sinks().back()->set_level(spdlog::level::off);
  });
  if (!file.empty()) {
    // If that fails, making the file tells why.
    if (const std::string folder = folder_of(file); !folder.empty()) if_possible([&] { make_folders(folder); });
    const auto opened = std::make_shared<File>(File::create(file));
    const auto write = [opened](std::string_view bytes) { opened->write_all(bytes); };
    logger_->sinks().push_back(std::make_shared<LineSink>(write, 64));
  }
  logger_->set_formatter(
      std::make_unique<spdlog::pattern_formatter>("[%H:%M:%S.%e] %v", spdlog::pattern_time_type::local, "\n"));
}

Log::~Log() {
  if (logger_ && !has_failed_) logger_->flush();
}

void Log::line(const std::string& text) const {
  if (logger_) logger_->log(spdlog::level::info, spdlog::string_view_t(for_terminal(text)));
}

void Log::feature(const Verdict& verdict) const {
  if (!logger_) return;
  line(log_line(verdict));
  for_each_error(verdict, [&](const Error& error) { line(log_line(error)); });
}

void Log::file(const FileVerdict& file) const {
  if (!logger_) return;
  line(log_line(file));
  for (const Error& error : file.errors) line(log_line(error));
}

void Log::paths(const PathCounts& counts) const {
  line(fmt::format("pairs of solids settled by boxes: {}, by triangles: {}, by cubes: {}, by Nef polyhedra: {}",
                   counts.boxes.load(), counts.triangles.load(), counts.cubes.load(), counts.nef.load()));
}

}  // namespace v3d
