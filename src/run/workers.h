#pragma once

#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "geometry/kernel/nef.h"
#include "system/process.h"

namespace v3d {

/// Answers in the calling process, one question at a time. A deadline is heeded only between questions.
class LocalNef : public NefService {
 public:
  bool ask(const NefQuestion& question, const Deadline& deadline) override;
};

/// Answers in worker processes, started when first needed. A thread cannot be stopped inside CGAL, but a process
/// can, and a crash there costs one answer.
class NefWorkers : public NefService {
 public:
  /// The argument that tells the executable to call serve().
  static constexpr std::string_view flag = "--nef_worker";

  bool ask(const NefQuestion& question, const Deadline& deadline) override;

  /// Answers questions from standard input until it closes.
  static void serve();

 private:
  std::unique_ptr<Child> take_worker();

  std::mutex mutex_;
  std::vector<std::unique_ptr<Child>> idle_;
};

}  // namespace v3d
