#include "options/option_table.h"

#include <algorithm>
#include <array>

namespace v3d {
namespace {

constexpr auto command_options = std::to_array<OptionSpec>({
    {Section::checks, "", "ignore204", "", &CommandOptions::ignore204, "The same as --ignore 204."},
    {Section::checks, "", "config", "FILE", &CommandOptions::config,
     "Tolerances, checks and other parameters as JSON, with a contract's rules within accept. The command line wins "
     "over it."},
    {Section::reading, "", "files_from", "LIST", &CommandOptions::files_from,
     "Read the inputs' paths from a file, one to a line."},
    {Section::reading, "", "input_name", "NAME", &CommandOptions::input_name,
     "What reports call a single input, such as standard input."},
    {Section::reports, "r", "report", "PATH", &CommandOptions::report,
     "F.json: the JSON report in the 2.6 layout. F.html, F.csv, F.geojson or F.gpkg: that report. A folder: its "
     "report.html. May be repeated."},
    {Section::reports, "", "report_json", "FILE", &CommandOptions::report_json, "The JSON report in the 2.1 layout."},
    {Section::reports, "", "report_csv", "FILE", &CommandOptions::report_csv, "A row for each error."},
    {Section::reports, "", "report_geojson", "FILE", &CommandOptions::report_geojson,
     "A point on the map for each error."},
    {Section::reports, "", "report_gpkg", "FILE", &CommandOptions::report_gpkg,
     "A GeoPackage with a point for each error, and holes and bad edges as lines."},
    {Section::reports, "", "report_objects", "FILE", &CommandOptions::report_objects,
     "F.csv: a row for each object and LoD, with its verdict, volume and areas. F.gpkg: the same on their footprints, "
     "and the errors."},
    {Section::reports, "", "report_in_cityjson", "FILE", &CommandOptions::report_in_cityjson,
     "The CityJSON input with its verdicts written in."},
    {Section::reports, "", "extract_invalid", "FILE", &CommandOptions::extract_invalid,
     "The invalid features, in the input's format."},
    {Section::reports, "", "extract_valid", "FILE", &CommandOptions::extract_valid,
     "The valid features, in the input's format."},
    {Section::reports, "", "output_off", "DIR", &CommandOptions::output_off, "Each shell and surface as an OFF file."},
    {Section::reports, "", "onlyinvalid", "", &CommandOptions::onlyinvalid,
     "List only what is invalid in the reports."},
    {Section::reports, "", "no_geometry", "", &CommandOptions::no_geometry,
     "Leave the 3D views, and so all geometry, out of the HTML report."},
    {Section::repair, "", "repair", "PATH", &CommandOptions::repair,
     "Write the input again with its invalid geometry mended; a delivery, into a folder or a .zip. STL, PLY and POLY "
     "become OBJ, and a name that ends in .gz is packed."},
    {Section::many_files, "", "report_dir", "DIR", &CommandOptions::report_dir, "Write a report for each input."},
    {Section::many_files, "", "resume", "", &CommandOptions::resume,
     "With --report_dir, redo only what is missing or has changed."},
    {Section::many_files, "", "shard", "K/N", &CommandOptions::shard,
     "Do only every Nth input, from the Kth on; K counts from 1."},
    {Section::many_files, "", "merge", "DIR", &CommandOptions::merge,
     "Join the reports in a --report_dir, in place of validating."},
    {Section::many_files, "", "plan", "", &CommandOptions::plan,
     "With --report_dir, only list the inputs in its manifest."},
    {Section::many_files, "", "task", "K", &CommandOptions::task,
     "With --report_dir, validate input K of its manifest, with the parameters in it; K counts from 1."},
    {Section::running, "", "memory_limit", "MB", &CommandOptions::memory_limit,
     "Refuse each process of the run more memory than this."},
    {Section::running, "", "fail_on_invalid", "", &CommandOptions::fail_on_invalid,
     "Exit with status 3 if anything is invalid, or nothing was validated; with --repair, if that is still so."},
    {Section::running, "", "fail_on_unchecked", "", &CommandOptions::fail_on_unchecked,
     "Exit with status 3 if nothing was validated of the run, a file, a building or a row, or if a check in --checks "
     "could not be applied everywhere."},
    {Section::running, "", "unittests", "", &CommandOptions::unittests,
     "End with a line @VALID, or @INVALID and the codes."},
    {Section::running, "", "classic", "RELEASE", &CommandOptions::classic,
     "Print, name reports and end as release 2.1 or 2.6 of the original does, for its scripts (default: the variable "
     "VAL3DITY_CLASSIC, or no)."},
    {Section::running, "", "quiet", "", &CommandOptions::quiet, "Print no summary and no progress bar."},
    {Section::running, "", "progress", "", &CommandOptions::progress,
     "Report progress on standard error even if that is no terminal, a line at a time."},
    {Section::running, "", "verbose", "", &CommandOptions::verbose, "Log each feature on standard error."},
    {Section::running, "", "log", "FILE", &CommandOptions::log, "Write that log to a file."},
    {Section::services, "", "add_ids", "FILE", &CommandOptions::add_ids,
     "Write the GML input with a gml:id on each feature, primitive and polygon, in place of validating."},
    {Section::services, "", "serve", "[HOST:]PORT", &CommandOptions::serve,
     "Run the web application; on loopback unless a host is given."},
    {Section::services, "", "open", "", &CommandOptions::open,
     "With --serve, show the web application in the browser."},
    {Section::services, "", "store", "DIR", &CommandOptions::store,
     "With --serve, where reports are kept (default: val3dity in the user's state folder)."},
    {Section::services, "", "public_url", "URL", &CommandOptions::public_url,
     "With --serve, the address at which a proxy in front of the server shows it."},
    {Section::services, "", "max_upload", "MB", &CommandOptions::max_upload,
     "With --serve, the largest upload (default 50)."},
    {Section::services, "", "max_queue", "N", &CommandOptions::max_queue,
     "With --serve, how many uploads may wait (default 32)."},
    {Section::services, "", "keep_hours", "HOURS", &CommandOptions::keep_hours,
     "With --serve, how long a report is kept (default 168)."},
    {Section::services, "", "job_seconds", "SECONDS", &CommandOptions::job_seconds,
     "With --serve, the time that an upload may take (default 600)."},
    {Section::services, "", "job_memory", "MB", &CommandOptions::job_memory,
     "With --serve, the memory that an upload may take (default 2048); 0 for no cap."},
    {Section::information, "", "explain", "CODE", &CommandOptions::explain,
     "Say what an error means and how it is usually cured."},
    {Section::information, "", "listerrors", "", &CommandOptions::listerrors, "List the error codes."},
    {Section::information, "l", "license", "", &CommandOptions::license, "Show the licence."},
    {Section::information, "", "version", "", &CommandOptions::version, "Show the version."},
    {Section::information, "h", "help", "", &CommandOptions::help, "Show this text."},
});

}  // namespace

const Parameter* OptionSpec::parameter() const {
  const auto* found = std::get_if<const Parameter*>(&place);
  return found == nullptr ? nullptr : *found;
}

bool OptionSpec::is_list() const {
  return parameter() != nullptr ? parameter()->is_list
                                : std::holds_alternative<std::vector<std::string> CommandOptions::*>(place);
}

std::vector<std::string> OptionSpec::words_in(const CommandOptions& options) const {
  using Values = std::vector<std::string>;
  if (const auto* flag_member = std::get_if<bool CommandOptions::*>(&place))
    return options.**flag_member ? Values{"true"} : Values{};
  if (const auto* text = std::get_if<std::string CommandOptions::*>(&place))
    return (options.**text).empty() ? Values{} : Values{options.**text};
  if (const auto* list = std::get_if<Values CommandOptions::*>(&place)) return options.**list;
  const auto given = options.parameters.find(name);
  return given == options.parameters.end() ? Values{} : given->second;
}

std::span<const OptionSpec> all_options() {
  static const std::vector<OptionSpec> all = [] {
    std::vector<OptionSpec> options;
    for (const Parameter& p : all_parameters()) options.push_back({p.section, p.flag, p.name, p.value, &p, p.help});
    options.insert(options.end(), command_options.begin(), command_options.end());
    // It heads its section, whose other options need it.
    std::stable_partition(options.begin(), options.end(), [](const OptionSpec& option) {
      return option.place == OptionPlace(&CommandOptions::repair);
    });
    return options;
  }();
  return all;
}

const OptionSpec& option_at(const OptionPlace& place) {
  return *std::ranges::find(all_options(), place, &OptionSpec::place);
}

CommandOptions options_from(const GivenParameters& given, std::vector<std::string> inputs) {
  CommandOptions options{std::move(inputs)};
  for (const OptionSpec& option : all_options()) {
    const auto found = given.find(option.name);
    if (found == given.end()) continue;
    const std::vector<std::string>& words = found->second;
    if (const auto* flag = std::get_if<bool CommandOptions::*>(&option.place)) {
      options.** flag = true;
    } else if (const auto* text = std::get_if<std::string CommandOptions::*>(&option.place)) {
      options.** text = words.back();
    } else if (const auto* list = std::get_if<std::vector<std::string> CommandOptions::*>(&option.place)) {
      options.** list = words;
    } else {
      options.parameters[found->first].assign(option.is_list() ? words.begin() : words.end() - 1, words.end());
    }
  }
  return options;
}

}  // namespace v3d
