#include "cli/log.h"

#include <spdlog/logger.h>
#include <spdlog/sinks/basic_file_sink.h>
#include <spdlog/sinks/stdout_sinks.h>

#include "report/wording.h"

namespace v3d {

Log::Log(bool to_terminal, const std::string& file) {
  if (!to_terminal && file.empty()) return;
  logger_ = std::make_shared<spdlog::logger>("val3dity");
  if (to_terminal) logger_->sinks().push_back(std::make_shared<spdlog::sinks::stderr_sink_mt>());
  if (!file.empty()) logger_->sinks().push_back(std::make_shared<spdlog::sinks::basic_file_sink_mt>(file, true));
  logger_->set_pattern("[%H:%M:%S.%e] %v");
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
  line(words_of(remark(Topic::paths_taken, counts.boxes.load(), counts.triangles.load(), counts.cubes.load(),
                       counts.nef.load())));
}

}  // namespace v3d
