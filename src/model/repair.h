#pragma once

#include <optional>

#include "model/error.h"
#include "model/repair_step.h"

/// What a repair tells of itself, as facts.
namespace v3d {

/// One change. Lengths and areas are in the unit of the tolerances.
struct Change {
  Step step = Step::drop_degenerate;
  std::optional<Code> code{};      ///< that it cured; none if it served --solidify alone
  Place place{};                   ///< in the input
  std::optional<Vec3> location{};  ///< in the file's coordinates
  double moved = 0;
  double area_added = 0;
  double area_removed = 0;
};

/// Why geometry was left as it was.
enum class Obstacle : uint8_t {
  unreadable,        ///< the primitive could not be read, or is empty
  no_area,           ///< nothing of it has any
  no_walls,          ///< to close it would be to invent it
  stays_open,        ///< no filling fits one of its holes
  loose_surface,     ///< a surface outside the body bounds nothing, and to drop it would lose it
  falls_apart,       ///< it is several bodies, and the format or the object has no parts, or no cavities
  beyond_tolerance,  ///< the only cure that was found moves a surface further than --repair_tol
  step_skipped,      ///< a step that --repair_skip leaves out would have been tried
  no_cure,           ///< all steps were tried, and it is still invalid
};

struct Hindrance {
  Obstacle obstacle = Obstacle::no_cure;
  Place place{};
  std::optional<Code> code{};  ///< the fault that resisted, which may have been hidden behind another
};

}  // namespace v3d
