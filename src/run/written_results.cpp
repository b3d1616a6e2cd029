#include "run/written_results.h"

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

}  // namespace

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

}  // namespace v3d
