#include "report/results.h"

#include <ctime>
#include <set>

#include "say/unapplied.h"
#include "system/environment.h"

namespace v3d {

void Results::recount() {
  totals = {};
  spool.for_each([&](const Verdict& verdict) { totals.add(verdict); });
  count_files();
}

void Results::count_files() {
  for (Index file = 0; file < files.size(); ++file) totals.add(file, files[file]);
  add_worded(totals.not_validated, passed_over);
  // A tile of trees among tiles of buildings is no gap, but a run in which a check met nothing at all is.
  for (const std::string_view check : extra_names) {
    const auto is_idle = [&](const FileVerdict& file) { return std::ranges::count(file.idle_checks, check) > 0; };
    if (totals.features.total > 0 && std::ranges::all_of(files, is_idle))
      totals.not_validated[words_of(say::check_is_idle(check))] += files.size();
  }
}

bool Results::ends_valid() const {
  if (!settings.repairs) return totals.valid();
  return totals.repair.still_invalid == 0 &&
         std::ranges::all_of(files, [](const FileVerdict& file) { return file.errors.empty(); });
}

bool Results::all_unreadable() const { return !files.empty() && std::ranges::all_of(files, &FileVerdict::unreadable); }

std::vector<std::string> Results::notes() const {
  std::set<std::string> distinct;
  for (const Remark& note : run_notes) distinct.insert(words_of(note));
  for (const FileVerdict& file : files) {
    for (const Remark& note : file.notes) distinct.insert(words_of(note));
  }
  return {distinct.begin(), distinct.end()};
}

std::string Results::format() const {
  std::set<std::string> distinct;
  for (const FileVerdict& file : files) distinct.insert(file.format);
  distinct.erase("");
  std::string joined;
  for (const std::string& name : distinct) joined += (joined.empty() ? "" : ", ") + name;
  return joined.empty() ? "unknown" : joined;
}

std::string_view version() { return VAL3DITY_VERSION; }

std::string time_now() {
  const std::tm local = local_time();
  std::array<char, 64> text{};
  return {text.data(), std::strftime(text.data(), text.size(), "%Y-%m-%dT%H:%M:%S (%Z)", &local)};
}

}  // namespace v3d
