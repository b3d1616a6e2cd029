#include "cli/classic.h"

#include <fmt/format.h>

#include "cli/commands.h"
#include "read/json/json_index.h"
#include "run/outputs.h"
#include "system/disk.h"
#include "system/encoding.h"
#include "system/environment.h"
#include "system/paths.h"

namespace v3d {
namespace {

constexpr const char* log_of_21 = "val3dity.log";

/// These have no twin in the original, and what calls them expects our own statuses.
bool is_service(const CommandOptions& options) {
  return !options.serve.empty() || !options.add_ids.empty() || options.plan || !options.task.empty() ||
         !options.shard.empty();
}

void name_reports(CommandOptions& options, Release release) {
  const auto name_as_json = [](std::string& path) {
    if (!path.empty() && path != "-" && !path.ends_with(".json")) path += ".json";
  };
  name_as_json(options.report_json);
  for (std::string& path : options.report) {
    if (release == Release::v2_6) {
      name_as_json(path);
    } else if (path != "-") {
      path = joined_path(path, "report.html");
    }
  }
}

std::optional<std::string> take_negative_snap(GivenParameters& parameters) {
  const auto given = parameters.find("snap_tol");
  if (given == parameters.end() || parse_decimal(given->second.back()).value_or(Decimal{}).digits >= 0)
    return std::nullopt;
  const std::string refusal = "--snap_tol must be a number from 0 up, not " + in_quotes(given->second.back());
  parameters.erase(given);
  return refusal;
}

/// Returns whether it was written. If not, standard error says why.
bool save(const std::string& path, std::string_view option, const std::function<void()>& write) {
  try {
    write();
    return true;
  } catch (const std::exception& error) {
    complain(fmt::format("{} (--{}) was not written: {}", path, option, message_of(error)));
    return false;
  }
}

/// Adds a line on each to `lines`. Returns whether all were written.
bool write_reports(Release release, const Job& job, const Results& results, bool of_html, std::string& lines) {
  ReportOptions style = job.outputs.reports;
  style.empty_is_valid = true;
  style.primitive_types = classic_types;
  style.error_id = [&](const Verdict& verdict, const Error& error) {
    return classic_id(results, verdict, error, release);
  };
  bool are_all_saved = true;
  for (const OutputTarget& target : job.outputs.targets) {
    if (!target.is_left_to_front || (target.product == Product::html) != of_html) continue;
    const bool is_saved = save(target.path, target.option, [&] {
      if (of_html) make_folders(folder_of(target.path));
      write_file(target.path, [&](Output& output) { writer_of(target.product)(output, results, style); });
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

void write_log(const ClassicCall& call, const Job& job, const Results& results, bool has_summary) {
  const auto write = [&](Output& output) { write_classic_log(output, results, call.release); };
  if (call.is_verbose && call.release == Release::v2_6 && has_summary) return write_file("-", write);
  if (call.is_verbose) return write_through(print_error, write);
  if (call.release == Release::v2_6 || !job.outputs.log.empty()) return;
  save(log_of_21, "classic", [&] {
    refuse_overwriting(log_of_21, job.inputs.paths);
    write_file(log_of_21, write);
  });
}

}  // namespace

std::optional<ClassicCall> take_classic(CommandOptions& options) {
  const bool is_option = !options.classic.empty();
  const std::string name = is_option ? options.classic : environment_variable("VAL3DITY_CLASSIC");
  if (name.empty() || name == "no" || is_service(options)) return std::nullopt;
  if (name != "2.1" && name != "2.6")
    throw_usage(fmt::format("{} must be 2.1, 2.6 or no, not {}", is_option ? "--classic" : "VAL3DITY_CLASSIC",
                            in_quotes(name)));
  const Release release = name == "2.1" ? Release::v2_1 : Release::v2_6;
  name_reports(options, release);
  return ClassicCall{release, std::exchange(options.verbose, false), options.unittests,
                     take_negative_snap(options.parameters)};
}

void leave_reports_to_classic(Job& job) {
  job.outputs.keeps_verdicts = true;
  for (OutputTarget& target : job.outputs.targets)
    target.is_left_to_front =
        target.product == Product::json_26 || target.product == Product::json_21 || target.product == Product::html;
}

JobResult refused_job(const Job& job, const std::string& refusal) {
  const Listing listing = listing_of(job);
  prepare_outputs(job, listing, files_read(job, listing));
  Results results;
  results.settings = job.settings;
  results.input_name = listing.name;
  const Error error{.code = Code::wrong_input_parameters, .cause = {refusal}};
  results.files.push_back({.name = results.input_name, .errors = {error}, .unreadable = true});
  results.seal();
  return {.results = std::move(results)};
}

bool end_as_classic(const ClassicCall& call, const Job& job, JobResult& done, bool has_summary) {
  const Release release = call.release;
  Results& results = done.results;
  const std::string remarks = write_string([&](Output& output) { write_remarks_of_summary(output, results); });
  std::string saved;
  const bool is_page_saved = write_reports(release, job, results, true, saved);
  restate(results, release, children_in(done.listing));
  const bool is_json_saved = write_reports(release, job, results, false, saved);
  write_log(call, job, results, has_summary);
  if (has_summary) {
    write_file("-", [&](Output& output) {
      write_classic_summary(output, results, release, remarks);
      output << (saved.empty() ? classic_no_report_line(release) : saved);
    });
  }
  if (call.ends_with_unittests) print("\n\n" + unittests_line(results.totals, !results.totals.has_faults()) + "\n");
  return is_page_saved && is_json_saved;
}

}  // namespace v3d
