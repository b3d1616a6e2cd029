#include "run/assessor.h"

#include <fmt/format.h>

#include "accept/judge.h"
#include "model/parameters.h"
#include "run/folder/report_folder.h"
#include "system/disk.h"
#include "system/failure.h"
#include "system/threads.h"

namespace v3d {
namespace {

Verdict as_written(Verdict verdict) {
  if (verdict.written) {
    WrittenVerdict& written = *verdict.written;
    verdict.errors = std::move(written.errors);
    verdict.primitives = std::move(written.primitives);
    verdict.not_validated = std::move(written.not_validated);
    verdict.not_reached = std::move(written.not_reached);
    verdict.building_lods = std::move(written.building_lods);
  }
  verdict.written.reset();
  verdict.repair.reset();
  return verdict;
}

FileVerdict lost_file(const std::string& name, const std::string& why) {
  return {.name = name, .errors = {{.code = Code::invalid_input_file, .cause = {why}}}, .unreadable = true};
}

/// What a run on the repaired files would give, as far as a contract asks: the proof has read them under the same
/// parameters. An input of which nothing was written counts as a file that could not be read. None if a stored report
/// is of a release that kept no such verdicts.
std::optional<Results> results_as_written(const Results& results) {
  Results after;
  after.settings = results.settings;
  after.settings.repairs = false;
  after.many = results.many;
  for (Index number = 0; number < results.files.size(); ++number) {
    const std::optional<RepairedFile>& repaired = results.files[number].repaired;
    FileVerdict& file = after.files.emplace_back(results.files[number]);
    // An input without a report has its error already.
    if (!repaired) continue;
    if (!repaired->failure.empty()) {
      file = lost_file(file.name, repaired->failure);
      continue;
    }
    if (!repaired->written) return std::nullopt;
    file.digest = repaired->written->digest;
    file.idle_checks = repaired->idle_checks;
    results.spool.for_each_in(number, [&](const Verdict& verdict) { after.spool.add(as_written(verdict)); });
    for (uint64_t i = 0; i < repaired->new_features; ++i)
      after.spool.add({.type = "GenericObject", .file = number, .primitives = {{}}, .id_is_position = true});
  }
  for (const NotWritten& file : results.not_copied) after.files.push_back(lost_file(file.name, file.cause));
  results.left_out.for_each([&](const Verdict& verdict) { after.left_out.add(verdict); });
  after.spool.seal();
  after.left_out.seal();
  after.recount();
  return after;
}

}  // namespace

Assessor::Assessor(Settings settings, NefService& nef) : settings_(std::move(settings)) {
  const std::string& path = settings_.compare;
  if (path.empty()) return;
  try {
    if (!is_folder(path)) {
      old_ = roll_in_report(path);
      return;
    }
    with_threads(settings_.jobs, [&] { old_ = Roll(ReportFolder(path).merge_all(nullptr, {nef})); });
  } catch (const std::runtime_error& error) {
    if (is_machine_failure(error)) throw;
    throw_usage(fmt::format("--compare: {} cannot be read: {}", path, error.what()));
  }
}

void Assessor::assess(Results& results) const {
  copy_contract(settings_, results.settings);
  if (old_) results.changes = changes_since(*old_, results);
  if (!settings_.has_contract()) return;
  results.acceptance = judge(results);
  std::optional<Results> written = results.settings.repairs ? results_as_written(results) : std::nullopt;
  if (!written) return;
  assess(*written);
  results.written = std::make_shared<const Results>(*std::move(written));
}

}  // namespace v3d
