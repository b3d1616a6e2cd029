#pragma once

#include <string>
#include <vector>

#include "between/neighbours.h"
#include "between/terrain.h"
#include "between/unique_ids.h"
#include "check/feature.h"
#include "model/selection.h"
#include "read/reader.h"
#include "run/measures/figures.h"
#include "run/pipeline/coverage.h"
#include "run/pipeline/patcher.h"

namespace v3d {

/// What to make of each feature beside its verdict.
struct OutputsWanted {
  bool drawings = false;
  bool off_files = false;
  bool stamps = false;           ///< of each input, to tell whether it is still the same when it is written again
  bool is_terrain = false;       ///< only its triangles are wanted
  Repairer* repairer = nullptr;  ///< for each feature that needs repair
  bool id_hashes = false;

  /// For the second reading of a repair: only the features with these ids are drawn and repaired, valid or not.
  std::function<bool(const std::string&)> is_revisited{};
};

/// For --output_off: a shell or surface as it was validated, snapped and triangulated, for a mesh viewer.
struct OffFile {
  std::string suffix;  ///< such as ".0.1": the primitive, its solid if it has several, and the shell
  std::string text;
};

/// All that is kept of a feature, or of input outside the features, once its geometry is gone.
struct FeatureResult {
  Verdict verdict;  ///< without a type for input outside the features
  std::string crs;
  Notes notes;
  std::vector<OffFile> off_files;
  Neighbours::Record solids;
  std::vector<GroundContact> contacts;
  std::vector<MapTriangle> terrain;
  std::vector<UniqueIds::Use> ids;
  ExtraChecks concerned;
  std::optional<PendingRepair> pending;
  Selected selected;
};

/// Does tasks from start to end. Safe to call from many threads.
class TaskRunner {
 public:
  TaskRunner(const Services& services, OutputsWanted wanted) : services_(services), wanted_(std::move(wanted)) {}

  /// `source` is null for a live stream and for arrays, and `patcher` unless the document is to be repaired.
  void run(const ReadTask& task, const Source* source, Patcher* patcher, std::vector<FeatureResult>& results);

 private:
  FeatureResult result_of_selection(Feature& feature, const Source* source, Patcher* patcher, uint64_t line);
  FeatureResult result_of(const Feature& feature, const Source* source, Patcher* patcher, uint64_t line);

  const Services& services_;
  OutputsWanted wanted_;
  InstanceChecker instances_;
  TemplateSizes template_sizes_;
};

/// Keeps of a feature only what tells which it is, and the terrain that it holds.
void leave_out(FeatureResult& result, LeftOut why);

/// Turns an error's offset into a line.
void set_line(Error& error, const Source* source);

}  // namespace v3d
