#pragma once

#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "geometry/kernel/nef.h"
#include "run/pipeline/repairer.h"
#include "system/process.h"

namespace v3d {

/// Answers in the calling process, one question at a time. A deadline is heeded only between questions.
class LocalNef : public NefService {
 public:
  bool ask(const NefQuestion& question, const Deadline& deadline) override;
};

/// Answers and mends in worker processes, started when first needed. A thread cannot be stopped inside CGAL, but a
/// process can, and a crash there costs one answer.
class Workers : public NefService, public Repairer {
 public:
  /// The argument that tells the executable to call serve(). The release follows it.
  static constexpr std::string_view flag = "--worker";

  /// The executable is the val3dity command of this release; none for the running program.
  explicit Workers(std::string executable = {}) : executable_(std::move(executable)) {}

  bool ask(const NefQuestion& question, const Deadline& deadline) override;
  RepairedGeometry repair_feature(const Feature& feature, const RepairTask& task, const Services& services,
                                  const Deadline& deadline) override;

  /// Answers requests from standard input until it closes. Returns the exit status.
  static int serve(std::string_view release);

 private:
  enum class Request : uint8_t { nef_question, repair };

  std::string exchange(Request kind, const std::string& request, const Deadline& deadline);
  std::unique_ptr<Child> worker_given(std::string_view message, const Deadline& deadline);

  std::string executable_;
  std::mutex mutex_;
  std::vector<std::unique_ptr<Child>> idle_;
};

}  // namespace v3d
