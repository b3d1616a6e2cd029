#include "serve/jobs.h"

#include <fmt/format.h>

#include "model/deadline.h"
#include "read/json/json_index.h"
#include "report/explanations.h"
#include "report/remarks.h"
#include "serve/events.h"
#include "serve/repaired.h"
#include "system/bytes.h"
#include "system/disk.h"
#include "system/process.h"

namespace v3d {
namespace {

using nlohmann::json;

struct Ending {
  int status = 0;
  std::string output;

  /// Why it failed, in the validator's own words if it left any.
  [[nodiscard]] std::string message() const {
    const auto failure = status < 0 ? std::nullopt : last_event(output, "failure");
    return failure ? failure->value("message", "")
                   : "The validator crashed on this file, or needed more memory than this server allows.";
  }
};

/// `goes_on` sees the output so far, and may end the job. Throws if it takes too long.
Ending run(const ServerConfig& config, const Upload& upload, const std::vector<std::string>& task,
           const std::function<bool(const std::string&)>& goes_on) {
  std::vector<std::string> command{config.validator,
                                   std::string(supervised_flag),
                                   "--quiet",
                                   "--classic=no",
                                   "--jobs=1",
                                   "--input_name=" + upload.name,
                                   upload.file.path_for_children()};
  if (config.job_memory_mb > 0) command.push_back("--memory_limit=" + std::to_string(config.job_memory_mb));
  command.insert(command.end(), upload.options.begin(), upload.options.end());
  command.insert(command.end(), task.begin(), task.end());
  const Deadline deadline(config.job_seconds);
  Child child(command, true, &upload.file);
  Ending ending;
  while (child.receive(ending.output)) {
    if (deadline.passed())
      throw std::runtime_error(
          fmt::format("The file took longer than the {} seconds that this server allows.", config.job_seconds));
    if (!goes_on(ending.output)) throw std::runtime_error("The job was deleted.");
  }
  ending.status = child.wait();
  return ending;
}

json member_of(const JsonIndex& report, std::string_view key) {
  return json::parse(slice(report.text, report.find(key).value_or(Extent{})));
}

/// The first faults of whole files, each with what to do about it.
json first_dataset_errors(const JsonIndex& report) {
  constexpr size_t most = 5;
  json errors = json::array();
  JsonCursor list(report.text, report.find("dataset_errors").value_or(Extent{}));
  list.elements([&] {
    const Extent extent = list.skip();
    if (errors.size() == most) return;
    json error = json::parse(slice(report.text, extent));
    const Explanation& words = explanation_of(find_code(error.value("code", 0))->code);
    error["title"] = words.title;
    error["cure"] = words.cure;
    errors.push_back(std::move(error));
  });
  return errors;
}

/// What the status repeats of the report.
json essentials_of(const JsonIndex& report) {
  uint64_t features = 0;
  for (const json& share : member_of(report, "features_overview")) features += share.value("total", uint64_t{0});
  json essentials{{"validity", member_of(report, "validity")},
                  {"all_errors", member_of(report, "all_errors")},
                  {"total_features", features},
                  {"dataset_errors", first_dataset_errors(report)}};
  if (report.find("acceptance")) {
    essentials["acceptance"] = member_of(report, "acceptance");
    // An archive may have very many.
    essentials["acceptance"].erase("inputs");
  }
  return essentials;
}

json validated(const ServerConfig& config, Store& store, const std::string& id, const Upload& upload) {
  const std::string page = store.file(id, "report.html");
  const auto report_progress = [&](const std::string& output) {
    const json event = last_event(output, "progress").value_or(json::object());
    json changes{{"state", "running"}, {"progress", event.value("message", "")}};
    if (event.contains("percent")) changes["percent"] = event["percent"];
    return store.update(id, changes);
  };
  if (!report_progress({})) throw std::runtime_error("The job was deleted.");
  std::vector<std::string> task{"--progress", "--report=" + store.file(id, "report.json"), "--report=" + page};
  if (upload.is_to_be_repaired) task.push_back("--repair=" + store.file(id, Store::repaired_name));
  const Ending ending = run(config, upload, task, report_progress);
  // An unreadable file has its report too.
  if (ending.status < 0 || is_absent(page) || is_absent(store.file(id, "report.json")))
    throw std::runtime_error(ending.message());
  // A report can be far larger than the server should parse.
  const Bytes bytes = Bytes::of_file(store.file(id, "report.json"));
  const JsonIndex report(bytes.view(), 0);
  json outcome = essentials_of(report);
  outcome["state"] = "done";
  if (upload.is_to_be_repaired) {
    outcome["repair"] = settle_repair(config, store, id, upload.name, member_of(report, "repair_overview"),
                                      format_named(report.string("input_file_type")));
  }
  return outcome;
}

}  // namespace

void run_validation(const ServerConfig& config, Store& store, const std::string& id, const Upload& upload) noexcept {
  try {
    try {
      store.finish(id, validated(config, store, id, upload));
    } catch (const std::exception& error) {
      store.finish(id, {{"state", "failed"}, {"message", error.what()}});
    }
  } catch (const std::exception& error) {
    print_error(diagnostic_line(error.what()));
  }
}

std::string run_add_ids(const ServerConfig& config, const Upload& upload) {
  // The answer is held in memory, and a small archive may hold a large file.
  const auto is_small = [&](const std::string& output) {
    if (output.size() > 4 * config.max_upload_bytes())
      throw std::runtime_error("The result is too large for this server; use val3dity --add_ids.");
    return true;
  };
  Ending ending = run(config, upload, {"--add_ids=-"}, is_small);
  if (ending.status != 0) throw std::runtime_error(ending.message());
  return std::move(ending.output);
}

}  // namespace v3d
