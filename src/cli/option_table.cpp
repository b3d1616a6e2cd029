#include "cli/option_table.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "report/remarks.h"

namespace v3d {
namespace {

constexpr auto section_names = std::to_array<std::string_view>(
    {"Tolerances", "What to check", "What to take", "Reading", "GIS tables", "Reports", "Accepting a delivery",
     "Repair", "Many files", "Running", "Other services", "Information"});

constexpr auto command_options = std::to_array<OptionSpec>({
    {Section::checks, "", "ignore204", "", "The same as --ignore 204."},
    {Section::checks, "", "config", "FILE",
     "Tolerances, checks and other parameters as JSON, with a contract's rules within accept. The command line wins "
     "over it."},
    {Section::reading, "", "files_from", "LIST", "Read the inputs' paths from a file, one to a line."},
    {Section::reading, "", "input_name", "NAME", "What reports call a single input, such as standard input."},
    {Section::reports, "r", "report", "PATH",
     "F.json: the JSON report in the 2.6 layout. F.html, F.csv, F.geojson or F.gpkg: that report. A folder: its "
     "report.html. May be repeated."},
    {Section::reports, "", "report_json", "FILE", "The JSON report in the 2.1 layout."},
    {Section::reports, "", "report_csv", "FILE", "A row for each error."},
    {Section::reports, "", "report_geojson", "FILE", "A point on the map for each error."},
    {Section::reports, "", "report_gpkg", "FILE",
     "A GeoPackage with a point for each error, and holes and bad edges as lines."},
    {Section::reports, "", "report_objects", "FILE",
     "F.csv: a row for each object and LoD, with its verdict, volume and areas. F.gpkg: the same on their footprints, "
     "and the errors."},
    {Section::reports, "", "report_in_cityjson", "FILE", "The CityJSON input with its verdicts written in."},
    {Section::reports, "", "extract_invalid", "FILE", "The invalid features, in the input's format."},
    {Section::reports, "", "extract_valid", "FILE", "The valid features, in the input's format."},
    {Section::reports, "", "output_off", "DIR", "Each shell and surface as an OFF file."},
    {Section::reports, "", "onlyinvalid", "", "List only what is invalid in the reports."},
    {Section::reports, "", "no_geometry", "", "Leave the 3D views, and so all geometry, out of the HTML report."},
    {Section::repair, "", "repair", "PATH",
     "Write the input again with its invalid geometry mended; a delivery, into a folder or a .zip. STL, PLY and POLY "
     "become OBJ, and a name that ends in .gz is packed."},
    {Section::many_files, "", "report_dir", "DIR", "Write a report for each input."},
    {Section::many_files, "", "resume", "", "With --report_dir, redo only what is missing or has changed."},
    {Section::many_files, "", "shard", "K/N", "Do only every Nth input, from the Kth on; K counts from 1."},
    {Section::many_files, "", "merge", "DIR", "Join the reports in a --report_dir, in place of validating."},
    {Section::many_files, "", "plan", "", "With --report_dir, only list the inputs in its manifest."},
    {Section::many_files, "", "task", "K",
     "With --report_dir, validate input K of its manifest, with the parameters in it; K counts from 1."},
    {Section::running, "", "memory_limit", "MB", "Refuse each process of the run more memory than this."},
    {Section::running, "", "fail_on_invalid", "",
     "Exit with status 3 if anything is invalid, or nothing was validated; with --repair, if that is still so."},
    {Section::running, "", "fail_on_unchecked", "",
     "Exit with status 3 if nothing was validated of the run, a file, a building or a row, or if a check in --checks "
     "could not be applied everywhere."},
    {Section::running, "", "unittests", "", "End with a line @VALID, or @INVALID and the codes."},
    {Section::running, "", "classic", "RELEASE",
     "Print, name reports and end as release 2.1 or 2.6 of the original does, for its scripts (default: the variable "
     "VAL3DITY_CLASSIC, or no)."},
    {Section::running, "", "quiet", "", "Print no summary and no progress bar."},
    {Section::running, "", "progress", "",
     "Report progress on standard error even if that is no terminal, a line at a time."},
    {Section::running, "", "verbose", "", "Log each feature on standard error."},
    {Section::running, "", "log", "FILE", "Write that log to a file."},
    {Section::services, "", "add_ids", "FILE",
     "Write the GML input with a gml:id on each feature, primitive and polygon, in place of validating."},
    {Section::services, "", "serve", "[HOST:]PORT", "Run the web application; on loopback unless a host is given."},
    {Section::services, "", "open", "", "With --serve, show the web application in the browser."},
    {Section::services, "", "store", "DIR",
     "With --serve, where reports are kept (default: val3dity in the user's state folder)."},
    {Section::services, "", "public_url", "URL",
     "With --serve, the address at which a proxy in front of the server shows it."},
    {Section::services, "", "max_upload", "MB", "With --serve, the largest upload (default 50)."},
    {Section::services, "", "max_queue", "N", "With --serve, how many uploads may wait (default 32)."},
    {Section::services, "", "keep_hours", "HOURS", "With --serve, how long a report is kept (default 168)."},
    {Section::services, "", "job_seconds", "SECONDS", "With --serve, the time that an upload may take (default 600)."},
    {Section::services, "", "job_memory", "MB",
     "With --serve, the memory that an upload may take (default 2048); 0 for no cap."},
    {Section::information, "", "explain", "CODE", "Say what an error means and how it is usually cured."},
    {Section::information, "", "listerrors", "", "List the error codes."},
    {Section::information, "l", "license", "", "Show the licence."},
    {Section::information, "", "version", "", "Show the version."},
    {Section::information, "h", "help", "", "Show this text."},
});

std::string help_for(const OptionSpec& option) {
  std::string text = option.flag.empty() ? "  --" : "  -" + std::string(option.flag) + ", --";
  text.append(option.name).append(option.value.empty() ? "" : " ").append(option.value);
  text.append("\n      ");
  const Parameter* parameter = option.parameter;
  if (parameter == nullptr) return text.append(option.help) + "\n";
  text += parameter->help;
  if (!parameter->choices.empty()) text += fmt::format(" Values: {}.", parameter->choices);
  if (!parameter->initial.empty()) text += fmt::format(" Default: {}.", parameter->initial);
  if (parameter->is_list) text += " May be repeated.";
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
  std::string text =
      "Usage: val3dity [options] INPUT...\n\nValidates 3D primitives under ISO 19107. An INPUT is a file, a folder or "
      "a zip archive of CityGML, GML,\nIndoorGML, CityJSON, CityJSONSeq, JSON-FG, tu3djson, OBJ, OFF, POLY, STL or "
      "PLY. The input - is standard\ninput, and stdin is CityJSONSeq answered line by line. A report to - replaces the "
      "summary.\n\nExamples:\n  val3dity city.gml                                  print a summary\n  val3dity "
      "city.gml -r report.html                   and write a report with a 3D view of each fault\n  val3dity city.gml "
      "--repair fixed.gml               and write it again with its faults mended\n  val3dity tiles/ --all_faults "
      "--report_csv all.csv  list all the faults of a delivery\n  val3dity tiles/ --config contract.json -r r.html   "
      "accept or reject it\n  val3dity city.json --checks closed,overlap         also test surfaces as solids, and "
      "neighbours\n  val3dity terrain.obj -p CompositeSurface           take a mesh as an open surface\n";
  const std::vector<OptionSpec> options = all_options();
  for (size_t section = 0; section < section_names.size(); ++section) {
    text.append("\n").append(section_names[section]).append(":\n");
    for (const OptionSpec& option : options) {
      if (option.section == static_cast<Section>(section)) text += help_for(option);
    }
  }
  return text +
         "\nExit status:\n  0 if validation ran, whatever the verdict; 1 for wrong usage; 2 if no input could be read "
         "or a report\n  or a repaired file could not be written; 3 if the delivery is rejected, or if "
         "--fail_on_invalid or\n  --fail_on_unchecked is given and applies.\n";
}

}  // namespace v3d
