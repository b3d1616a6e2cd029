#include "report/repair_totals.h"

#include "report/remarks.h"
#include "report/totals.h"

namespace v3d {

void RepairTotals::Amounts::add(const Change& change) {
  moved = std::max(moved, change.moved);
  area_added += change.area_added;
  area_removed += change.area_removed;
}

void RepairTotals::add_amounts(const Verdict& verdict, double moved, double added, double removed) {
  if (moved > all.moved) moved_furthest = verdict.id;
  all.add({.moved = moved, .area_added = added, .area_removed = removed});
}

// A record without the figures of an audit still has the amounts of its steps.
void RepairTotals::add(const Verdict& verdict, const RepairRecord& record) {
  ++outcomes[static_cast<size_t>(record.outcome)];
  if (!record.errors_left.empty()) ++still_invalid;
  for (const Code code : record.errors_left) ++left[code];
  for (const Code code : codes_of(verdict)) {
    if (!std::ranges::binary_search(record.errors_left, code)) ++cured[code];
  }
  std::set<Step> taken;
  for (const Change& change : record.steps) {
    OfStep& step = steps[change.step];
    ++step.changes;
    if (taken.insert(change.step).second) ++step.features;
    step.add(change);
    if (record.objects.empty()) add_amounts(verdict, change.moved, change.area_added, change.area_removed);
  }
  for (const ObjectAudit& audit : record.objects) {
    add_amounts(verdict, audit.moved, audit.area_added, audit.area_removed);
    area_set_aside += audit.area_set_aside;
    constexpr size_t most_listed = 20;
    if (audit.has_new_volume() && ++new_volumes <= most_listed) first_new_volumes.push_back(audit);
  }
  if (verdict.written)
    not_validated.insert(verdict.written->not_validated.begin(), verdict.written->not_validated.end());
  std::set<Obstacle> met;
  for (const RepairReason& reason : record.reasons) {
    OfObstacle& obstacle = obstacles[reason.obstacle];
    if (obstacle.features == 0) obstacle = {0, {}, verdict.id, verdict.file, words_of(reason.cause)};
    if (met.insert(reason.obstacle).second) ++obstacle.features;
    if (reason.code) obstacle.codes.insert(*reason.code);
  }
}

}  // namespace v3d
