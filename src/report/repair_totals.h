#pragma once

#include <array>
#include <map>
#include <set>
#include <string>

#include "model/verdict.h"

namespace v3d {

/// The sums over what repair did in a run.
struct RepairTotals {
  struct Amounts {
    double moved = 0;  ///< the furthest
    double area_added = 0;
    double area_removed = 0;

    void add(const Change& change);
  };
  struct OfStep : Amounts {
    uint64_t changes = 0;
    uint64_t features = 0;
  };
  struct OfObstacle {
    uint64_t features = 0;
    std::set<Code> codes;
    std::string first_feature;
    Index first_file = 0;
    Remarks first_cause;
  };

  std::array<uint64_t, repair_outcome_names.size()> outcomes{};
  uint64_t still_invalid = 0;      ///< features
  std::map<Code, uint64_t> cured;  ///< features that had the code, and have it no more
  std::map<Code, uint64_t> left;   ///< features that have it as they are written
  std::map<Step, OfStep> steps;
  std::map<Obstacle, OfObstacle> obstacles;
  Amounts all;
  std::string moved_furthest;  ///< the feature

  void add(const Verdict& verdict, const RepairRecord& record);
};

}  // namespace v3d
