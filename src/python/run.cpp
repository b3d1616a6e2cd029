#include "python/run.h"

#include <fmt/format.h>

#include <thread>
#include <utility>

#include "report/json_fields.h"
#include "report/wording.h"
#include "run/listing/listing.h"
#include "run/pipeline/workers.h"
#include "system/failure.h"

namespace v3d {
namespace {

using namespace std::chrono_literals;

class KeptRepair : public Destination {
 public:
  explicit KeptRepair(std::shared_ptr<const Bytes>& place) : place_(place) {}

  RepairedFile take(const Input& /*input*/, const Format& /*format*/, std::shared_ptr<const Bytes> document) override {
    place_ = std::move(document);
    return {};
  }

 private:
  std::shared_ptr<const Bytes>& place_;
};

/// As in the 2.6 layout. `names` has only the names of the run's files, which each verdict then gives.
std::string json_of(const Verdict& verdict, const Results& names) {
  return write_string([&](Output& output) {
    JsonWriter json(output);
    JsonFields(json, {.error_id = path_of, .results = &names}).write(verdict);
  });
}

}  // namespace

Run::Run(Request request) : request_(std::move(request)), options_(options_of(std::move(request_.line))) {
  options_.warn = [this](const std::string& warning) { warnings_.push_back(warning); };
  options_.settings.stop = &stop_;
  options_.settings.measures |= request_.measures;
}

Listing Run::inputs(const Outputs& outputs) {
  if (!request_.mesh && request_.contents.empty()) return listing_of(options_, outputs);
  if (options_.has("report_dir")) throw_usage("report_dir needs inputs that are paths");
  Listing all{
      options_.has("input_name") ? options_.value("input_name") : "input", request_.contents.size() > 1, {}, {}};
  if (request_.mesh) all.inputs.push_back({.name = all.name, .mesh = request_.mesh->arrays()});
  for (size_t i = 0; i < request_.contents.size(); ++i) {
    Listing one =
        list_content(request_.contents.size() > 1 ? all.name + "-" + std::to_string(i) : all.name,
                     std::make_shared<const Bytes>(std::move(request_.contents[i])), options_.settings.tables);
    all.many |= one.many;
    std::ranges::move(one.inputs, std::back_inserter(all.inputs));
    std::ranges::move(one.other_files, std::back_inserter(all.other_files));
    for (const auto& [what, count] : one.passed_over) all.passed_over[what] += count;
  }
  return all;
}

void Run::work() {
  const Outputs outputs(options_);
  Workers workers(request_.worker);
  LocalNef local_nef;
  LocalRepairer local_repairer;
  Host host{request_.worker.empty() ? static_cast<NefService&>(local_nef) : workers,
            request_.worker.empty() ? static_cast<Repairer&>(local_repairer) : workers, nullptr,
            !request_.streams || request_.measures};
  Listing listing;
  if (options_.has("merge")) {
    results_ = merged_results(options_, outputs, host.nef);
  } else {
    listing = inputs(outputs);
    KeptRepair kept(repaired_);
    if (options_.value("repair") == "-") host.repaired = &kept;
    if (host.repaired != nullptr && listing.inputs.size() > 1)
      throw_usage("the repair of several models needs a folder as its output");
    Results names;
    names.many = true;
    for (const Input& input : listing.inputs) names.files.push_back({.name = input.name});
    if (request_.streams) host.on_verdict = [&](const Verdict& verdict) { pass_on(json_of(verdict, names)); };
    if (std::optional<Results> results = run_job(options_, outputs, listing, host)) results_ = *std::move(results);
  }
  Deadline(0, &stop_).check();
  for (const FileVerdict& file : results_.files) {
    const auto wrong = std::ranges::find(file.errors, Code::wrong_input_parameters, &Error::code);
    if (wrong != file.errors.end()) throw Failure(*wrong);
    // A loop over the features would not notice that a file has broken off.
    if (request_.streams && !file.errors.empty())
      warnings_.push_back(fmt::format("{}: {}", file.name, words_of(file.errors[0].cause)));
  }
  results_.time = time_now();
  // An input that could not be repaired is told in the results.
  for (const std::string& failure : outputs.write(results_, listing)) {
    if (!failure.starts_with("--repair:")) throw MachineError(failure);
  }
}

void Run::do_here() {
  std::exception_ptr thrown;
  try {
    work();
  } catch (...) {
    thrown = std::current_exception();
  }
  request_.contents.clear();
  request_.mesh.reset();
  const std::lock_guard lock(mutex_);
  thrown_ = thrown;
  has_ended_ = true;
  changed_.notify_all();
}

void Run::start() {
  constexpr size_t few_faces = 1000;
  {
    const std::lock_guard lock(mutex_);
    if (stop_) throw_stopped();
    has_started_ = true;
  }
  if (request_.mesh && request_.mesh->faces.size() <= few_faces && !options_.has("repair")) return do_here();
  std::thread([self = shared_from_this()] { self->do_here(); }).detach();
}

void Run::pass_on(std::string verdict) {
  constexpr size_t most_waiting = 1024;
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [&] { return waiting_.size() < most_waiting || stop_; });
  waiting_.push_back(std::move(verdict));
  if (waiting_.size() == 1) changed_.notify_all();
}

bool Run::wait(std::vector<std::string>& verdicts) {
  std::unique_lock lock(mutex_);
  changed_.wait_for(lock, 50ms, [&] { return has_ended_ || !waiting_.empty(); });
  if (waiting_.empty() && thrown_) std::rethrow_exception(thrown_);
  if (waiting_.empty()) return !has_ended_;
  std::ranges::move(std::exchange(waiting_, {}), std::back_inserter(verdicts));
  changed_.notify_all();
  return true;
}

void Run::stop() {
  std::unique_lock lock(mutex_);
  stop_ = true;
  changed_.notify_all();
  changed_.wait_for(lock, 2s, [&] { return has_ended_ || !has_started_; });
}

std::string Run::written_by(Writer writer) const {
  return write_string([&](Output& output) { writer(output, results_, {.only_invalid = options_.has("onlyinvalid")}); });
}

}  // namespace v3d
