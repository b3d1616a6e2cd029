#pragma once

#include <atomic>

#include "geometry/kernel/nef.h"
#include "model/deadline.h"
#include "model/frame.h"
#include "model/settings.h"

namespace v3d {

/// How many questions about two solids each path has settled.
struct PathCounts {
  std::atomic<uint64_t> boxes{0};
  std::atomic<uint64_t> triangles{0};
  std::atomic<uint64_t> cubes{0};
  std::atomic<uint64_t> nef{0};
};

/// What all checks of a run share.
struct Services {
  const Settings& settings;
  NefService& nef;
  PathCounts& counts;
};

/// What the checks of one feature work with. They give places on its grid, and measures in the file's unit.
struct Context : Services {
  const Frame& frame;
  Deadline deadline;

  [[nodiscard]] Decimal on_grid(Decimal length) const { return shifted(length, frame.places); }

  /// Drops the errors that the user ignores. Returns whether any are left.
  bool keep_wanted(Errors& errors) const {
    std::erase_if(errors, [&](const Error& error) { return settings.ignores(error.code); });
    return !errors.empty();
  }
};

}  // namespace v3d
