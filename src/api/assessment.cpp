// A contract's rulings and a comparison, in the types of the library's callers.

#include "api/conversions.h"
#include "report/acceptance_text.h"

namespace val3dity {
namespace {

std::vector<std::string> ids_with(v3d::ChangeStatus status, const v3d::Changes& changes) {
  std::vector<std::string> ids;
  changes.for_each(status, [&](const v3d::Changes::ListedFeature& feature) { ids.push_back(feature.id); });
  return ids;
}

std::vector<std::string> ids_against(v3d::Term term, const v3d::Acceptance& acceptance, const v3d::Results& results) {
  if (term == v3d::Term::max_removed && results.changes) return ids_with(v3d::ChangeStatus::removed, *results.changes);
  std::vector<std::string> ids;
  const auto add = [&](const v3d::Spool& spool, const std::vector<v3d::Terms>& terms) {
    size_t position = 0;
    spool.for_each([&](const v3d::Verdict& verdict) {
      if ((terms.at(position++) & bit_of(term)) != 0) ids.push_back(verdict.id);
    });
  };
  add(results.spool, acceptance.of_features);
  add(results.left_out, acceptance.of_left_out);
  return ids;
}

}  // namespace

std::optional<Acceptance> acceptance_of(const v3d::Results& results) {
  if (!results.acceptance) return std::nullopt;
  Acceptance acceptance{results.acceptance->is_accepted(), {}, {}};
  for (const auto& ruling : results.acceptance->rulings) {
    acceptance.rules.push_back({std::string(v3d::name_of(ruling.term)), limit_of(ruling.term, results.settings),
                                ruling.found, ruling.is_met, info_of(ruling, results),
                                ids_against(ruling.term, *results.acceptance, results)});
  }
  for (const v3d::FileVerdict& file : results.files) {
    const v3d::Digest digest = file.digest.value_or(v3d::Digest{});
    acceptance.inputs.push_back({file.name, digest.size, digest.sha256});
  }
  return acceptance;
}

std::optional<Comparison> comparison_of(const v3d::Results& results) {
  if (!results.changes) return std::nullopt;
  using v3d::ChangeStatus;
  const v3d::Changes& changes = *results.changes;
  return Comparison{ids_with(ChangeStatus::fixed, changes),         ids_with(ChangeStatus::broken, changes),
                    ids_with(ChangeStatus::still_invalid, changes), ids_with(ChangeStatus::added, changes),
                    ids_with(ChangeStatus::removed, changes),       changes.count(ChangeStatus::still_valid),
                    changes.count(ChangeStatus::not_compared)};
}

}  // namespace val3dity
