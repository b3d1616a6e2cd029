#include "run/folder/report_folder.h"

#include <fmt/format.h>
#include <zlib.h>

#include <set>

#include "config/config.h"
#include "read/json/json_check.h"
#include "report/json_parts.h"
#include "report/wording.h"
#include "run/folder/stored_fields.h"
#include "run/folder/stored_report.h"
#include "run/listing/copy_paths.h"
#include "run/listing/listing.h"
#include "system/disk.h"
#include "system/encoding.h"
#include "system/failure.h"
#include "system/paths.h"

namespace v3d {
namespace {

constexpr int manifest_version = 2;

/// Covers the other files that the verdicts depend on too.
std::string stamp_for(const Input& input, const Settings& settings, TerrainFile& terrain) {
  std::string stamp = input.stamp();
  if (stamp.empty()) return stamp;
  stamp += terrain.stamp();
  for (const std::string& path : settings.ishell) stamp += stamps_within(path);
  return stamp;
}

bool has_passing_failure(const Results& results) {
  bool found = std::ranges::any_of(results.files[0].errors, [](const Error& error) {
    return is_passing_failure(error) || error.is_about(Topic::input_changed);
  });
  if (results.totals.undecided == 0 && !results.totals.repair.obstacles.contains(Obstacle::failed)) return found;
  results.spool.for_each([&](const Verdict& verdict) {
    for_each_error(verdict, [&](const Error& error) { found |= is_passing_failure(error); });
    if (!verdict.repair) return;
    for (const RepairReason& reason : verdict.repair->reasons)
      found |= reason.obstacle == Obstacle::failed && is_passing_failure({.cause = reason.cause});
  });
  return found;
}

bool is_current(const std::string& path, const std::string& stamp, const Settings& settings, const Input& input,
                const Repairing* repairing) {
  try {
    const StoredReport report(path);
    const std::optional<BetweenFile>& between = report.file().between;
    return !stamp.empty() && report.file().stamp == stamp && report.validator_version() == version() &&
           !report.file().lacks_building_lods &&
           (between ? stamp_of(Bytes::of_file(log_beside(path))) == between->stamp : !settings.looks_across_files()) &&
           deciding_parameters(report.settings()) == deciding_parameters(settings) &&
           (!report.has_undecided() || report.settings().timeout == settings.timeout) &&
           (repairing != nullptr ? repairing->destination.still_has(input, report.file()) : !report.file().repaired);
  } catch (const std::runtime_error&) {
    return false;
  }
}

/// A path need not be UTF-8, so the manifest has each byte outside ASCII, and '%', as %XX.
std::string escaped_path(std::string_view path) {
  std::string text;
  for (const char c : path) {
    const auto byte = static_cast<unsigned char>(c);
    text += byte < 0x80 && c != '%' ? std::string(1, c) : fmt::format("%{:02X}", byte);
  }
  return text;
}

std::vector<std::string> paths_under(StoredFields& manifest, std::string_view key) {
  std::vector<std::string> paths;
  manifest.if_set(key, paths);
  for (std::string& path : paths) path = without_percent_escapes(path);
  return paths;
}

Input planned_input(StoredFields item) {
  Input input;
  item.always("name", input.name);
  item.always("path", input.path);
  input.path = without_percent_escapes(input.path);
  item.always("size", input.size);
  item.if_set("has_no_model", input.has_no_model);
  std::string entry;
  item.if_set("entry", entry);
  if (!entry.empty()) input.entries = {entry};
  item.if_set("inner_entries", input.entries);
  return input;
}

}  // namespace

std::string ReportFolder::report_path(const std::string& input_name) const {
  // The file's own name for people, and checksums of its whole path so that two folders may have the same name.
  const std::string name = to_utf8(input_name);
  const auto* bytes = reinterpret_cast<const Bytef*>(name.data());
  const std::string file_name = fmt::format("{}.{:08x}{:08x}.json", as_file_name(file_name_of(name)),
                                            crc32_z(0, bytes, name.size()), adler32_z(1, bytes, name.size()));
  return joined_path(path_, name_for_disk(file_name));
}

void ReportFolder::write_manifest(const Listing& listing, const Settings& settings,
                                  const std::string& repair_path) const {
  make_folders(path_);
  write_file(manifest_path(), [&](Output& output) {
    JsonWriter json(output);
    const auto write_path = [&](const std::string& path) { json.value(escaped_path(path)); };
    json.object([&] {
      json.key("type").value("val3dity_manifest");
      json.key("version").value(manifest_version);
      json.key("name").value(listing.name);
      json.key("many").value(listing.many);
      write_parameters(json.key("parameters"), settings);
      // It decides no verdict, so the parameters lack it, but a task must heed it also if only a config file asks.
      if (settings.no_shortcuts) json.key("no_shortcuts").value(true);
      if (!repair_path.empty()) json.key("repair").value(escaped_path(repair_path));
      json.key("start").value(escaped_path(relative_path(place_of("."), place_of(path_))));
      json.key("searched").each(listing.searched, write_path);
      json.key("set_aside").each(listing.set_aside, write_path);
      write_tally(json.key("passed_over"), listing.passed_over);
      write_tally_names(json.key("names"), listing.passed_over);
      json.key("inputs").each(listing.inputs, [&](const Input& input) {
        json.line().object([&] {
          json.key("name").value(input.name);
          json.key("path").value(escaped_path(input.path));
          json.key("size").value(input.size);
          if (input.has_no_model) json.key("has_no_model").value(true);
          if (input.entries.empty()) return;
          json.key("entry").value(input.entries[0]);
          if (input.entries.size() > 1) json.key("inner_entries").values(std::span(input.entries).subspan(1));
        });
      });
    });
    output << "\n";
  });
}

Listing ReportFolder::read_manifest() const {
  const Bytes bytes = Bytes::of_file(manifest_path());
  try {
    check_json(bytes.view(), {0, bytes.size()});
    StoredFields manifest(bytes.view(), 0);
    int64_t version = 0;
    manifest.always("version", version);
    if (version > manifest_version) throw std::runtime_error("it is from a newer release");
    Listing listing;
    manifest.always("name", listing.name);
    manifest.always("many", listing.many);
    manifest.always("passed_over", listing.passed_over);
    listing.passed_over = with_names(listing.passed_over, manifest.tally_names(version));
    listing.searched = paths_under(manifest, "searched");
    listing.set_aside = paths_under(manifest, "set_aside");
    JsonCursor inputs(bytes.view(), manifest.required("inputs"));
    inputs.elements([&] { listing.inputs.push_back(planned_input({bytes.view(), inputs.skip().begin})); });
    return listing;
  } catch (const std::exception& error) {
    if (is_machine_failure(error)) throw;
    throw std::runtime_error(fmt::format("{} cannot be read: {}", manifest_path(), error.what()));
  }
}

bool ReportFolder::has_manifest() const { return !is_absent(manifest_path()); }

Settings ReportFolder::planned_settings() const {
  const Bytes bytes = Bytes::of_file(manifest_path());
  Settings settings;
  const JsonIndex manifest(bytes.view(), 0);
  set_parameters(settings, parameters_in(slice(bytes.view(), manifest.find("parameters").value_or(Extent{}))));
  settings.no_shortcuts = manifest.string("no_shortcuts") == "true";
  return settings;
}

std::string ReportFolder::planned_repair_path() const {
  const Bytes bytes = Bytes::of_file(manifest_path());
  return without_percent_escapes(JsonIndex(bytes.view(), 0).string("repair"));
}

bool ReportFolder::update(const Input& input, const Services& services, RunOptions options, const Repairing* repairing,
                          bool resume) const {
  REQUIRE(options.terrain != nullptr);
  const std::string path = report_path(input.name);
  const std::string stamp = stamp_for(input, services.settings, *options.terrain);
  if (resume && is_current(path, stamp, services.settings, input, repairing)) return false;
  // If this run is killed, the old report must not pass for the new one.
  remove_path(path);
  remove_path(log_beside(path));
  TileLog log;
  if (services.settings.looks_across_files()) options.log = &log;
  options.keeps_verdicts = true;
  const Listing alone{input.name, false, {input}, {}};
  Results results = repairing != nullptr ? validate_and_repair(alone, services, options, *repairing)
                                         : validate(alone, services, options);
  results.time = time_now();
  results.is_part = true;
  // It stays good under other rules.
  copy_contract({}, results.settings);
  // Without a stamp, the next run does it again. That of an archive's entry is only what the directory says of it,
  // which is the same for a damaged copy and a whole one.
  const bool may_be_damaged = !input.entries.empty() && results.files[0].unreadable;
  results.files[0].stamp = may_be_damaged || has_passing_failure(results) ? "" : stamp;
  if (std::optional<RepairedFile>& repaired = results.files[0].repaired; repaired && is_plain_file(repaired->path))
    repaired->stamp = stamp_of(Bytes::of_file(repaired->path));
  if (options.log != nullptr) {
    const Bytes& bytes = log.sealed();
    results.files[0].between = {stamp_of(bytes), log.box()};
    write_file(log_beside(path),
               [&](Output& output) { bytes.in_pieces([&](std::string_view piece) { output << piece; }); });
  }
  write_file(path, [&](Output& output) { StoredReport::write(output, results); });
  return true;
}

std::set<std::string> ReportFolder::report_paths() const {
  std::set<std::string> paths;
  for (const std::string& name : names_in(path_)) {
    // Going by the checksum in the name leaves out a merged report that was written here.
    if (name.ends_with(".json") && extension_of(without_extension(name)).size() == 17)
      paths.insert(joined_path(path_, name));
  }
  return paths;
}

std::vector<std::string> ReportFolder::stored_files() const {
  std::vector<std::string> paths{manifest_path()};
  std::ranges::copy(report_paths(), std::back_inserter(paths));
  return paths;
}

Listing ReportFolder::planned_inputs() const { return has_manifest() ? read_manifest() : Listing{path_, true, {}, {}}; }

StandingInputs ReportFolder::standing_inputs() const {
  Listing planned = planned_inputs();
  if (!has_manifest()) return {std::move(planned), {}, path_, false};
  const Bytes bytes = Bytes::of_file(manifest_path());
  const std::string start = without_percent_escapes(JsonIndex(bytes.view(), 0).string("start"));
  return {std::move(planned), start.empty() ? start : place_of(joined_path(path_, start)), path_,
          planned_settings().tables};
}

Results ReportFolder::merge(const Listing& listing, const Merging& merging) const {
  return merge(listing, {}, nullptr, merging);
}

Results ReportFolder::merge_as_stored(const Merging& merging) const {
  return merge_all(planned_inputs(), nullptr, merging);
}

Results ReportFolder::merge_as_standing(StandingInputs& inputs, const Merging& merging) const {
  inputs.take_stamps();
  return merge_all(inputs.listing(), &inputs, merging);
}

Results ReportFolder::merge_all(Listing listing, StandingInputs* standing, const Merging& merging) const {
  std::set<std::string> others = report_paths();
  for (const Input& input : listing.inputs) others.erase(report_path(input.name));
  if (listing.inputs.empty() && others.empty()) throw std::runtime_error(fmt::format("{} holds no reports", path_));
  listing.many |= !others.empty();
  Results results = merge(listing, others, standing, merging);
  if (!listing.inputs.empty() && !others.empty()) {
    results.run_notes.push_back(
        fmt::format("The folder has reports of {} that the last run did not name. They are included.",
                    counted(others.size(), "file")));
  }
  return results;
}

Results ReportFolder::merge(const Listing& listing, const std::set<std::string>& other_reports,
                            StandingInputs* standing, const Merging& merging) const {
  Results results;
  results.input_name = listing.name;
  results.many = listing.many;
  results.passed_over = listing.passed_over;
  // It stands if no input has a report yet.
  if (has_manifest()) results.settings = planned_settings();
  Merger merger(std::move(results), merging);
  for (size_t i = 0; i < listing.inputs.size(); ++i) {
    const std::string& name = listing.inputs[i].name;
    if (is_absent(report_path(name))) {
      merger.add_input_without_report(
          name, {Topic::report_is_missing, "there is no report of this file; its run has not finished"});
    } else if (const StoredReport report(report_path(name)); standing == nullptr || standing->is_of_listed(report, i)) {
      merger.add_report(report);
    } else {
      merger.add_input_without_report(name, {Topic::report_is_stale,
                                             "its report is not of the file as it now stands: that, or its terrain, "
                                             "has changed or gone; run again with --resume"});
    }
  }
  for (const std::string& path : other_reports) {
    if (const StoredReport report(path); standing == nullptr || standing->is_of_unlisted(report)) {
      merger.add_report(report);
    } else {
      merger.add_input_without_report(
          report.file().name,
          {Topic::report_is_stale, fmt::format("its report is not of the file as it now stands, and the last run did "
                                               "not name it; if it is no longer part of the delivery, delete {}",
                                               path)});
    }
  }
  return std::move(merger).finish();
}

}  // namespace v3d
