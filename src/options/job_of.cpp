#include <fmt/format.h>

#include <set>

#include "options/option_table.h"
#include "run/folder/report_folder.h"
#include "system/disk.h"
#include "system/encoding.h"
#include "system/paths.h"

namespace v3d {
namespace {

using Warn = std::function<void(const std::string&)>;

Job::Shard shard_of(const std::string& text) {
  const size_t slash = text.find('/');
  const int64_t index = parse_integer(text.substr(0, slash)).value_or(0);
  const int64_t count = slash == std::string::npos ? 0 : parse_integer(text.substr(slash + 1)).value_or(0);
  if (index < 1 || index > count)
    throw_usage(fmt::format("--shard must be K/N with K from 1 to N, not {}", in_quotes(text)));
  return {static_cast<size_t>(index - 1), static_cast<size_t>(count)};
}

/// The option that writes a file with this extension, if -r does not; else empty.
std::string_view other_option_for(const std::string& extension) {
  if (extension == ".log" || extension == ".txt") return "--log";
  if (format_of_off_files().has_extension(extension)) return "--output_off";
  for (const Format& format : all_formats()) {
    if (format.annotate != nullptr && format.has_extension(extension)) return "--report_in_cityjson";
    if (format.extract != nullptr && format.has_extension(extension)) return "--extract_invalid";
  }
  return {};
}

/// -r goes by the extension, and takes any other name for a folder.
OutputTarget report_at(const std::string& path, const Warn& warn) {
  constexpr auto products = std::to_array<std::pair<std::string_view, Product>>({{".json", Product::json_26},
                                                                                 {".html", Product::html},
                                                                                 {".htm", Product::html},
                                                                                 {".csv", Product::errors_csv},
                                                                                 {".geojson", Product::errors_geojson},
                                                                                 {".gpkg", Product::errors_package}});
  if (path == "-") return {Product::json_26, path, "report"};
  const std::string extension = extension_of(path);
  const bool is_file = !is_folder(path) && !path.ends_with(".gz");
  for (const auto& [known, product] : products) {
    if (is_file && extension == known) return {product, path, "report"};
  }
  // A folder named like one of our other outputs was most likely meant to be that.
  if (const std::string_view other = extension == ".json" ? "" : other_option_for(extension); !other.empty())
    warn(fmt::format("warning: -r {} names a folder, which gets the HTML report; for a {} file, use {}", path,
                     extension, other));
  return {Product::html, joined_path(path, "report.html"), "report", true};
}

Product product_of_objects(const std::string& path) {
  const std::string extension = extension_of(path);
  if (path.ends_with(".gz") || (!extension.empty() && extension != ".csv" && extension != ".gpkg"))
    throw_usage(fmt::format("--report_objects needs a file that ends in .csv or .gpkg, which {} does not", path));
  return extension == ".gpkg" ? Product::objects_package : Product::objects_csv;
}

std::vector<OutputTarget> targets_of(const CommandOptions& options, const Warn& warn) {
  std::vector<OutputTarget> targets;
  targets.reserve(options.report.size());
  for (const std::string& path : options.report) targets.push_back(report_at(path, warn));
  const auto add = [&](std::string CommandOptions::*option, Product product) {
    if (!(options.*option).empty()) targets.push_back({product, options.*option, option_at(option).name});
  };
  add(&CommandOptions::report_json, Product::json_21);
  add(&CommandOptions::report_csv, Product::errors_csv);
  add(&CommandOptions::report_geojson, Product::errors_geojson);
  add(&CommandOptions::report_in_cityjson, Product::verdicts_in_cityjson);
  add(&CommandOptions::extract_invalid, Product::invalid_features);
  add(&CommandOptions::extract_valid, Product::valid_features);
  add(&CommandOptions::report_gpkg, Product::errors_package);
  add(&CommandOptions::report_objects, product_of_objects(options.report_objects));
  return targets;
}

void refuse_collisions(const Job::Outputs& outputs) {
  std::set<std::string> places;
  for (const OutputTarget& target : outputs.targets) {
    if (!places.insert(place_of(target.path)).second)
      throw_usage(fmt::format("two reports would both go to {}", target.path));
  }
  if (!outputs.repair.empty() && places.contains(place_of(outputs.repair)))
    throw_usage(fmt::format("the repair and another output would both go to {}", outputs.repair));
}

Job::Mode mode_of(const CommandOptions& options) {
  if (!options.merge.empty()) return Job::Mode::merge;
  if (!options.task.empty()) return Job::Mode::task;
  return options.plan ? Job::Mode::plan : Job::Mode::validate;
}

}  // namespace

Job job_of(const CommandOptions& options, Settings settings, const Warn& warn) {
  const std::vector<std::string>& paths = options.inputs;
  Job job{.mode = mode_of(options),
          .inputs = {.paths = paths,
                     .list = options.files_from,
                     .is_live = paths.size() == 1 && (paths[0] == "stdin" || paths[0] == "STDIN"),
                     .name = options.input_name},
          .settings = std::move(settings),
          .config = options.config,
          .outputs = {.repair = options.repair,
                      .off_folder = options.output_off,
                      .log = options.log,
                      .logs_to_terminal = options.verbose,
                      .reports = {.only_invalid = options.onlyinvalid, .no_geometry = options.no_geometry}},
          .report_folder = options.merge.empty() ? options.report_dir : options.merge,
          .resumes = options.resume};
  if (!options.shard.empty()) job.shard = shard_of(options.shard);
  if (job.mode == Job::Mode::task) {
    const ReportFolder folder(job.report_folder);
    job.task = whole_number(options, &CommandOptions::task, 1, std::ssize(folder.read_manifest().inputs)) - 1;
    if (options.repair.empty()) job.outputs.repair = folder.planned_repair_path();
  }
  job.outputs.targets = targets_of(options, warn);
  refuse_collisions(job.outputs);
  job.settings.repairs = !job.outputs.repair.empty();
  // A merge may ask for what a report folder keeps.
  job.settings.may_be_judged = job.fills_report_folder();
  job.settings.measures = job.fills_report_folder() || !options.report_objects.empty();
  job.settings.draws_footprints =
      job.fills_report_folder() || product_of_objects(options.report_objects) == Product::objects_package;
  return job;
}

}  // namespace v3d
