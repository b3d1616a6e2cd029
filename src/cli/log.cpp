#include "cli/log.h"

#include <spdlog/logger.h>
#include <spdlog/sinks/basic_file_sink.h>
#include <spdlog/sinks/stdout_sinks.h>

#include "report/wording.h"

namespace v3d {
namespace {

std::string text_of(const Error& error) {
  return "  " + std::to_string(number(error.code)) + " " + std::string(info(error.code).name) + " " + path_of(error) +
         " " + info_of(error);
}

}  // namespace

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
  line(verdict.type + " " + verdict.id + (verdict.valid() ? ": valid" : ": invalid"));
  for_each_error(verdict, [&](const Error& error) { line(text_of(error)); });
}

void Log::file(const FileVerdict& file) const {
  if (!logger_) return;
  line("end of " + file.name + (file.format.empty() ? "" : " (" + file.format + ")"));
  for (const Error& error : file.errors) line(text_of(error));
}

void Log::paths(const PathCounts& counts) const {
  line("pairs of solids settled by boxes: " + std::to_string(counts.boxes) +
       ", by triangles: " + std::to_string(counts.triangles) + ", by cubes: " + std::to_string(counts.cubes) +
       ", by Nef polyhedra: " + std::to_string(counts.nef));
}

}  // namespace v3d
