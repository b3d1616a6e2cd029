#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <optional>

#include "check/feature.h"
#include "run/listing/input.h"
#include "run/pipeline/pending_repair.h"
#include "run/pipeline/repairer.h"

namespace v3d {

/// What kept the feature from being decided, if anything did.
std::optional<RepairReason> failure_in(const Verdict& verdict);

/// The editor for an input that is open. `source` is null for arrays. Requires a format that can be repaired.
std::unique_ptr<Editor> editor_for(const Input& input, const Source* source, const Format& format,
                                   const Settings& settings);

/// Mends the features of one document, and makes their patches. Safe to call from many threads.
class Patcher {
 public:
  /// As for editor_for(). The references must outlive it.
  Patcher(const Input& input, SourcePtr source, const Format& format, const Services& services, Repairer& repairer)
      : input_(input), source_(std::move(source)), format_(format), services_(services), repairer_(repairer) {}

  /// None if there is nothing to try. What goes wrong is among its reasons.
  std::optional<PendingRepair> repair(const PreparedFeature& prepared, const Verdict& verdict);

 private:
  struct Tried {
    PendingEdit edit;  ///< without a patch if nothing changes
    std::vector<RepairReason> reasons;
  };
  struct TemplateRepair {
    std::weak_ptr<const Feature> prototype;
    std::mutex mutex;
    std::optional<Tried> tried;
  };

  const Editor& editor();
  void add_templates(const PreparedFeature& prepared, const Verdict& verdict, PendingRepair& pending);
  Tried of_template(const std::shared_ptr<const Feature>& prototype);

  /// Without a verdict, the feature is a template.
  Tried repair_and_patch(const Feature& feature, const Verdict* verdict, bool has_only_boundaries);

  const Input& input_;
  SourcePtr source_;
  const Format& format_;
  const Services& services_;
  Repairer& repairer_;
  std::mutex editor_mutex_;
  std::unique_ptr<Editor> editor_;  ///< made when first needed
  std::mutex templates_mutex_;

  /// By their place in the text, since a reader may read one more than once.
  std::map<Offset, std::shared_ptr<TemplateRepair>> templates_;
  size_t sweep_at_ = 0;
};

}  // namespace v3d
