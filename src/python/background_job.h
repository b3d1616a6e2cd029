#pragma once

#include <atomic>
#include <condition_variable>
#include <mutex>

#include "options/options.h"
#include "report/writers.h"
#include "rewrite/arrays_editor.h"

/// The Python package's side of a run. Its options become the command's, and those a Job, so its verdicts and files are
/// the command's. The job runs on a thread of its own while the interpreter waits in short turns, and so sees Ctrl-C.
/// Verdicts cross as JSON in the 2.6 layout.
namespace v3d {

/// What Python asks for. It has paths among the options, or else contents or a mesh.
struct JobRequest {
  CommandOptions options;
  std::vector<std::string> contents{};
  std::optional<OwnedMesh> mesh{};
  std::string worker{};  ///< the command, in which Nef polyhedra and repairs run; empty for this process
  bool streams = false;
  bool measures = false;
};

/// One job and its results. It knows nothing of Python, so it runs without the interpreter's lock.
class BackgroundJob : public std::enable_shared_from_this<BackgroundJob> {
 public:
  /// Throws a Failure with 903 if the options make no sense.
  explicit BackgroundJob(JobRequest request);

  /// On a thread of its own, unless it is over before one could start. Throws a Failure if it has been stopped.
  void start();

  /// Waits a moment for verdicts or for the end, and gives the verdicts as JSON. None once there is nothing more to
  /// wait for, and then it throws what the job has thrown.
  std::optional<std::vector<std::string>> wait();

  /// Returns when the job has ended, or has had time to and must be waiting for input. It writes nothing more.
  void stop();

  // These require that it has ended.

  [[nodiscard]] const Results& results() const { return done_.results; }
  [[nodiscard]] const Notes& warnings() const { return warnings_; }
  [[nodiscard]] std::string written_by(ReportWriter writer) const;

  /// If it was to be kept in memory, and could be made.
  [[nodiscard]] const std::shared_ptr<const Bytes>& repaired() const { return done_.repaired; }

 private:
  void work();
  void do_here();
  void pass_on(std::string verdict);

  std::optional<OwnedMesh> mesh_;
  bool streams_;
  Notes warnings_;
  Job job_;
  JobResult done_;

  std::atomic<bool> stop_ = false;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<std::string> waiting_;
  bool has_started_ = false;
  bool has_ended_ = false;
  std::exception_ptr thrown_;
};

}  // namespace v3d
