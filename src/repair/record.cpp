#include <set>

#include "geometry/exact/box_tree.h"
#include "repair/transcript.h"

namespace v3d::repair {
namespace {

/// What the result has of the input's polygons.
struct Traces {
  std::set<PolygonIndex> kept;
  std::set<PolygonIndex> loose;
  bool has_turned_face = false;

  Traces(const RepairContext& context, const WorkingPrimitive& primitive) {
    for (const Face& face : primitive.loose) loose.insert(face.origin);
    for (const Face* face : concatenated(pointers_to(primitive.bodies), pointers_to(primitive.loose))) {
      if (context.given_faces.has(*face)) {
        kept.insert(face->origin);
      } else {
        has_turned_face |= face->origin && context.given_faces.is_turned(*face);
      }
    }
  }

  [[nodiscard]] bool are_lacking(const StepRecord& record) const {
    constexpr std::array reshaping{Step::imprint, Step::cut, Step::split_edge, Step::weld, Step::turn};
    if (record.code == Code::wrong_orientation_shell) return !has_turned_face;
    return std::ranges::count(reshaping, record.step) > 0 && kept.contains(record.polygon);
  }
};

ToldStep& nearest_to(const Vec3& place, std::vector<ToldStep>& steps) {
  return *std::ranges::min_element(steps, {},
                                   [&](const ToldStep& step) { return length(step.record.location - place); });
}

void share_out_added(std::span<const PlacedArea> amounts, double reach, std::vector<ToldStep>& steps) {
  std::vector<Box> boxes;
  std::vector<ToldStep*> adding;
  for (ToldStep& step : steps) {
    if (step.record.filled.empty()) continue;
    boxes.push_back(step.record.filled.grown(reach));
    adding.push_back(&step);
  }
  const BoxTree tree(boxes);
  for (const PlacedArea& amount : amounts) {
    std::pair<double, Index> tightest{Box::far, no_index};
    tree.search(box_around(amount.place, 0), [&](Index i) {
      tightest = std::min(tightest, {length(boxes[i].size()), i});
    });
    (tightest.second == no_index ? nearest_to(amount.place, steps) : *adding[tightest.second]).added += amount.area;
  }
}

void share_out_removed(std::span<const PlacedArea> amounts, std::vector<ToldStep>& steps) {
  constexpr std::array removing{Step::drop_hidden, Step::unite, Step::subtract, Step::rebuild};
  std::map<PolygonIndex, ToldStep*> last;
  for (ToldStep& step : steps) {
    ToldStep*& known = last[step.record.polygon];
    if (known == nullptr || std::ranges::count(removing, step.record.step) > 0) known = &step;
  }
  for (const PlacedArea& amount : amounts)
    (last.contains(amount.polygon) ? *last[amount.polygon] : nearest_to(amount.place, steps)).removed += amount.area;
}

}  // namespace

std::vector<ToldStep> steps_to_tell(const RepairContext& context, const WorkingPrimitive& primitive) {
  const Audit& audit = primitive.audit;
  Traces traces(context, primitive);
  std::set<PolygonIndex> untold = traces.loose;
  std::vector<ToldStep> steps;
  for (StepRecord record : primitive.history.steps) {
    if (traces.are_lacking(record)) continue;
    // A corner that slides within its faces moves no surface by as much.
    if (record.step != Step::drop_degenerate) record.moved = std::min(record.moved, audit.moved);
    if (record.step == Step::drop_hidden && traces.loose.contains(record.polygon)) {
      if (untold.erase(record.polygon) == 0) continue;
      record.step = Step::set_aside;
    }
    steps.push_back({record});
  }
  for (const Face& face : primitive.loose) {
    if (untold.erase(face.origin) > 0) steps.push_back({{Step::set_aside, face.origin, middle(face)}});
  }
  if (steps.empty() && !primitive.history.steps.empty()) steps.push_back({primitive.history.steps.back()});
  if (steps.empty()) return steps;
  share_out_added(audit.added, context.tolerance + context.coincidence_tol, steps);
  share_out_removed(audit.removed, steps);
  const auto is_scaffolding = [](const ToldStep& step) {
    return step.record.step == Step::fill && step.added == 0 && step.removed == 0;
  };
  if (!std::ranges::all_of(steps, is_scaffolding)) std::erase_if(steps, is_scaffolding);
  return steps;
}

}  // namespace v3d::repair
