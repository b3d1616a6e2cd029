#pragma once

#include <memory>
#include <string>

#include "check/context.h"
#include "model/verdict.h"

namespace spdlog {
class logger;
}

namespace v3d {

/// A line on standard error.
void complain(const std::string& words);

/// What --verbose and --log write. With neither, all calls do nothing. If the file cannot be written to its end,
/// standard error says so, and the run goes on.
class Log {
 public:
  Log(bool to_terminal, const std::string& file);
  Log(const Log&) = delete;
  Log& operator=(const Log&) = delete;
  ~Log();

  void feature(const Verdict& verdict) const;
  void file(const FileVerdict& file) const;
  void paths(const PathCounts& counts) const;
  void line(const std::string& text) const;

 private:
  std::shared_ptr<spdlog::logger> logger_;
  bool has_failed_ = false;
};

}  // namespace v3d
