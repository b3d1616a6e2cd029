#include "run/proof/proof.h"

#include <fmt/format.h>

#include <tuple>

#include "model/repair_scope.h"
#include "report/totals.h"

namespace v3d {
namespace {

std::optional<Code> first_code_of(const PrimitiveVerdict& primitive) {
  return primitive.valid() ? std::nullopt : std::optional(primitive.errors[0].code);
}

/// Gives each primitive the hardest claim of its kind that it meets. Going from the worst primitive to the best, that
/// finds a match if there is any. One that is new must be valid, or else of a new part and of a valid shape.
std::optional<RepairReason> unmet(const std::vector<Claim>& claims, uint64_t new_parts, const Verdict& after) {
  using Kind = std::tuple<std::string_view, std::string_view, PrimitiveType>;
  std::map<Kind, std::vector<const Claim*>> open;
  for (const Claim& claim : claims)
    open[{claim.object.empty() ? after.id : claim.object, claim.lod, claim.type}].push_back(&claim);
  for (auto& entry : open)
    std::ranges::sort(entry.second, {}, [](const Claim* claim) { return std::pair(!claim->may_go, claim->least); });
  uint64_t new_solids = 0;
  for (const Health health : {Health::faulty, Health::valid_shape, Health::valid}) {
    for (const PrimitiveVerdict& primitive : after.primitives) {
      if (health_of(primitive) != health) continue;
      Kind kind{primitive.object, primitive.lod, primitive.type};
      // Where GML takes only one surface, the pieces of a lone polygon stand in a CompositeSurface.
      if (primitive.type == PrimitiveType::composite_surface && open[kind].empty())
        std::get<PrimitiveType>(kind) = PrimitiveType::multi_surface;
      std::vector<const Claim*>& of_kind = open[kind];
      const auto met =
          std::find_if(of_kind.rbegin(), of_kind.rend(), [&](const Claim* c) { return c->least <= health; });
      if (met != of_kind.rend()) {
        of_kind.erase(std::next(met).base());
      } else if (health == Health::faulty || !of_kind.empty()) {
        return RepairReason{Obstacle::unproved, {.object = primitive.object}, first_code_of(primitive)};
      } else if (is_volume(primitive.type)) {
        ++new_solids;
      }
    }
  }
  const auto lacks_one = [](const auto& entry) { return !entry.second.empty() && !entry.second.back()->may_go; };
  if (new_solids >= new_parts && std::ranges::none_of(open, lacks_one)) return std::nullopt;
  return RepairReason{.obstacle = Obstacle::unproved, .cause = {"a primitive was missing"}};
}

/// Whether a repair may bring to light a fault between solids, since some of them could not be compared.
bool hid_its_solids(const Verdict& verdict) {
  return std::ranges::count(verdict.errors, Code::cityobject_has_no_geometry, &Error::code) > 0 ||
         !std::ranges::all_of(verdict.primitives, &PrimitiveVerdict::has_valid_shape);
}

/// An error of the feature itself, of a kind that it did not have and cannot have hidden.
const Error* new_fault(const Reread& feature, bool is_patched) {
  const bool may_reveal = is_patched && hid_its_solids(feature.before);
  for (const Error& error : feature.after.errors) {
    if (std::ranges::count(feature.before.errors, error.code, &Error::code) > 0) continue;
    if (!may_reveal || level_of(error.code) == Level::input || error.code == Code::cityobject_has_no_geometry)
      return &error;
  }
  return nullptr;
}

std::vector<size_t> standing_of(const PendingRepair& pending, const Ledger& ledger) {
  std::vector<size_t> entries;
  for (const PendingEdit& edit : pending.edits) {
    if (ledger.stands(edit.entry)) entries.push_back(edit.entry);
  }
  return entries;
}

/// The time or the memory that one of the readings lacked says nothing against a feature whose text is the same.
bool is_untouched_and_undecided(const Reread& feature, const Ledger& ledger) {
  return (failure_in(feature.before) || failure_in(feature.after)) && standing_of(feature.pending, ledger).empty();
}

std::optional<Withdrawal> withdrawal_of_templates(const Reread& feature, const Ledger& ledger) {
  const auto& before = feature.before.primitives;
  const auto& after = feature.after.primitives;
  for (const PendingEdit& edit : feature.pending.edits) {
    for (const Index i : edit.instances) {
      if (ledger.stands(edit.entry) && after.size() == before.size() && !after[i].has_valid_shape())
        return Withdrawal{{.obstacle = Obstacle::unproved, .code = first_code_of(after[i])}, {edit.entry}};
    }
  }
  return std::nullopt;
}

void name_object(Place& place, const Verdict& verdict) {
  if (place.object.empty()) place.object = verdict.id;
}

}  // namespace

std::optional<Withdrawal> withdrawal_for(const Reread& feature, const Ledger& ledger) {
  if (is_untouched_and_undecided(feature, ledger)) return std::nullopt;
  if (std::optional<RepairReason> failure = failure_in(feature.after)) {
    // Its place is one in the mended feature, which no report shows.
    return Withdrawal{{.obstacle = Obstacle::failed, .cause = std::move(failure->cause)},
                      standing_of(feature.pending, ledger)};
  }
  if (auto withdrawal = withdrawal_of_templates(feature, ledger)) return withdrawal;
  const std::vector<PendingEdit>& edits = feature.pending.edits;
  const bool has_own = !edits.empty() && !edits.back().is_of_template() && ledger.stands(edits.back().entry);
  std::vector<Claim> claims = has_own ? edits.back().claims : std::vector<Claim>{};
  if (!has_own) std::ranges::transform(feature.before.primitives, std::back_inserter(claims), claim_on);
  for (const PendingEdit& edit : edits) {
    for (const Index instance : edit.instances) {
      if (ledger.stands(edit.entry)) claims.at(instance).least = Health::valid_shape;
    }
  }
  const std::vector<size_t> own = has_own ? std::vector{edits.back().entry} : standing_of(feature.pending, ledger);
  std::optional<RepairReason> why = unmet(claims, has_own ? edits.back().new_parts : 0, feature.after);
  const auto harm = [&](std::optional<Code> code) {
    return RepairReason{Obstacle::harms_another, {}, code, {fmt::format("that feature is {}", feature.before.id)}};
  };
  if (const Error* error = why ? nullptr : new_fault(feature, !own.empty())) {
    std::vector<size_t> theirs = standing_of(ledger.pending_of(error->other_feature), ledger);
    if (!theirs.empty()) return Withdrawal{harm(error->code), std::move(theirs)};
    why = {Obstacle::unproved, {}, error->code, error->cause};
  }
  // --solidify takes on valid features too, and their new solid may make a boundary surface a 617.
  if (!why && has_own && feature.before.valid() && !hid_its_solids(feature.before) && !feature.after.valid() &&
      feature.after.errors.empty())
    why = {Obstacle::unproved, {}, codes_of(feature.after).at(0)};
  if (!why && has_own && feature.is_unsteady)
    why = {.obstacle = Obstacle::unproved, .cause = {"another repair would have changed it again"}};
  if (!why) return std::nullopt;
  if (!own.empty()) return Withdrawal{*std::move(why), own};
  Withdrawal withdrawal{harm(why->code), {}};
  for (const Borrowed& link : feature.before.borrowed)
    std::ranges::copy(ledger.standing_at(feature.before.file, link.target), std::back_inserter(withdrawal.entries));
  return withdrawal;
}

std::optional<RepairRecord> record_of(const Reread& feature, const Ledger& ledger) {
  const PendingRepair& pending = feature.pending;
  if (feature.before.valid() && !pending.wants_solid) return std::nullopt;
  RepairRecord record{.reasons = pending.reasons};
  record.errors_left = codes_of(is_untouched_and_undecided(feature, ledger) ? feature.before : feature.after);
  for (const PendingEdit& edit : pending.edits) {
    if (ledger.stands(edit.entry)) {
      std::ranges::copy(edit.steps, std::back_inserter(record.steps));
      std::ranges::copy(edit.audits, std::back_inserter(record.objects));
      record.drawing = feature.after.drawing;
    } else {
      record.reasons.push_back(ledger.why_withdrawn(edit.entry));
    }
  }
  // The repair of another feature may have cured it, but cannot have given it a solid.
  if (record.errors_left.empty() && !pending.wants_solid) record.reasons.clear();
  const bool is_explained = !record.reasons.empty();
  for (const Code code : record.errors_left) {
    // With --solidify, a building has its 609 for the reason that it got no solid.
    const bool is_attended =
        is_attended_by_repair(code) || (pending.wants_solid && code == Code::cityobject_has_no_geometry);
    if (is_attended ? is_explained : std::ranges::count(record.reasons, code, &RepairReason::code) > 0) continue;
    record.reasons.push_back({.obstacle = is_attended ? Obstacle::no_cure : Obstacle::not_attended, .code = code});
  }
  for (Change& step : record.steps) name_object(step.place, feature.before);
  for (ObjectAudit& audit : record.objects) {
    if (audit.object.empty()) audit.object = feature.before.id;
  }
  for (RepairReason& reason : record.reasons) name_object(reason.place, feature.before);
  record.outcome = record.reasons.empty() ? RepairOutcome::repaired
                   : record.steps.empty() ? RepairOutcome::left
                                          : RepairOutcome::partly;
  return record;
}

}  // namespace v3d
