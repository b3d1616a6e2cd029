#include "run/outputs.h"

#include <fmt/format.h>

#include "rewrite/rewrite.h"
#include "run/listing/copy_paths.h"
#include "run/listing/sqlite_logs.h"
#include "run/proof/repaired_files.h"
#include "system/disk.h"
#include "system/gdal.h"
#include "system/paths.h"

namespace v3d {
namespace {

/// How many of an input's features the product would hold.
uint64_t features_for(Product product, const Results& results, Index file) {
  const Share features = results.totals.of_file(file).features;
  if (product == Product::valid_features) return features.valid;
  return product == Product::invalid_features ? features.invalid() : features.total;
}

void write_input_again(const OutputTarget& target, const Results& results, const Input& input, Index file) {
  const FileVerdict& verdict = results.files[file];
  const std::string path = results.many ? path_within(target.path, input) : target.path;
  // Of many inputs, only those get a file that have something to put in it.
  if (results.many && features_for(target.product, results, file) == 0) return remove_stale(path, input);
  if (verdict.unreadable) throw std::runtime_error(fmt::format("{} could not be read", input.name));
  const Format& format = *verdict.format;
  const bool annotates = target.product == Product::verdicts_in_cityjson;
  if (annotates ? format.annotate == nullptr : format.extract == nullptr)
    throw std::runtime_error(fmt::format("{} is {}, which this option cannot write", input.name, format.name));
  make_folders(folder_of(absolute_path(path)));
  const SourcePtr source = input.open();
  if (source->stamp() != verdict.stamp) throw std::runtime_error(input.name + " has changed since it was validated");
  write_file(path, [&](Output& output) {
    if (annotates) {
      format.annotate(output, {*source, results, file});
    } else {
      format.extract(output, {*source, results, file}, target.product == Product::valid_features);
    }
    source->require_intact();
  });
}

void prepare_target(const OutputTarget& target, const Listing& listing, const FilesRead& read) {
  if (target.product == Product::errors_package || target.product == Product::objects_package) {
    gdal();
    refuse_open_database(target.path);
  }
  const bool is_per_input = target.is_input_again() && listing.many;
  if (target.path == "-" && is_per_input)
    throw_usage(fmt::format("with several inputs, --{} takes a folder", target.option));
  if (target.path == "-" || is_device(target.path) || target.is_left_to_front) return;
  const std::string folder = is_per_input ? target.path : folder_of(absolute_path(target.path));
  if (target.makes_folder) {
    read.refuse_overwriting(folder_of(target.path));
    make_folders(folder);
  }
  if (is_per_input) {
    for (const Input& input : listing.inputs) read.refuse_overwriting(path_within(folder, input));
    make_output_folder(folder, listing);
  }
  require_writable(folder, target.path);
}

}  // namespace

bool wants_html(const Job& job) {
  return std::ranges::count(job.outputs.targets, Product::html, &OutputTarget::product) > 0;
}

bool rewrites_inputs(const Job& job) {
  return job.settings.repairs || std::ranges::any_of(job.outputs.targets, &OutputTarget::is_input_again);
}

bool uses_standard_output(const Job& job) {
  return job.outputs.repair == "-" || std::ranges::count(job.outputs.targets, "-", &OutputTarget::path) > 0;
}

std::vector<std::string> reports_and_log(const Job& job) {
  std::vector<std::string> paths;
  for (const OutputTarget& target : job.outputs.targets) paths.push_back(target.path);
  if (!job.outputs.log.empty()) paths.push_back(job.outputs.log);
  return paths;
}

ReportWriter writer_of(Product product) {
  // In the order of Product.
  constexpr std::array writers{write_json_26, write_json_21,        write_html,        write_csv,
                               write_geojson, write_errors_package, write_objects_csv, write_objects_package};
  static_assert(writers.size() == static_cast<size_t>(Product::verdicts_in_cityjson));
  return writers.at(static_cast<size_t>(product));
}

std::vector<SetAside> places_set_aside(const Job& job) {
  using enum SetAside::KindOfContent;
  std::vector<SetAside> places{
      {job.outputs.log, reports},   {job.fills_report_folder() ? job.report_folder : "", reports},
      {job.outputs.repair, copies}, {job.outputs.off_folder, off_files},
      {job.config, parameters},     {job.settings.compare, parameters}};
  for (const OutputTarget& target : job.outputs.targets)
    places.push_back({target.path, target.is_input_again() ? copies : reports});
  std::erase_if(places, [](const SetAside& place) { return place.path.empty() || place.path == "-"; });
  return places;
}

FilesRead files_read(const Job& job, const Listing& listing) {
  FilesRead read;
  if (places_set_aside(job).empty()) return read;
  read.add(listing);
  read.add(job.config);
  read.add(job.inputs.list);
  read.add(job.settings);
  return read;
}

void prepare_outputs(const Job& job, const Listing& listing, const FilesRead& read) {
  for (const SetAside& place : places_set_aside(job)) {
    if (place.holds != SetAside::KindOfContent::parameters) read.refuse_overwriting(place.path);
  }
  const std::string& off_folder = job.outputs.off_folder;
  if (!off_folder.empty() && is_folder(off_folder)) {
    for (const std::string& name : names_in(off_folder)) {
      if (is_named_as_off_file(name)) read.refuse_overwriting(joined_path(off_folder, name));
    }
  }
  for (const OutputTarget& target : job.outputs.targets) prepare_target(target, listing, read);
  if (job.fills_report_folder()) make_output_folder(job.report_folder, listing);
  if (!off_folder.empty()) make_output_folder(off_folder, listing);
}

std::vector<std::string> write_outputs(const Job& job, const JobResult& done,
                                       const std::function<void(const OutputTarget&)>& on_written) {
  std::vector<std::string> failures;
  for (const OutputTarget& target : job.outputs.targets) {
    if (target.is_left_to_front) continue;
    const size_t failed_before = failures.size();
    const auto try_to = [&](const auto& write) {
      try {
        write();
      } catch (const std::exception& error) {
        failures.push_back(fmt::format("--{}: {}", target.option, message_of(error)));
      }
    };
    if (target.is_input_again()) {
      for (Index file = 0; file < done.listing.inputs.size(); ++file)
        try_to([&] { write_input_again(target, done.results, done.listing.inputs[file], file); });
    } else {
      try_to([&] {
        refuse_open_database(target.path);
        write_file(target.path,
                   [&](Output& output) { writer_of(target.product)(output, done.results, job.outputs.reports); });
      });
    }
    if (on_written && failures.size() == failed_before) on_written(target);
  }
  return failures;
}

std::string message_of(const NotWritten& file) {
  return fmt::format("--repair: nothing was written for {}: {}", file.name, file.cause);
}

void refuse_overwriting(const std::string& output, const std::vector<std::string>& paths) {
  FilesRead read;
  for (const std::string& path : paths) read.add(path);
  read.refuse_overwriting(output);
}

}  // namespace v3d
