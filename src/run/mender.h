#pragma once

#include "repair/repair.h"

namespace v3d {

/// Someone who runs mend(). Safe to call from many threads.
class Mender {
 public:
  Mender() = default;
  Mender(const Mender&) = delete;
  Mender& operator=(const Mender&) = delete;
  virtual ~Mender() = default;

  /// Throws if no answer can be had.
  virtual Mending mend(const Feature& feature, const RepairTask& task, const Services& services,
                       const Deadline& deadline) = 0;
};

/// Mends in the calling thread. A crash ends the program, and a deadline is heeded only where a step looks at it.
class LocalMender : public Mender {
 public:
  Mending mend(const Feature& feature, const RepairTask& task, const Services& services,
               const Deadline& deadline) override {
    return v3d::mend(feature, task, services, deadline);
  }
};

}  // namespace v3d
