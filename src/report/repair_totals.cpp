#include "report/repair_totals.h"

#include "report/totals.h"

namespace v3d {

void RepairTotals::Amounts::add(const Change& change) {
  moved = std::max(moved, change.moved);
  area_added += change.area_added;
  area_removed += change.area_removed;
}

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
    if (change.moved > all.moved) moved_furthest = verdict.id;
    all.add(change);
  }
  std::set<Obstacle> met;
  for (const Hindrance& reason : record.reasons) {
    OfObstacle& obstacle = obstacles[reason.obstacle];
    if (obstacle.features == 0) obstacle = {0, {}, verdict.id, verdict.file, reason.cause};
    if (met.insert(reason.obstacle).second) ++obstacle.features;
    if (reason.code) obstacle.codes.insert(*reason.code);
  }
}

}  // namespace v3d
