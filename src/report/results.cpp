#include "report/results.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <ctime>
#include <set>

#include "report/wording.h"
#include "system/environment.h"

namespace v3d {
namespace {

std::vector<std::string> not_met(const std::vector<std::string>& wanted, const std::vector<FileVerdict>& files,
                                 std::vector<std::string> FileVerdict::*met) {
  std::set<std::string> rest(wanted.begin(), wanted.end());
  for (const FileVerdict& file : files) {
    for (const std::string& name : file.*met) rest.erase(name);
  }
  return {rest.begin(), rest.end()};
}

/// Adds the files to totals that so far hold only the features.
void count_files(Results& results) {
  Totals& totals = results.totals;
  for (Index file = 0; file < results.files.size(); ++file) totals.add(file, results.files[file]);
  totals.add_not_validated(results.passed_over);
  for (const std::string_view check : results.idle_checks())
    totals.not_validated[Remark(Topic::check_is_idle, check)] += results.files.size();
}

}  // namespace

void Results::seal() {
  spool.seal();
  left_out.seal();
  if (spool.is_amended()) return recount();
  count_files(*this);
}

void Results::recount() {
  totals = {};
  spool.for_each([&](const Verdict& verdict) { totals.add(verdict); });
  count_files(*this);
}

// A tile of trees among tiles of buildings is no gap, but a run in which a check met nothing at all is.
std::vector<std::string_view> Results::idle_checks() const {
  std::vector<std::string_view> idle;
  for (const std::string_view check : extra_names) {
    const auto is_idle = [&](const FileVerdict& file) { return std::ranges::count(file.idle_checks, check) > 0; };
    if (totals.features.total > 0 && std::ranges::all_of(files, is_idle)) idle.push_back(check);
  }
  return idle;
}

bool Results::ends_valid() const {
  // Even without a primitive, --solidify may have made one.
  const bool is_changed = totals.repair.outcomes[static_cast<size_t>(RepairOutcome::repaired)] > 0;
  if (!is_changed && !totals.valid()) return false;
  if (!settings.repairs) return true;
  return totals.repair.still_invalid == 0 &&
         std::ranges::all_of(files, [](const FileVerdict& file) { return file.errors.empty(); });
}

std::vector<NotWritten> Results::not_written() const {
  std::vector<NotWritten> lost;
  for (const FileVerdict& file : files) {
    if (file.repaired && !file.repaired->failure.empty()) lost.push_back({file.name, file.repaired->failure});
  }
  std::ranges::copy(not_copied, std::back_inserter(lost));
  return lost;
}

bool Results::all_unreadable() const { return !files.empty() && std::ranges::all_of(files, &FileVerdict::unreadable); }

std::vector<std::string> Results::missing_ids() const { return not_met(settings.id, files, &FileVerdict::met_ids); }

Notes Results::notes() const {
  std::set<std::string> distinct;
  if (!is_part) {
    if (const auto ids = missing_ids(); !ids.empty())
      distinct.insert(fmt::format("No feature was selected by --id {}.", first_few(ids)));
    if (const auto types = not_met(settings.type, files, &FileVerdict::met_types); !types.empty())
      distinct.insert(fmt::format("No feature was selected by --type {}.", first_few(types)));
  }
  if (settings.selects_by_name() && settings.looks_across_files())
    distinct.insert("The checks between features compared only those that --id and --type select.");
  for (const std::string& note : run_notes) distinct.insert(note);
  for (const std::string& note : changes ? changes->notes : Notes{}) distinct.insert(note);
  for (const FileVerdict& file : files) {
    for (const std::string& note : file.notes) distinct.insert(note);
  }
  return {distinct.begin(), distinct.end()};
}

std::string Results::format() const {
  std::set<std::string> distinct;
  for (const FileVerdict& file : files) distinct.emplace(file.format->name);
  distinct.erase("");
  return distinct.empty() ? "unknown" : fmt::to_string(fmt::join(distinct, ", "));
}

std::string_view version() { return VAL3DITY_VERSION; }

std::string time_now() {
  const LocalTime local = local_time();
  std::array<char, 64> text{};
  std::strftime(text.data(), text.size(), "%Y-%m-%dT%H:%M:%S", &local.fields);
  return std::string(text.data()) + " (" + local.zone + ")";
}

}  // namespace v3d
