#include "options/options.h"

#include <fmt/format.h>

#include "config/config.h"
#include "options/option_table.h"
#include "run/folder/report_folder.h"
#include "system/disk.h"
#include "system/encoding.h"

namespace v3d {
namespace {

using O = CommandOptions;

/// Messages and reports repeat the value of an option, and the name of a file that is missing.
void refuse_stray_passwords(const CommandOptions& options) {
  constexpr auto free_texts = std::to_array<std::string_view>({"sql", "where", "id", "input_name", "public_url"});
  for (const OptionSpec& option : all_options()) {
    if (std::ranges::count(free_texts, option.name) == 0 &&
        std::ranges::any_of(option.words_in(options), is_connection))
      throw_stray_connection("--" + std::string(option.name));
  }
  // Without quotes, a shell cuts a password at its spaces.
  const auto is_cut = [](const std::string& word, const std::string& next) {
    return is_connection(word) && !is_connection(next) && next != "-" && !is_plain_file(next) && !is_folder(next) &&
           !is_device(next);
  };
  if (std::ranges::adjacent_find(options.inputs, is_cut) != options.inputs.end()) throw_bad_connection();
}

void check_combinations(const CommandOptions& options) {
  using Places = std::initializer_list<OptionPlace>;
  const auto is_given = [&](const OptionPlace& place) { return !option_at(place).words_in(options).empty(); };
  const auto need = [&](Places places, const OptionPlace& other) {
    for (const OptionPlace& place : places) {
      if (is_given(place) && !is_given(other))
        throw_usage(fmt::format("--{} needs --{}", option_at(place).name, option_at(other).name));
    }
  };
  const auto excludes = [&](const OptionPlace& place, Places others) {
    for (const OptionPlace& other : others) {
      if (is_given(place) && is_given(other))
        throw_usage(fmt::format("--{} cannot be combined with --{}", option_at(place).name, option_at(other).name));
    }
  };
  need({&O::resume, &O::plan, &O::task}, &O::report_dir);
  for (const Parameter& parameter : all_parameters()) {
    // A task has it from the manifest.
    if (parameter.section == Section::repair && options.task.empty() && options.merge.empty())
      need({&parameter}, &O::repair);
  }
  if (!options.report_dir.empty() && options.repair == "-")
    throw_usage("--report_dir needs files, not a pipe or a database");
  excludes(&O::repair, {&O::merge, &O::serve, &O::add_ids});
  need({&O::open, &O::store, &O::max_upload, &O::max_queue, &O::keep_hours, &O::job_seconds, &O::job_memory,
        &O::public_url},
       &O::serve);
  for (const auto folder : {&O::merge, &O::report_dir})
    excludes(folder, {&O::extract_invalid, &O::extract_valid, &O::report_in_cityjson});
  excludes(&O::merge, {&O::report_dir, &O::shard, &O::output_off});
  excludes(&O::task, {&O::plan, &O::shard});
  for (const Parameter& parameter : all_parameters()) {
    const bool is_of_run = parameter.decides != Decides::speed && parameter.section != Section::acceptance;
    if (is_of_run && options.config.empty()) excludes(&O::merge, {&parameter, &O::ignore204});
  }
  const bool has_inputs = !options.inputs.empty() || !options.files_from.empty();
  for (const auto mode : {&O::merge, &O::task, &O::serve}) {
    if (has_inputs && is_given(mode)) throw_usage(fmt::format("--{} takes no inputs", option_at(mode).name));
  }
}

}  // namespace

Settings checked_settings(const CommandOptions& options) {
  refuse_stray_passwords(options);
  check_combinations(options);
  Settings settings;
  if (!options.task.empty()) settings = ReportFolder(options.report_dir).planned_settings();
  if (!options.config.empty()) read_config(settings, options.config);
  if (const ReportFolder folder(options.merge);
      !options.merge.empty() && options.config.empty() && folder.has_manifest())
    settings = folder.planned_settings();
  set_parameters(settings, options.parameters, "--");
  if (options.ignore204 && !settings.ignores(Code::non_planar_polygon_normals_deviation)) {
    settings.ignore.push_back(Code::non_planar_polygon_normals_deviation);
    std::ranges::sort(settings.ignore);
  }
  settings.names_primitive = options.parameters.contains("primitive");
  settle(settings);
  const bool is_part = !options.task.empty() || !options.shard.empty();
  // A merge may take its parameters from the reports.
  if (options.merge.empty()) check_rules(settings, !is_part && options.serve.empty());
  if (!options.shard.empty() && options.report_dir.empty() && (settings.has_contract() || !settings.compare.empty()))
    throw_usage("a contract and --compare need the whole delivery; give --shard a --report_dir, and then use --merge");
  if (options.parameters.contains("terrain") && !settings.wants(Extra::terrain))
    throw_usage("--terrain needs --checks terrain");
  return settings;
}

int64_t whole_number(const CommandOptions& options, std::string CommandOptions::*option, int64_t least, int64_t most,
                     int64_t absent) {
  const std::string& word = options.*option;
  if (word.empty()) return absent;
  const auto number = parse_integer(word);
  if (!number || *number < least || *number > most)
    throw_usage(fmt::format("--{} must be a whole number from {} to {}, not {}", option_at(option).name, least, most,
                            in_quotes(word)));
  return *number;
}

}  // namespace v3d
