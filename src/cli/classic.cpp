#include "cli/classic.h"

#include <fmt/format.h>

#include "cli/commands.h"
#include "cli/job.h"
#include "read/json/json_index.h"
#include "system/disk.h"
#include "system/encoding.h"
#include "system/environment.h"
#include "system/paths.h"

namespace v3d {
namespace {

constexpr const char* log_of_21 = "val3dity.log";

/// These have no twin in the original, and what calls them expects our own statuses.
bool is_service(const CommandLine& line) {
  return std::ranges::any_of(std::array{"serve", "add_ids", "plan", "task", "shard"},
                             [&](const char* name) { return line.options.contains(name); });
}

void name_reports(CommandLine& line, Release release) {
  for (auto& [option, paths] : line.options) {
    if (option != "report" && option != "report_json") continue;
    for (std::string& path : paths) {
      if (path == "-") continue;
      if (option == "report" && release == Release::v2_1) {
        path = joined_path(path, "report.html");
      } else if (!path.ends_with(".json")) {
        path += ".json";
      }
    }
  }
}

std::optional<std::string> take_negative_snap(CommandLine& line) {
  const auto given = line.options.find("snap_tol");
  if (given == line.options.end() || parse_decimal(given->second.back()).value_or(Decimal{}).digits >= 0)
    return std::nullopt;
  const std::string refusal = "--snap_tol must be a number from 0 up, not " + in_quotes(given->second.back());
  line.options.erase(given);
  return refusal;
}

/// Returns whether it was written. If not, standard error says why.
bool save(const std::string& path, const std::string& option, const std::function<void()>& write) {
  try {
    write();
    return true;
  } catch (const std::exception& error) {
    complain(fmt::format("{} (--{}) was not written: {}", path, option, message_of(error)));
    return false;
  }
}

/// Adds a line on each to `lines`. Returns whether all were written.
bool write_reports(const Options& options, const Outputs& outputs, const Results& results, bool of_html,
                   std::string& lines) {
  const Release release = options.classic->release;
  ReportOptions style{.only_invalid = options.has("onlyinvalid"), .no_geometry = options.has("no_geometry")};
  style.empty_is_valid = true;
  style.primitive_types = classic_types;
  style.error_id = [&](const Verdict& verdict, const Error& error) {
    return classic_id(results, verdict, error, release);
  };
  bool are_all_saved = true;
  for (const Outputs::Target& target : outputs.targets()) {
    if (!target.is_classic || (target.writer == write_html) != of_html) continue;
    const bool is_saved = save(target.path, target.option, [&] {
      if (of_html) make_folders(folder_of(target.path));
      write_file(target.path, [&](Output& output) { target.writer(output, results, style); });
    });
    const std::string shown = release == Release::v2_6 ? normal_path(absolute_path(target.path)) : target.path;
    lines += is_saved ? classic_saved_line(shown, of_html, release) : classic_unwritten_line(target.path);
    are_all_saved &= is_saved;
  }
  return are_all_saved;
}

/// Only the input has them, so it is read again, unless it is a pipe. The order is not worth a failure.
ChildrenOf children_in(const Listing& listing) {
  return [&listing, file = no_index, source = SourcePtr()](const Verdict& verdict) mutable {
    std::vector<std::string> children;
    if (verdict.extents.empty() || verdict.file >= listing.inputs.size()) return children;
    const Input& input = listing.inputs[verdict.file];
    try {
      if (std::exchange(file, verdict.file) != verdict.file) {
        source.reset();
        if (input.content || (input.path != "-" && is_plain_file(input.path))) source = input.open();
      }
      if (!source || verdict.extents[0].end > source->text().size()) return children;
      const JsonIndex object(source->text(), verdict.extents[0].begin);
      if (const auto list = object.find("children")) {
        JsonCursor cursor(source->text(), *list);
        cursor.elements([&] { children.push_back(cursor.string()); });
      }
    } catch (const std::runtime_error&) {
      children.clear();
    }
    return children;
  };
}

void write_log(const Options& options, const Results& results, bool has_summary) {
  const ClassicCall& call = *options.classic;
  const auto write = [&](Output& output) { write_classic_log(output, results, call.release); };
  if (call.is_verbose)
    return call.release == Release::v2_6 && has_summary ? write_file("-", write) : write_through(print_error, write);
  if (call.release == Release::v2_6 || options.has("log")) return;
  save(log_of_21, "classic", [&] {
    refuse_overwriting(log_of_21, options.inputs);
    write_file(log_of_21, write);
  });
}

}  // namespace

std::optional<ClassicCall> take_classic(CommandLine& line) {
  const auto given = line.options.find("classic");
  const bool is_option = given != line.options.end();
  const std::string name = is_option ? given->second.back() : environment_variable("VAL3DITY_CLASSIC");
  if (name.empty() || name == "no" || is_service(line)) return std::nullopt;
  if (name != "2.1" && name != "2.6")
    throw_usage(fmt::format("{} must be 2.1, 2.6 or no, not {}", is_option ? "--classic" : "VAL3DITY_CLASSIC",
                            in_quotes(name)));
  const Release release = name == "2.1" ? Release::v2_1 : Release::v2_6;
  name_reports(line, release);
  return ClassicCall{release, line.options.erase("verbose") > 0, take_negative_snap(line)};
}

Results refused_results(const Options& options, const std::string& input_name) {
  Results results;
  results.settings = options.settings;
  results.input_name = input_name;
  const Error error{.code = Code::wrong_input_parameters, .cause = {*options.classic->refusal}};
  results.files.push_back({.name = results.input_name, .errors = {error}, .unreadable = true});
  results.spool.seal();
  results.left_out.seal();
  results.count_files();
  return results;
}

bool end_as_classic(const Options& options, const Outputs& outputs, const Listing& listing, Results& results,
                    bool has_summary) {
  const Release release = options.classic->release;
  const std::string remarks = write_string([&](Output& output) { write_remarks_of_summary(output, results); });
  std::string saved;
  const bool is_page_saved = write_reports(options, outputs, results, true, saved);
  restate(results, release, children_in(listing));
  const bool is_json_saved = write_reports(options, outputs, results, false, saved);
  write_log(options, results, has_summary);
  if (has_summary) {
    write_file("-", [&](Output& output) {
      write_classic_summary(output, results, release, remarks);
      output << (saved.empty() ? classic_no_report_line(release) : saved);
    });
  }
  if (options.has("unittests")) print("\n\n" + unittests_line(results.totals, !results.totals.has_faults()) + "\n");
  return is_page_saved && is_json_saved;
}

}  // namespace v3d
