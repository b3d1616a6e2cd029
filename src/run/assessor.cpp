#include "run/assessor.h"

#include <fmt/format.h>

#include "accept/judge.h"
#include "model/parameters.h"
#include "run/folder/report_folder.h"
#include "run/written_results.h"
#include "system/disk.h"
#include "system/failure.h"
#include "system/threads.h"

namespace v3d {

Assessor::Assessor(Settings settings, NefService& nef) : settings_(std::move(settings)) {
  const std::string& path = settings_.compare;
  if (path.empty()) return;
  try {
    if (!is_folder(path)) {
      old_ = roll_in_report(path);
      return;
    }
    with_threads(settings_.jobs, [&] { old_ = Roll(ReportFolder(path).merge_as_stored({nef})); });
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
