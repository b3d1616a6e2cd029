#include <fmt/format.h>

#include "run/folder/report_folder.h"
#include "run/listing/listing.h"
#include "run/outputs.h"
#include "system/disk.h"
#include "system/failure.h"

namespace v3d {
namespace {

Listing live_listing(const Job& job) {
  const Settings& settings = job.settings;
  if (rewrites_inputs(job) || uses_standard_output(job) || settings.looks_between_features() ||
      job.fills_report_folder() || settings.has_contract() || !settings.compare.empty()) {
    throw_usage(
        "stdin answers line by line, which rules out checks between features, repair, extracts, a contract, --compare "
        "and reports to -; name the input - for those");
  }
  return {"stdin", false, {{.name = "stdin", .live = true}}, {}};
}

Listing listing_in_memory(const Job& job) {
  if (job.fills_report_folder()) throw_usage("report_dir needs inputs that are paths");
  const std::vector<std::shared_ptr<const Bytes>>& documents = job.inputs.documents;
  Listing all{job.inputs.name.empty() ? "input" : job.inputs.name, documents.size() > 1, {}, {}};
  if (job.inputs.mesh) all.inputs.push_back({.name = all.name, .mesh = job.inputs.mesh});
  for (size_t i = 0; i < documents.size(); ++i) {
    Listing one = list_content(documents.size() > 1 ? fmt::format("{}-{}", all.name, i) : all.name, documents[i],
                               job.settings.tables);
    all.many |= one.many;
    std::ranges::move(one.inputs, std::back_inserter(all.inputs));
    std::ranges::move(one.other_files, std::back_inserter(all.other_files));
    for (const auto& [what, count] : one.passed_over) all.passed_over[what] += count;
  }
  return all;
}

std::vector<std::string> paths_named(const Job::Inputs& inputs) {
  std::vector<std::string> paths = inputs.paths;
  try {
    if (!inputs.list.empty()) std::ranges::copy(paths_in(inputs.list), std::back_inserter(paths));
  } catch (const std::runtime_error& error) {
    if (is_machine_failure(error)) throw;
    throw_usage(fmt::format("--files_from: {}", error.what()));
  }
  if (paths.empty()) throw_usage("no input is named; see --help");
  return paths;
}

void rename_inputs(Listing& listing, const std::string& path, const std::string& name) {
  listing.name = name;
  for (Input& input : listing.inputs) input.name.replace(0, input.connection ? input.name.size() : path.size(), name);
  for (Input& file : listing.other_files) file.name.replace(0, path.size(), name);
}

}  // namespace

Listing listing_of(const Job& job) {
  if (job.mode == Job::Mode::task) return ReportFolder(job.report_folder).read_manifest();
  if (job.inputs.is_live) return live_listing(job);
  if (job.inputs.mesh || !job.inputs.documents.empty()) return listing_in_memory(job);
  const std::vector<std::string> paths = paths_named(job.inputs);
  const std::vector<SetAside> set_aside = places_set_aside(job);
  Listing listing = list_inputs(paths, paths_of(set_aside), job.settings.tables);
  listing.many |= !job.inputs.list.empty();
  if (!job.inputs.name.empty()) {
    if (paths.size() != 1) throw_usage("--input_name needs a single input");
    rename_inputs(listing, paths[0], job.inputs.name);
  }
  refuse_hidden_inputs(listing, set_aside);
  for (Input& input : listing.inputs) {
    const bool is_pipe = !input.connection && (input.path == "-" || is_device(input.path));
    if ((input.connection || is_pipe) && job.fills_report_folder())
      throw_usage("--report_dir needs files, not a pipe or a database");
    // A pipe can be read only once.
    if (is_pipe && rewrites_inputs(job)) input.content = std::make_shared<const Bytes>(Bytes::of_file(input.path));
  }
  return listing;
}

}  // namespace v3d
