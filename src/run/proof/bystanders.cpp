#include "run/proof/bystanders.h"

#include <fmt/format.h>

#include <map>

#include "model/parameters.h"
#include "model/selection.h"
#include "run/proof/proof.h"

namespace v3d {
namespace {

/// For each object and LoD, the worst of its primitives.
std::map<std::pair<std::string_view, std::string_view>, Health> health_by_lod(const Verdict& verdict) {
  std::map<std::pair<std::string_view, std::string_view>, Health> worst;
  for (const PrimitiveVerdict& primitive : verdict.primitives) {
    Health& health = worst.try_emplace({primitive.object, primitive.lod}, Health::valid).first->second;
    health = std::min(health, health_of(primitive));
  }
  return worst;
}

bool has_suffered(const Verdict& before, const Verdict& after, const Settings& settings) {
  const auto now = health_by_lod(after);
  for (const auto& [body, health] : health_by_lod(before)) {
    const auto found = now.find(body);
    if (found == now.end() ? !takes_lod(settings, body.second) : found->second < health) return true;
  }
  return std::ranges::any_of(after.errors, [&](const Error& error) {
    const auto is_same = [&](const Error& old) { return old.code == error.code && old.lod == error.lod; };
    return (before.valid() || level_of(error.code) == Level::input || !takes_lod(settings, error.lod)) &&
           std::ranges::none_of(before.errors, is_same);
  });
}

}  // namespace

Bystanders::Bystanders(const Input& input, const Services& services) : services_(services), before_(read(input)) {}

Results Bystanders::read(const Input& input) const {
  Settings settings = without_selection(services_.settings);
  settings.repairs = settings.keeps_provenance = settings.measures = false;
  settings.may_be_judged = false;
  copy_contract({}, settings);
  // So that a fault which a repair only brings to light is there both times.
  settings.all_faults = true;
  std::erase_if(settings.checks, [](Extra extra) { return extra != Extra::semantics && extra != Extra::closed; });
  return validate({input.name, false, {input}, {}}, {settings, services_.nef, services_.counts}, {});
}

std::optional<RepairReason> Bystanders::harm_in(const Input& draft) const {
  const Results after = read(draft);
  if (after.totals.features.total != before_.totals.features.total) return features_differ();
  Spool::Cursor olds = before_.spool.in_files({0, 1});
  Spool::Cursor news = after.spool.in_files({0, 1});
  while (const Verdict* old = olds.next()) {
    if (has_suffered(*old, *news.next(), services_.settings))
      return RepairReason{.obstacle = Obstacle::harms_another,
                          .cause = {fmt::format("it is geometry of {} that was not selected", old->id)}};
  }
  return std::nullopt;
}

}  // namespace v3d
