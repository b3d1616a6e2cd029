#pragma once

#include "repair/repair.h"

namespace v3d {

/// Someone who runs repair_feature(). Safe to call from many threads.
class Repairer {
 public:
  Repairer() = default;
  Repairer(const Repairer&) = delete;
  Repairer& operator=(const Repairer&) = delete;
  virtual ~Repairer() = default;

  /// Throws if no answer can be had.
  virtual RepairedGeometry repair_feature(const Feature& feature, const RepairTask& task, const Services& services,
                                          const Deadline& deadline) = 0;
};

/// Mends in the calling thread. A crash ends the program, and a deadline is heeded only where a step looks at it.
class LocalRepairer : public Repairer {
 public:
  RepairedGeometry repair_feature(const Feature& feature, const RepairTask& task, const Services& services,
                                  const Deadline& deadline) override {
    return v3d::repair_feature(feature, task, services, deadline);
  }
};

}  // namespace v3d
