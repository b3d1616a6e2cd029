#include "cli/options.h"

#include <fmt/format.h>

#include "cli/commands.h"
#include "config/config.h"
#include "run/folder/report_folder.h"
#include "system/disk.h"
#include "system/encoding.h"

namespace v3d {
namespace {

Settings settings_of(const Options& options) {
  Settings settings;
  if (options.has("task")) settings = ReportFolder(options.value("report_dir")).planned_settings();
  if (options.has("config")) read_config(settings, options.value("config"));
  if (const ReportFolder folder(options.value("merge"));
      options.has("merge") && !options.has("config") && folder.has_manifest())
    settings = folder.planned_settings();
  GivenParameters given;
  for (const Parameter& parameter : all_parameters()) {
    const auto found = options.given.find(parameter.name);
    if (found == options.given.end()) continue;
    const std::span words(found->second);
    given[found->first].assign(parameter.is_list ? words.begin() : words.end() - 1, words.end());
  }
  set_parameters(settings, given, "--");
  if (options.has("ignore204") && !settings.ignores(Code::non_planar_polygon_normals_deviation)) {
    settings.ignore.push_back(Code::non_planar_polygon_normals_deviation);
    std::ranges::sort(settings.ignore);
  }
  settings.names_primitive = options.has("primitive");
  settle(settings);
  // A merge may take its parameters from the reports.
  if (!options.has("merge")) check_rules(settings, !options.is_part() && !options.has("serve"));
  if (options.has("shard") && !options.has("report_dir") && (settings.has_contract() || !settings.compare.empty()))
    throw_usage("a contract and --compare need the whole delivery; give --shard a --report_dir, and then use --merge");
  if (options.has("terrain") && !settings.wants(Extra::terrain)) throw_usage("--terrain needs --checks terrain");
  return settings;
}

Options::Shard shard_of(const std::string& text) {
  const size_t slash = text.find('/');
  const int64_t index = parse_integer(text.substr(0, slash)).value_or(0);
  const int64_t count = slash == std::string::npos ? 0 : parse_integer(text.substr(slash + 1)).value_or(0);
  if (index < 1 || index > count)
    throw_usage(fmt::format("--shard must be K/N with K from 1 to N, not {}", in_quotes(text)));
  return {static_cast<size_t>(index - 1), static_cast<size_t>(count)};
}

/// Messages and reports repeat the value of an option, and the name of a file that is missing.
void refuse_stray_passwords(const Options& options) {
  constexpr auto free_texts = std::to_array<std::string_view>({"sql", "where", "id", "input_name", "public_url"});
  for (const auto& [name, values] : options.given) {
    if (std::ranges::count(free_texts, name) == 0 && std::ranges::any_of(values, is_connection))
      throw_stray_connection("--" + name);
  }
  // Without quotes, a shell cuts a password at its spaces.
  const auto is_cut = [](const std::string& word, const std::string& next) {
    return is_connection(word) && !is_connection(next) && next != "-" && !is_plain_file(next) && !is_folder(next) &&
           !is_device(next);
  };
  if (std::ranges::adjacent_find(options.inputs, is_cut) != options.inputs.end()) throw_bad_connection();
}

void check_combinations(const Options& options) {
  const auto needs = [&](const std::string& name, const std::string& other) {
    if (options.has(name) && !options.has(other)) throw_usage(fmt::format("--{} needs --{}", name, other));
  };
  const auto excludes = [&](const std::string& name, std::initializer_list<std::string> others) {
    for (const std::string& other : others) {
      if (options.has(name) && options.has(other))
        throw_usage(fmt::format("--{} cannot be combined with --{}", name, other));
    }
  };
  for (const char* name : {"resume", "plan", "task"}) needs(name, "report_dir");
  // A task has it from the manifest.
  for (const char* name : {"repair_tol", "repair_skip", "solidify"}) {
    if (!options.has("task") && !options.has("merge")) needs(name, "repair");
  }
  if (options.has("report_dir") && options.value("repair") == "-")
    throw_usage("--report_dir needs files, not a pipe or a database");
  excludes("repair", {"merge", "serve", "add_ids"});
  for (const char* name :
       {"open", "store", "max_upload", "max_queue", "keep_hours", "job_seconds", "job_memory", "public_url"})
    needs(name, "serve");
  for (const char* name : {"merge", "report_dir"})
    excludes(name, {"extract_invalid", "extract_valid", "report_in_cityjson"});
  excludes("merge", {"report_dir", "shard", "output_off"});
  excludes("task", {"plan", "shard"});
  for (const Parameter& parameter : all_parameters()) {
    const bool is_of_run = parameter.decides != Decides::speed && parameter.section != Section::acceptance;
    if (is_of_run && !options.has("config")) excludes("merge", {std::string(parameter.name), "ignore204"});
  }
  const bool has_inputs = !options.inputs.empty() || options.has("files_from");
  for (const std::string name : {"merge", "task", "serve"}) {
    if (has_inputs && options.has(name)) throw_usage(fmt::format("--{} takes no inputs", name));
  }
}

}  // namespace

std::string Options::value(std::string_view name) const {
  const auto found = given.find(name);
  return found == given.end() ? std::string() : found->second.back();
}

int64_t Options::count(const std::string& name, int64_t least, int64_t most, int64_t absent) const {
  if (!has(name)) return absent;
  const auto number = parse_integer(value(name));
  if (!number || *number < least || *number > most) {
    throw_usage(
        fmt::format("--{} must be a whole number from {} to {}, not {}", name, least, most, in_quotes(value(name))));
  }
  return *number;
}

Options options_of(CommandLine line) {
  Options options;
  options.warn = complain;
  options.inputs = std::move(line.inputs);
  options.given = std::move(line.options);
  refuse_stray_passwords(options);
  check_combinations(options);
  options.settings = settings_of(options);
  if (options.has("task") && !options.has("repair")) {
    const std::string path = ReportFolder(options.value("report_dir")).planned_repair_path();
    if (!path.empty()) options.given["repair"] = {path};
  }
  options.settings.repairs = options.has("repair");
  // A merge may ask for them.
  options.settings.measures = options.has("report_objects") || options.has("report_dir");
  options.settings.draws_footprints =
      extension_of(options.value("report_objects")) == ".gpkg" || options.has("report_dir");
  options.settings.may_be_judged = options.has("report_dir");
  if (options.has("shard")) options.shard = shard_of(options.value("shard"));
  return options;
}

}  // namespace v3d
