#include "cli/outputs.h"

#include <fmt/format.h>

#include <set>

#include "cli/commands.h"
#include "rewrite/rewrite.h"
#include "run/listing/copy_paths.h"
#include "run/listing/sqlite_logs.h"
#include "run/off_files.h"
#include "run/proof/repaired_files.h"
#include "system/disk.h"
#include "system/gdal.h"
#include "system/paths.h"

namespace v3d {
namespace {

/// A folder named like one of our other kinds of report was most likely meant to be that report.
void warn_of_folder(const Options& options, const std::string& path) {
  constexpr auto kinds =
      std::to_array<std::pair<std::string_view, std::string_view>>({{".cityjson", "--report_in_cityjson"},
                                                                    {".jsonl", "--report_in_cityjson"},
                                                                    {".gml", "--extract_invalid"},
                                                                    {".citygml", "--extract_invalid"},
                                                                    {".xml", "--extract_invalid"},
                                                                    {".off", "--output_off"},
                                                                    {".log", "--log"},
                                                                    {".txt", "--log"}});
  const auto* kind = std::ranges::find(kinds, extension_of(path), [](const auto& entry) { return entry.first; });
  if (kind == kinds.end()) return;
  options.warn(fmt::format("warning: -r {} names a folder, which gets the HTML report; for a {} file, use {}", path,
                           kind->first, kind->second));
}

/// That of the report which -r writes to a file with this extension; null if it names a folder.
Writer writer_for(const std::string& extension) {
  if (extension == ".json") return write_json_26;
  if (extension == ".html" || extension == ".htm") return write_html;
  if (extension == ".csv") return write_csv;
  if (extension == ".geojson") return write_geojson;
  return extension == ".gpkg" ? write_errors_package : nullptr;
}

using Rewriter = std::function<void(Output&, const ValidatedInput&)>;

Rewriter rewriter_for(const std::string& option, const Format& format) {
  if (option == "report_in_cityjson") return format.annotate;
  if (format.extract == nullptr) return nullptr;
  return [&format, valid = option == "extract_valid"](Output& output, const ValidatedInput& input) {
    format.extract(output, input, valid);
  };
}

}  // namespace

void refuse_overwriting(const std::string& output, const std::vector<std::string>& paths) {
  FilesRead read;
  for (const std::string& path : paths) read.add(path);
  read.refuse_overwriting(output);
}

Outputs::Outputs(const Options& options) : options_(options) {
  if (const auto reports = options.given.find("report"); reports != options.given.end()) {
    for (const std::string& path : reports->second) {
      const std::string extension = is_folder(path) || path.ends_with(".gz") ? "" : extension_of(path);
      if (const Writer writer = path == "-" ? write_json_26 : writer_for(extension)) {
        targets_.push_back({"report", path, writer});
      } else {
        warn_of_folder(options, path);
        targets_.push_back({"report", joined_path(path, "report.html"), write_html, true});
      }
    }
  }
  const bool objects_are_mapped = extension_of(options.value("report_objects")) == ".gpkg";
  const std::vector<std::pair<std::string, Writer>> others{
      {"report_json", write_json_21},
      {"report_csv", write_csv},
      {"report_geojson", write_geojson},
      {"report_in_cityjson", nullptr},
      {"extract_invalid", nullptr},
      {"extract_valid", nullptr},
      {"report_gpkg", write_errors_package},
      {"report_objects", objects_are_mapped ? write_objects_package : write_objects_csv}};
  for (const auto& [option, writer] : others) {
    if (options.has(option)) targets_.push_back({option, options.value(option), writer});
  }
  if (const std::string path = options.value("report_objects");
      path.ends_with(".gz") || (!extension_of(path).empty() && extension_of(path) != ".csv" && !objects_are_mapped))
    throw_usage(fmt::format("--report_objects needs a file that ends in .csv or .gpkg, which {} does not", path));
  std::set<std::string> distinct;
  for (Target& target : targets_) {
    target.is_classic = options.classic && (target.option == "report" || target.option == "report_json");
    if (!distinct.insert(place_of(target.path)).second)
      throw_usage(fmt::format("two reports would both go to {}", target.path));
  }
  if (options.has("repair") && distinct.contains(place_of(options.value("repair"))))
    throw_usage(fmt::format("the repair and another output would both go to {}", options.value("repair")));
}

bool Outputs::wants_html() const { return std::ranges::count(targets_, &write_html, &Target::writer) > 0; }
bool Outputs::rewrites_inputs() const {
  return options_.has("repair") || std::ranges::count(targets_, nullptr, &Target::writer) > 0;
}
bool Outputs::uses_standard_output() const {
  return options_.value("repair") == "-" || std::ranges::count(targets_, "-", &Target::path) > 0;
}

std::vector<std::string> Outputs::reports_and_log() const {
  std::vector<std::string> result;
  for (const Target& target : targets_) result.push_back(target.path);
  if (options_.has("log")) result.push_back(options_.value("log"));
  return result;
}

std::vector<SetAside> Outputs::set_aside() const {
  using enum SetAside::Holds;
  std::vector<SetAside> places{{options_.value("log"), reports},       {options_.value("report_dir"), reports},
                               {options_.value("repair"), copies},     {options_.value("output_off"), off_files},
                               {options_.value("config"), parameters}, {options_.settings.compare, parameters}};
  for (const Target& target : targets_) places.push_back({target.path, target.writer == nullptr ? copies : reports});
  std::erase_if(places, [](const SetAside& place) { return place.path.empty() || place.path == "-"; });
  return places;
}

FilesRead Outputs::files_read(const Listing& listing) const {
  FilesRead read;
  if (set_aside().empty()) return read;
  read.add(listing);
  read.add(options_.value("config"));
  read.add(options_.value("files_from"));
  read.add(options_.settings);
  return read;
}

void Outputs::prepare(const Listing& listing, const FilesRead& read) const {
  for (const SetAside& place : set_aside()) {
    if (place.holds != SetAside::Holds::parameters) read.refuse_overwriting(place.path);
  }
  if (const std::string folder = options_.value("output_off"); is_folder(folder)) {
    for (const std::string& name : names_in(folder)) {
      if (is_named_as_off_file(name)) read.refuse_overwriting(joined_path(folder, name));
    }
  }

  for (const Target& target : targets_) {
    if (target.writer == write_errors_package || target.writer == write_objects_package) {
      gdal();
      refuse_open_database(target.path);
    }
    const bool is_per_input = target.writer == nullptr && listing.many;
    if (target.path == "-" && is_per_input)
      throw_usage(fmt::format("with several inputs, --{} takes a folder", target.option));
    if (target.path == "-" || is_device(target.path) || target.is_classic) continue;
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
  for (const char* option : {"report_dir", "output_off"}) {
    if (options_.has(option)) make_output_folder(options_.value(option), listing);
  }
}

std::vector<std::string> Outputs::write(const Results& results, const Listing& listing) const {
  std::vector<std::string> failures;
  const auto attempt = [&](const Target& target, const auto& work) {
    try {
      work();
      return true;
    } catch (const std::exception& error) {
      failures.push_back(fmt::format("--{}: {}", target.option, message_of(error)));
      return false;
    }
  };
  const auto announce = [&](const std::string& option, const std::string& path) {
    if (path != "-" && !options_.has("quiet")) complain(fmt::format("wrote {} (--{})", path, option));
  };
  for (const char* option : {"report_dir", "output_off"}) {
    if (options_.has(option)) announce(option, options_.value(option));
  }
  for (const NotWritten& file : results.not_written())
    failures.push_back(fmt::format("--repair: nothing was written for {}: {}", file.name, file.cause));
  const bool is_archive_lost = std::ranges::count(results.not_copied, options_.value("repair"), &NotWritten::name) > 0;
  if (options_.has("repair") && failures.size() - results.not_copied.size() < results.files.size() && !is_archive_lost)
    announce("repair", options_.value("repair"));
  for (const Target& target : targets_) {
    if (target.is_classic) continue;
    bool is_written = true;
    if (target.writer != nullptr) {
      is_written = attempt(target, [&] {
        refuse_open_database(target.path);
        write_file(target.path, [&](Output& output) {
          target.writer(output, results,
                        {.only_invalid = options_.has("onlyinvalid"), .no_geometry = options_.has("no_geometry")});
        });
      });
    }
    for (Index file = 0; file < listing.inputs.size() && target.writer == nullptr; ++file)
      is_written &= attempt(target, [&] { rewrite(target, results, listing.inputs[file], file); });
    if (is_written) announce(target.option, target.path);
  }
  return failures;
}

void Outputs::rewrite(const Target& target, const Results& results, const Input& input, Index file) {
  const FileVerdict& verdict = results.files[file];
  std::string path = target.path;
  if (results.many) {
    // Of many inputs, only those get a file that have something to put in it.
    const auto sums = results.totals.files.find(file);
    const Share share = sums == results.totals.files.end() ? Share{} : sums->second.features;
    path = path_within(path, input);
    if ((target.option == "extract_valid"     ? share.valid
         : target.option == "extract_invalid" ? share.invalid()
                                              : share.total) == 0)
      return remove_stale(path, input);
  }
  if (verdict.unreadable) throw std::runtime_error(fmt::format("{} could not be read", input.name));
  const Rewriter rewriter = rewriter_for(target.option, *verdict.format);
  if (!rewriter)
    throw std::runtime_error(fmt::format("{} is {}, which this option cannot write", input.name, verdict.format->name));
  make_folders(folder_of(absolute_path(path)));
  const SourcePtr source = input.open();
  if (source->stamp() != verdict.stamp)
    throw std::runtime_error(fmt::format("{} has changed since it was validated", input.name));
  write_file(path, [&](Output& output) {
    rewriter(output, {*source, results, file});
    source->require_intact();
  });
}

}  // namespace v3d
