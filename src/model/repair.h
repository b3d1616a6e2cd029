#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

#include "model/digest.h"
#include "model/error.h"
#include "model/repair_step.h"

/// What a repair tells of itself, as facts.
namespace v3d {

/// One change. Lengths and areas are in the unit of the tolerances. The areas are its share of what the audit found in
/// the result, so what a later step took away again is in neither.
struct Change {
  Step step = Step::drop_degenerate;
  std::optional<Code> code{};      ///< that it cured; none if it served --solidify alone
  Place place{};                   ///< in the input
  std::optional<Vec3> location{};  ///< in the file's coordinates
  double moved = 0;
  double area_added = 0;
  double area_removed = 0;
};

/// What the audit found for one object at one LoD, together with the parts and surfaces that were split off it.
struct ObjectAudit {
  std::string object{};
  std::string lod{};
  double moved = 0;  ///< the furthest
  double area_added = 0;
  double area_removed = 0;
  double area_set_aside = 0;
  std::optional<double> volume_before{};  ///< if all its solids were valid
  std::optional<double> volume_after{};

  /// Takes in the amounts of another. A volume stays known only if both have it.
  void add(const ObjectAudit& other) {
    const auto sum = [](std::optional<double> a, std::optional<double> b) {
      return a && b ? std::optional(*a + *b) : std::nullopt;
    };
    moved = std::max(moved, other.moved);
    area_added += other.area_added;
    area_removed += other.area_removed;
    area_set_aside += other.area_set_aside;
    volume_before = sum(volume_before, other.volume_before);
    volume_after = sum(volume_after, other.volume_after);
  }

  /// By over a tenth, so that attributes such as a volume or a height may no longer hold.
  [[nodiscard]] bool has_new_volume() const {
    return volume_before && volume_after && std::abs(*volume_after - *volume_before) > *volume_before / 10;
  }
};

/// Why geometry was left as it was.
enum class Obstacle : uint8_t {
  unreadable,        ///< the primitive could not be read, or is empty
  no_area,           ///< nothing of it has any
  no_volume,         ///< all of it lies in one plane
  no_walls,          ///< to close it would be to invent it
  stays_open,        ///< no filling fits one of its holes
  unclear_hole,      ///< the rim of a hole does not say what is missing, as around a courtyard
  loose_surface,     ///< a surface bounds nothing, and the format or the object has no place for it beside the solid
  loses_surface,     ///< each cure would drop or cover a surface that can be seen from outside
  too_thin,          ///< each cure would make a blade, a slit or a speck
  breaks_label,      ///< each cure would make a sliver whose slope does not fit its label
  same_space,        ///< one object lies within another, so that one would be emptied or the other hollowed out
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

constexpr std::array<std::string_view, 20> obstacle_names{
    "unreadable",    "no_area",      "no_volume",    "no_walls",   "stays_open",  "unclear_hole",     "loose_surface",
    "loses_surface", "too_thin",     "breaks_label", "same_space", "falls_apart", "beyond_tolerance", "step_skipped",
    "no_cure",       "not_attended", "failed",       "unwritable", "unproved",    "harms_another"};
constexpr std::string_view name_of(Obstacle obstacle) { return obstacle_names[static_cast<size_t>(obstacle)]; }

struct RepairReason {
  Obstacle obstacle = Obstacle::no_cure;
  Place place{};
  std::optional<Code> code{};  ///< the fault that resisted, which may have been hidden behind another
  Remarks cause{};             ///< what the obstacle alone does not tell
};

enum class RepairOutcome : uint8_t { repaired, partly, left };

constexpr std::array<std::string_view, 3> repair_outcome_names{"repaired", "partly", "left"};
constexpr std::string_view name_of(RepairOutcome outcome) { return repair_outcome_names[static_cast<size_t>(outcome)]; }

/// What became of a feature that needed repair.
struct RepairRecord {
  RepairOutcome outcome = RepairOutcome::left;
  std::vector<Change> steps{};
  std::vector<Code> errors_left{};  ///< of the feature as it is written; sorted and distinct
  std::vector<RepairReason> reasons{};
  std::vector<ObjectAudit> objects{};  ///< those that have changed
  std::string drawing{};  ///< of the feature as it is written, if it has changed and the HTML report is to show it
};

/// A file that a repair has written.
struct WrittenFile {
  std::string name{};  ///< within the folder or archive that was asked for; empty if it was only kept in memory
  Digest digest{};
};

/// What became of an input that was to be repaired.
struct RepairedFile {
  std::string path{};     ///< empty if nothing was written, or it went to no file
  std::string stamp{};    ///< tells whether that file has changed since
  std::string failure{};  ///< why nothing was written
  std::optional<WrittenFile> written{};

  // What a contract asks of the written file.
  std::vector<std::string> idle_checks{};
  uint64_t new_features = 0;  ///< all valid: the objects in which a mesh has its loose surfaces
};

}  // namespace v3d
