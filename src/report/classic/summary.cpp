#include <fmt/format.h>

#include <set>

#include "report/classic/classic.h"
#include "report/wording.h"

namespace v3d {
namespace {

constexpr std::string_view divider = "+++++\n";

/// Each value ends in the same column.
std::string figure_line(const std::string& label, const auto& value, int end = 31) {
  return fmt::format("{} {:>{}}", label, value, std::max(0, end - 1 - static_cast<int>(label.size())));
}

std::string percentage(uint64_t part, uint64_t whole) {
  return fmt::format(" ({:.1f}%)\n", whole == 0 ? 0 : 100 * static_cast<double>(part) / static_cast<double>(whole));
}

void write_counts(Output& output, const std::string& noun, const Share& share, const std::vector<std::string>& types,
                  Release release) {
  const std::string indent = release == Release::v2_1 ? "" : "  ";
  output << figure_line("Total # of " + noun + ":", share.total) << "\n"
         << figure_line(indent + "# valid:", share.valid)
         << (share.total == 0 ? " (0%)\n" : percentage(share.valid, share.total))
         << figure_line(indent + "# invalid:", share.invalid()) << percentage(share.invalid(), share.total);
  if (!types.empty()) output << "Types:\n";
  for (const std::string& type : types) output << "  " << for_terminal(type) << "\n";
}

void write_totals(Output& output, const Totals& totals, Release release) {
  write_counts(output, "Features", totals.features, names_of(totals.features_by_type), release);
  output << divider;
  write_counts(output, "primitives", totals.primitives, names_of(totals.primitives_by_type, classic_types), release);
}

std::string code_line(Code code) { return std::to_string(number(code)) + " -- " + std::string(info(code).name) + "\n"; }

void write_code(Output& output, Code code, uint64_t count, std::string_view noun, Release release) {
  constexpr int end = 11;
  output << "  " << code_line(code)
         << (release == Release::v2_1 ? figure_line("", "(", end) + std::to_string(count) + " primitives)"
                                      : figure_line("", count, end) + " " + std::string(noun) + "(s)")
         << "\n";
}

/// 2.6 counts the primitives that have a code, and for the codes of features those too. 2.1 counts only features,
/// though it calls them primitives.
void write_codes(Output& output, const Results& results, Release release) {
  output << divider << "Errors present:\n";
  std::map<Code, uint64_t> primitives;
  results.spool.for_each([&](const Verdict& verdict) {
    for (const PrimitiveVerdict& primitive : verdict.primitives) {
      for (const Code code : codes_of({.errors = primitive.errors})) ++primitives[code];
    }
  });
  if (release == Release::v2_1) primitives.clear();
  for (const auto& [code, count] : primitives) write_code(output, code, count, "primitive", release);
  for (const auto& [code, sums] : results.totals.codes) {
    if (sums.features > 0 && (level_of(code) > Level::composite || !primitives.contains(code)))
      write_code(output, code, sums.features, "feature", release);
  }
  std::set<Code> of_files;
  for (const FileVerdict& file : results.files) {
    for (const Error& error : file.errors) of_files.insert(error.code);
  }
  for (const Code code : of_files) output << "  " << code_line(code);
}

void write_opening(Output& output, const Results& results) {
  constexpr int end = 33;
  const Settings& settings = results.settings;
  output << "Reading file: " << for_terminal(results.input_name) << "\n";
  for (const FileVerdict& file : results.files) {
    for (const Error& error : file.errors) {
      output << code_line(error.code) << "\tInfo: " << (results.many ? for_terminal(file.name) + ": " : "")
             << for_terminal(info_of(error)) << "\n";
    }
  }
  if (results.all_unreadable()) return;
  const double overlap = to_double(settings.overlap_tol);
  output << "Parameters used for validation:\n"
         << figure_line("   snap_tol", to_double(settings.snap_tol), end) << "\n"
         << figure_line("   planarity_d2p_tol", to_double(settings.planarity_d2p_tol), end) << "\n"
         << figure_line("   planarity_n_tol", to_double(settings.planarity_n_tol), end) << "\n"
         << (overlap > 0 ? figure_line("   overlap_tol", overlap, end) : figure_line("   overlap_tol", "none", end))
         << "\n";
}

}  // namespace

void write_classic_summary(Output& output, const Results& results, Release release, std::string_view remarks) {
  write_opening(output, results);
  output << remarks << "\n" << std::string(19, '+') << " SUMMARY " << std::string(19, '+') << "\n";
  if (release == Release::v2_6) {
    output << (results.totals.has_faults() ? "INVALID :(\n" : "VALID :)\n") << divider << "Input file type:\n  "
           << results.format() << "\n"
           << divider;
  }
  write_totals(output, results.totals, release);
  if (results.totals.has_faults()) write_codes(output, results, release);
  output << std::string(47, '+') << "\n\n";
}

std::string classic_saved_line(const std::string& path, bool is_html, Release release) {
  const std::string saved = "saved to \"" + for_terminal(path) + "\"\n";
  if (release == Release::v2_6) return "Validation report " + saved;
  return std::string("Full validation report (in ") + (is_html ? "HTML" : "JSON") + " format) " + saved;
}

std::string classic_unwritten_line(const std::string& path) {
  return "Error: file \"" + for_terminal(path) + "\" could not be written.\n";
}

std::string classic_no_report_line(Release release) {
  return std::string(release == Release::v2_1 ? "-->" : "==> ") + "No report was saved; '--report' saves one.\n";
}

}  // namespace v3d
