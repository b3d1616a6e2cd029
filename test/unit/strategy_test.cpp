// Each strategy earns its place by a shell that it repairs, while each of the others fails or changes far more.

#include <gtest/gtest.h>

#include "building.h"
#include "repair/audit/audit.h"
#include "repair/shell.h"

namespace v3d::repair {
namespace {

const std::map<std::string_view, std::string> shell_for_strategy{
    // Walls that reach half a metre below the floor, one of them 3 cm off its neighbours.
    {"stitch",
     "0,0,0 0,6,0 8,6,0 8,0,0 | 0,0,4 8,0,4 8,6,4 0,6,4 | 0,-0.03,-0.5 8,-0.03,-0.5 8,-0.03,4 0,-0.03,4 |"
     "8,0,-0.5 8,6,-0.5 8,6,4 8,0,4 | 8,6,-0.5 0,6,-0.5 0,6,4 8,6,4 | 0,6,-0.5 0,0,-0.5 0,0,4 0,6,4"},
    // A thin pier that reaches 1 cm into a wall, with one corner of its foot torn upward.
    {"fill_gaps",
     "0,6,0 8,6,0 8,0,0 0,0,0 | 0,0,4 8,0,4 8,6,4 0,6,4 | 0,0,0 8,0,0 8,0,4 0,0,4 | 8,0,0 8,6,0 8,6,4 8,0,4 |"
     "8,6,0 0,6,0 0,6,4 8,6,4 | 0,6,0 0,0,0 0,0,4 0,6,4 | 8,5.3,5 8.29,5.3,0 8.29,5,0 7.99,5,0 |"
     "7.99,5,4 8.29,5,4 8.29,5.3,4 7.99,5.3,4 | 7.99,5,0 8.29,5,0 8.29,5,4 7.99,5,4 |"
     "8.29,5,0 8.29,5.3,0 8.29,5.3,4 8.29,5,4 | 8.29,5.3,0 8,5.3,5 7.99,5.3,4 8.29,5.3,4 |"
     "8,5.3,5 7.99,5,0 7.99,5,4 7.99,5.3,4"},
    // A house with a wall across its middle, and without one gable.
    {"fill_first",
     "0,0,0 0,6,0 8,6,0 8,0,0 | 0,3,0 8,3,0 8,3,4 4,3,6 0,3,4 | 8,6,0 0,6,0 0,6,4 4,6,6 8,6,4 |"
     "8,0,0 8,6,0 8,6,4 8,0,4 | 0,6,0 0,0,0 0,0,4 0,6,4 | 0,0,4 4,0,6 4,6,6 0,6,4 | 8,0,4 8,6,4 4,6,6 4,0,6"},
    // Walls that run half a metre up through a roof that overhangs.
    {"trim_crossings",
     "0,0,0 0,6,0 8,6,0 8,0,0 | -1,-1,4 9,-1,4 9,7,4 -1,7,4 | 0,0,0 8,0,0 8,0,4.5 0,0,4.5 |"
     "8,0,0 8,6,0 8,6,4.5 8,0,4.5 | 8,6,0 0,6,0 0,6,4.5 8,6,4.5 | 0,6,0 0,0,0 0,0,4.5 0,6,4.5"},
    // A wedge 2 m long and 1 cm wide at its root, and a corner of the floor that has slid up to it.
    {"cancel_blades",
     "0,6,0 8.01,3,0.003 8,3.01,0 10,3,0 8,3,0 8,0,0 0,0,0 | 0,0,4 8,0,4 8,3,4 10,3,4 8,3.01,4 8,6,4 0,6,4 |"
     "0,0,0 8,0,0 8,0,4 0,0,4 | 8,0,0 8,3,0 8,3,4 8,0,4 | 8,3,0 10,3,0 10,3,4 8,3,4 |"
     "10,3,0 8,3.01,0 8,3.01,4 10,3,4 | 8,3.01,0 8.01,3,0.003 8,6,4 8,3.01,4 | 8.01,3,0.003 0,6,0 0,6,4 8,6,4 |"
     "0,6,0 0,0,0 0,0,4 0,6,4"},
    // A box with a corner of its roof pulled down through its floor.
    {"cut_again",
     "0,6,0 8,6,0 8,0,0 0,0,0 | 0,0,4 8,0,4 7.96,6.01,-1 0,6,4 | 0,0,0 8,0,0 8,0,4 0,0,4 |"
     "8,0,0 8,6,0 7.96,6.01,-1 8,0,4 | 8,6,0 0,6,0 0,6,4 7.96,6.01,-1 | 0,6,0 0,0,0 0,0,4 0,6,4"},
    // A step of 2 cm in a wall, with one corner slid along the wall to its far end.
    {"collapse_details",
     "0,6,0 7.98,6,0 7.98,3,0 7.99,6,0.04 8,0,0 0,0,0 | 0,0,4 8,0,4 8,3,4 7.98,3,4 7.98,6,4 0,6,4 |"
     "0,0,0 8,0,0 8,0,4 0,0,4 | 8,0,0 7.99,6,0.04 8,3,4 8,0,4 | 7.99,6,0.04 7.98,3,0 7.98,3,4 8,3,4 |"
     "7.98,3,0 7.98,6,0 7.98,6,4 7.98,3,4 | 7.98,6,0 0,6,0 0,6,4 7.98,6,4 | 0,6,0 0,0,0 0,0,4 0,6,4"},
};

/// By the audit's measure, in square metres; infinite if they fail.
double change_by(const Building& building, std::span<const RepairStrategy> strategies) {
  const RepairContext& context = building.context;
  const Outcome outcome = repair_shell(context, building.input, {{}, building.input}, building.constraints, strategies);
  if (outcome.failure) return std::numeric_limits<double>::infinity();
  EXPECT_TRUE(context.faults(outcome.bodies, PrimitiveType::multi_solid).empty());
  return building.square_metres(
      audit(context, building.input, {outcome.bodies, outcome.loose}, building.constraints).change(context));
}

TEST(Strategy, EachHasAShellThatOnlyItRepairsWell) {
  const std::span<const RepairStrategy> all = repair_strategies();
  ASSERT_EQ(all.size(), shell_for_strategy.size());
  for (const RepairStrategy& own : all) {
    const Building building(shell_for_strategy.at(own.name));
    const double least = change_by(building, {&own, 1});
    ASSERT_TRUE(std::isfinite(least)) << own.name;
    for (const RepairStrategy& other : all) {
      // All are variations of the first, and those that only add a step to it can do what it does.
      const bool only_adds = &own == all.data() && other.welds_gaps && other.trims_first;
      if (&other == &own || only_adds) continue;
      EXPECT_GT(change_by(building, {&other, 1}), 1.02 * least) << other.name << " on the shell of " << own.name;
    }
    EXPECT_TRUE(std::isfinite(change_by(building, all))) << own.name;
  }
}

TEST(Strategy, TheAuditChoosesARivalThatChangesLess) {
  // A wedge 2 m long and 1 cm wide at its root, on a box without its west wall.
  const Building wedged(
      "0,6,0 8,6,0 8,3.01,0 10,3,0 8,3,0 8,0,0 0,0,0 | 0,0,4 8,0,4 8,3,4 10,3,4 8,3.01,4 8,6,4 0,6,4 |"
      "0,0,0 8,0,0 8,0,4 0,0,4 | 8,0,0 8,3,0 8,3,4 8,0,4 | 8,3,0 10,3,0 10,3,4 8,3,4 |"
      "10,3,0 8,3.01,0 8,3.01,4 10,3,4 | 8,3.01,0 8,6,0 8,6,4 8,3.01,4 | 8,6,0 0,6,0 0,6,4 8,6,4");
  const double first = change_by(wedged, repair_strategies().first(1));
  ASSERT_TRUE(std::isfinite(first));
  EXPECT_LT(change_by(wedged, repair_strategies()), first / 2);
}

}  // namespace
}  // namespace v3d::repair
