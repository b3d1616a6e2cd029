#pragma once

#include "repair/working_shell.h"

namespace v3d::repair {

/// What has become of a shell or a solid: valid bodies, the largest first, or a failure.
struct Outcome {
  std::vector<Solid> bodies{};
  History history{};
  Faces loose{};  ///< valid polygons that bound nothing, and lie outside the bodies
  std::optional<RepairFailure> failure{};

  static Outcome failed(RepairFailure failure) { return {.failure = failure}; }
};

}  // namespace v3d::repair
