#pragma once

#include <optional>

#include "model/repair.h"
#include "repair/context.h"

namespace v3d::repair {

/// What a primitive's place in its feature asks for and allows.
struct ShellConstraints {
  PrimitiveType type = PrimitiveType::solid;  ///< as which one of its bodies is checked

  /// What may close a hole: the surfaces that its object has beside it at its LoD, and those of installations.
  std::span<const Face> surfaces{};
  std::span<const Face> installations{};

  /// The closed faces of other solids of its building. What lies within them or against them is hidden.
  std::span<const Face> neighbours{};

  bool is_building = false;  ///< so that it is known where up is
  bool may_have_cavities = false;
  bool may_have_loose_surfaces = false;
  bool may_fall_apart = false;  ///< further bodies can become members or parts
  bool is_hasty = false;        ///< the caller has other plans, so only the first strategy is worth trying

  [[nodiscard]] bool must_be_closed() const { return is_volume(type); }
};

/// A polygon that lies on another and has under this share of its area is a detail of that one, as a pane is of a wall.
constexpr double detail_share = 0.6;

/// Why geometry cannot be repaired: a RepairReason on the grid.
struct RepairFailure {
  Obstacle obstacle = Obstacle::no_cure;
  std::optional<Code> code{};
  PolygonIndex polygon{};
};

}  // namespace v3d::repair
