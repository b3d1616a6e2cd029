#pragma once

#include "repair/working_shell.h"

namespace v3d::repair {

/// What a primitive's place in its feature asks for and allows.
struct ShellConstraints {
  PrimitiveType type = PrimitiveType::solid;  ///< as which one of its bodies is checked
  std::span<const Face> surfaces{};           ///< that the object has beside it, at its LoD
  bool is_building = false;
  bool may_have_cavities = false;
  bool may_fall_apart = false;  ///< further bodies can become members or parts
  bool is_hasty = false;        ///< the caller has other plans, so only the first tactics are worth trying

  [[nodiscard]] bool must_be_closed() const { return is_volume(type); }
};

/// A Hindrance on the grid.
struct RepairFailure {
  Obstacle obstacle = Obstacle::no_cure;
  std::optional<Code> code{};
  PolygonIndex polygon{};
  bool is_final = false;  ///< other tactics would meet it too
};

/// What has become of a shell or a body: valid bodies, the largest first, or a setback.
struct Outcome {
  std::vector<Solid> bodies{};
  History history{};
  std::optional<RepairFailure> failure{};

  static Outcome failed(RepairFailure failure) { return {.failure = failure}; }
};

}  // namespace v3d::repair
