#include <fmt/format.h>

#include "cli/commands.h"
#include "options/option_table.h"

namespace v3d {
namespace {

/// In the order of Section.
constexpr auto section_names = std::to_array<std::string_view>(
    {"Tolerances", "What to check", "What to take", "Reading", "GIS tables", "Reports", "Accepting a delivery",
     "Repair", "Many files", "Running", "Other services", "Information"});

constexpr auto examples = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"city.gml", "Print a summary."},
    {"city.gml -r report.html", "Also write a report with a 3D view of each fault."},
    {"city.gml --repair fixed.gml", "Also write it again with its faults mended."},
    {"tiles/ --all_faults --report_csv all.csv", "List all the faults of a delivery."},
    {"tiles/ --config contract.json -r r.html", "Accept or reject it."},
    {"city.json --checks closed,overlap", "Also test surfaces as solids, and neighbours."},
    {"terrain.obj -p CompositeSurface", "Take a mesh as an open surface."},
});

/// The lines of a paragraph. Only a word that is too long by itself passes the width.
std::string wrapped(std::string_view text, size_t indent, size_t width) {
  std::string lines;
  size_t column = 0;
  while (!text.empty()) {
    const std::string_view word = text.substr(0, text.find(' '));
    text.remove_prefix(std::min(word.size() + 1, text.size()));
    if (column > 0 && column + 1 + word.size() > width) {
      lines += '\n';
      column = 0;
    }
    const size_t gap = column == 0 ? indent : 1;
    lines.append(gap, ' ').append(word);
    column += gap + word.size();
  }
  return lines + "\n";
}

std::string description_of(const OptionSpec& option) {
  std::string text(option.help);
  const Parameter* parameter = option.parameter();
  if (parameter == nullptr) return text;
  if (!parameter->choices.empty()) text += fmt::format(" Values: {}.", parameter->choices);
  if (!parameter->initial.empty()) text += fmt::format(" Default: {}.", parameter->initial);
  if (parameter->is_list) text += " May be repeated.";
  return text;
}

}  // namespace

std::string help_text(size_t width) {
  std::string text = "Usage: val3dity [options] INPUT...\n\n";
  text += wrapped(fmt::format("Validates 3D primitives under ISO 19107. An INPUT is a file, a folder or a zip archive "
                              "of {}, or a GIS table: {}. The input - is standard input, and stdin is CityJSONSeq "
                              "answered line by line. A report to - replaces the summary.",
                              names_of_formats(&Format::is_no_table), names_of_formats(&Format::is_table)),
                  0, width);
  text += "\nExamples:\n";
  for (const auto& [arguments, purpose] : examples)
    text += fmt::format("  val3dity {}\n{}", arguments, wrapped(purpose, 6, width));
  for (size_t section = 0; section < section_names.size(); ++section) {
    text += fmt::format("\n{}:\n", section_names[section]);
    for (const OptionSpec& option : all_options()) {
      if (option.section != static_cast<Section>(section)) continue;
      text += option.flag.empty() ? "  " : fmt::format("  -{}, ", option.flag);
      text += fmt::format("--{}{}{}\n", option.name, option.value.empty() ? "" : " ", option.value);
      text += wrapped(description_of(option), 6, width);
    }
  }
  return text + "\nExit status:\n" +
         wrapped(
             "0 if validation ran, whatever the verdict; 1 for wrong usage; 2 if no input could be read or a report or "
             "a repaired file could not be written; 3 if the delivery is rejected, or if --fail_on_invalid or "
             "--fail_on_unchecked is given and applies.",
             2, width);
}

}  // namespace v3d
