#include "cli/option_table.h"

#include <algorithm>
#include <array>

#include "report/remarks.h"
#include "say/help.h"

namespace v3d {
namespace {

constexpr auto section_names = std::to_array<Phrase>(
    {say::section_tolerances, say::section_checks, say::section_selection, say::section_reading, say::section_tables,
     say::section_reports, say::section_acceptance, say::section_repair, say::section_many_files, say::section_running,
     say::section_services, say::section_information});

constexpr auto command_options = std::to_array<OptionSpec>({
    {Section::checks, "", "ignore204", "", say::help_ignore204},
    {Section::checks, "", "config", "FILE", say::help_config},
    {Section::reading, "", "files_from", "LIST", say::help_files_from},
    {Section::reading, "", "input_name", "NAME", say::help_input_name},
    {Section::reports, "r", "report", "PATH", say::help_report},
    {Section::reports, "", "report_json", "FILE", say::help_report_json},
    {Section::reports, "", "report_csv", "FILE", say::help_report_csv},
    {Section::reports, "", "report_geojson", "FILE", say::help_report_geojson},
    {Section::reports, "", "report_gpkg", "FILE", say::help_report_gpkg},
    {Section::reports, "", "report_objects", "FILE", say::help_report_objects},
    {Section::reports, "", "report_in_cityjson", "FILE", say::help_report_in_cityjson},
    {Section::reports, "", "extract_invalid", "FILE", say::help_extract_invalid},
    {Section::reports, "", "extract_valid", "FILE", say::help_extract_valid},
    {Section::reports, "", "output_off", "DIR", say::help_output_off},
    {Section::reports, "", "onlyinvalid", "", say::help_onlyinvalid},
    {Section::reports, "", "no_geometry", "", say::help_no_geometry},
    {Section::repair, "", "repair", "PATH", say::help_repair},
    {Section::many_files, "", "report_dir", "DIR", say::help_report_dir},
    {Section::many_files, "", "resume", "", say::help_resume},
    {Section::many_files, "", "shard", "K/N", say::help_shard},
    {Section::many_files, "", "merge", "DIR", say::help_merge},
    {Section::many_files, "", "plan", "", say::help_plan},
    {Section::many_files, "", "task", "K", say::help_task},
    {Section::running, "", "memory_limit", "MB", say::help_memory_limit},
    {Section::running, "", "fail_on_invalid", "", say::help_fail_on_invalid},
    {Section::running, "", "fail_on_unchecked", "", say::help_fail_on_unchecked},
    {Section::running, "", "unittests", "", say::help_unittests},
    {Section::running, "", "classic", "RELEASE", say::help_classic},
    {Section::running, "", "quiet", "", say::help_quiet},
    {Section::running, "", "progress", "", say::help_progress},
    {Section::running, "", "verbose", "", say::help_verbose},
    {Section::running, "", "log", "FILE", say::help_log},
    {Section::services, "", "add_ids", "FILE", say::help_add_ids},
    {Section::services, "", "serve", "[HOST:]PORT", say::help_serve},
    {Section::services, "", "open", "", say::help_open},
    {Section::services, "", "store", "DIR", say::help_store},
    {Section::services, "", "public_url", "URL", say::help_public_url},
    {Section::services, "", "max_upload", "MB", say::help_max_upload},
    {Section::services, "", "max_queue", "N", say::help_max_queue},
    {Section::services, "", "keep_hours", "HOURS", say::help_keep_hours},
    {Section::services, "", "job_seconds", "SECONDS", say::help_job_seconds},
    {Section::services, "", "job_memory", "MB", say::help_job_memory},
    {Section::information, "", "explain", "CODE", say::help_explain},
    {Section::information, "", "listerrors", "", say::help_listerrors},
    {Section::information, "l", "license", "", say::help_license},
    {Section::information, "", "version", "", say::help_version},
    {Section::information, "h", "help", "", say::help_help},
});

std::string help_for(const OptionSpec& option) {
  std::string text = option.flag.empty() ? "  --" : "  -" + std::string(option.flag) + ", --";
  text.append(option.name).append(option.value.empty() ? "" : " ").append(option.value);
  text.append("\n      ");
  const Parameter* parameter = option.parameter;
  if (parameter == nullptr) return text + words_of(option.help) + "\n";
  text += parameter->help;
  if (!parameter->choices.empty()) text += words_of(say::option_choices(parameter->choices));
  if (!parameter->initial.empty()) text += words_of(say::option_default(parameter->initial));
  if (parameter->is_list) text += words_of(say::option_repeats);
  return text + "\n";
}

}  // namespace

std::vector<OptionSpec> all_options() {
  std::vector<OptionSpec> options;
  for (const Parameter& p : all_parameters()) options.push_back({p.section, p.flag, p.name, p.value, {}, &p});
  options.insert(options.end(), command_options.begin(), command_options.end());
  // It heads its section, whose other options need it.
  std::stable_partition(options.begin(), options.end(),
                        [](const OptionSpec& option) { return option.name == "repair"; });
  return options;
}

std::string help_text() {
  std::string text = words_of(say::usage);
  const std::vector<OptionSpec> options = all_options();
  for (size_t section = 0; section < section_names.size(); ++section) {
    text.append("\n").append(words_of(section_names[section])).append(":\n");
    for (const OptionSpec& option : options) {
      if (option.section == static_cast<Section>(section)) text += help_for(option);
    }
  }
  return text + words_of(say::exit_statuses);
}

}  // namespace v3d
