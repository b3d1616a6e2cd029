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

  // The run finds these, and repair_feature() none of them.
  not_attended,   ///< a fault of a kind that repair leaves
  failed,         ///< the attempt crashed, or ran out of memory or time
  unwritable,     ///< the text cannot take the cure, or the file was not written
  unproved,       ///< the cure was withdrawn, since the feature was not valid as read again
  harms_another,  ///< the cure was withdrawn, since it gave another feature a fault
};

constexpr std::array<std::string_view, 14> obstacle_names{
    "unreadable",   "no_area", "no_walls",     "stays_open", "loose_surface", "falls_apart", "beyond_tolerance",
    "step_skipped", "no_cure", "not_attended", "failed",     "unwritable",    "unproved",    "harms_another"};

struct Hindrance {
  Obstacle obstacle = Obstacle::no_cure;
  Place place{};
  std::optional<Code> code{};  ///< the fault that resisted, which may have been hidden behind another
  Remarks cause{};             ///< what the obstacle alone does not tell
};

enum class RepairOutcome : uint8_t { repaired, partly, left };

constexpr std::array<std::string_view, 3> repair_outcome_names{"repaired", "partly", "left"};

/// What became of a feature that needed repair.
struct RepairRecord {
  RepairOutcome outcome = RepairOutcome::left;
  std::vector<Change> steps{};
  std::vector<Code> errors_left{};  ///< of the feature as it is written; sorted and distinct
  std::vector<Hindrance> reasons{};
  std::string drawing{};  ///< of the feature as it is written, if it has changed and the HTML report is to show it
};

/// What became of an input that was to be repaired.
struct RepairedFile {
  std::string path{};   ///< empty if nothing was written, or it went to no file
  std::string stamp{};  ///< tells whether that file has changed since
  Remarks failure{};    ///< why nothing was written
};

}  // namespace v3d
