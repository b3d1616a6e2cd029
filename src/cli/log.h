#pragma once

#include <memory>
#include <string>

#include "check/context.h"
#include "model/verdict.h"

namespace spdlog {
class logger;
}

namespace v3d {

/// What --verbose and --log write. With neither, all calls do nothing.
class Log {
 public:
  Log(bool to_terminal, const std::string& file);

  void feature(const Verdict& verdict) const;
  void file(const FileVerdict& file) const;
  void paths(const PathCounts& counts) const;
  void line(const std::string& text) const;

 private:
  std::shared_ptr<spdlog::logger> logger_;
};

}  // namespace v3d
