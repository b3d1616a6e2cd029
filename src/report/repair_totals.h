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
    std::string first_cause;
  };

  std::array<uint64_t, repair_outcome_names.size()> outcomes{};
  uint64_t still_invalid = 0;      ///< features
  std::map<Code, uint64_t> cured;  ///< features that had the code, and have it no more
  std::map<Code, uint64_t> left;   ///< features that have it as they are written
  std::map<Step, OfStep> steps;
  std::map<Obstacle, OfObstacle> obstacles;
  Amounts all;
  double area_set_aside = 0;
  std::string moved_furthest;  ///< the feature

  /// The objects whose volume has changed by over a tenth, and the first few of them.
  uint64_t new_volumes = 0;
  std::vector<ObjectAudit> first_new_volumes;

  Tally not_validated;  ///< in the features as they are written, if a contract may ask

  void add(const Verdict& verdict, const RepairRecord& record);

 private:
  void add_amounts(const Verdict& verdict, double moved, double added, double removed);
};

}  // namespace v3d
