#include "python/background_job.h"

#include <fmt/format.h>

#include <thread>
#include <utility>

#include "report/json_fields.h"
#include "report/wording.h"
#include "run/outputs.h"
#include "system/failure.h"

namespace v3d {
namespace {

using namespace std::chrono_literals;

/// As in the 2.6 layout. `names` has only the names of the run's files, which each verdict then gives.
std::string json_of(const Verdict& verdict, const Results& names) {
  return json_string(
      [&](JsonWriter& json) { JsonFields(json, {.error_id = path_of, .results = &names}).write(verdict); });
}

}  // namespace

BackgroundJob::BackgroundJob(JobRequest request)
    : mesh_(std::move(request.mesh)),
      streams_(request.streams),
      job_(job_of(request.options, checked_settings(request.options),
                  [this](const std::string& warning) { warnings_.push_back(warning); })) {
  if (mesh_) job_.inputs.mesh = mesh_->arrays();
  for (std::string& content : request.contents)
    job_.inputs.documents.push_back(std::make_shared<const Bytes>(std::move(content)));
  job_.settings.stop = &stop_;
  job_.settings.measures |= request.measures;
  job_.outputs.keeps_verdicts = !request.streams || request.measures;
  if (job_.outputs.repair == "-") job_.outputs.repair.clear();
  if (!request.worker.empty()) job_.worker = request.worker;
}

void BackgroundJob::work() {
  Results names;
  names.many = true;
  JobObserver observer{.on_warning = [this](const std::string& warning) { warnings_.push_back(warning); }};
  observer.on_started = [&](const Listing& listing) {
    if (job_.settings.repairs && job_.outputs.repair.empty() && listing.inputs.size() > 1)
      throw_usage("the repair of several models needs a folder as its output");
    for (const Input& input : listing.inputs) names.files.push_back({.name = input.name});
  };
  if (streams_) observer.on_verdict = [&](const Verdict& verdict) { pass_on(json_of(verdict, names)); };
  done_ = run_job(job_, observer);
  Deadline(0, &stop_).check();
  for (const FileVerdict& file : done_.results.files) {
    const auto wrong = std::ranges::find(file.errors, Code::wrong_input_parameters, &Error::code);
    if (wrong != file.errors.end()) throw Failure(*wrong);
    // A loop over the features would not notice that a file has broken off.
    if (streams_ && !file.errors.empty())
      warnings_.push_back(fmt::format("{}: {}", file.name, words_of(file.errors[0].cause)));
  }
  done_.results.time = time_now();
  const std::vector<std::string> failures = write_outputs(job_, done_);
  if (!failures.empty()) throw MachineError(failures[0]);
}

void BackgroundJob::do_here() {
  std::exception_ptr thrown;
  try {
    work();
  } catch (...) {
    thrown = std::current_exception();
  }
  job_.inputs = {};
  done_.listing = {};
  mesh_.reset();
  const std::lock_guard lock(mutex_);
  thrown_ = thrown;
  has_ended_ = true;
  changed_.notify_all();
}

void BackgroundJob::start() {
  constexpr size_t few_faces = 1000;
  {
    const std::lock_guard lock(mutex_);
    if (stop_) throw_stopped();
    has_started_ = true;
  }
  if (mesh_ && mesh_->faces.size() <= few_faces && !job_.settings.repairs) return do_here();
  std::thread([self = shared_from_this()] { self->do_here(); }).detach();
}

void BackgroundJob::pass_on(std::string verdict) {
  constexpr size_t most_waiting = 1024;
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [&] { return waiting_.size() < most_waiting || stop_; });
  waiting_.push_back(std::move(verdict));
  if (waiting_.size() == 1) changed_.notify_all();
}

std::optional<std::vector<std::string>> BackgroundJob::wait() {
  std::unique_lock lock(mutex_);
  changed_.wait_for(lock, 50ms, [&] { return has_ended_ || !waiting_.empty(); });
  if (waiting_.empty() && thrown_) std::rethrow_exception(thrown_);
  if (waiting_.empty() && has_ended_) return std::nullopt;
  changed_.notify_all();
  return std::exchange(waiting_, {});
}

void BackgroundJob::stop() {
  std::unique_lock lock(mutex_);
  stop_ = true;
  changed_.notify_all();
  changed_.wait_for(lock, 2s, [&] { return has_ended_ || !has_started_; });
}

std::string BackgroundJob::written_by(ReportWriter writer) const {
  return write_string([&](Output& output) { writer(output, done_.results, job_.outputs.reports); });
}

}  // namespace v3d
