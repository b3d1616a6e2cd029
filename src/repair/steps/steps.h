#pragma once

#include "repair/working_shell.h"

/// The steps on one shell or surface, a file each. A step looks for its own kind of fault, changes only what has it,
/// notes what it did, and returns whether it did anything. It need not leave the draft valid: the driver checks.
namespace v3d::repair {

/// The choices that a step cannot make by itself. The driver tries several sets of them, the mildest first.
struct RepairStrategy {
  double max_gap = 0;           ///< gaps up to this wide are closed by moving their sides, and wider ones are filled
  double min_feature_size = 0;  ///< where faces cross, edges and faces up to this small are taken for noise
  bool cuts_again = false;      ///< warped faces are cut the other way, also where they only cause collisions
  bool cancels_folds = true;
  bool fills_behind = false;    ///< a filling may lie back on a face, and inner walls are left to be cancelled by one
  bool keeps_inverted = false;  ///< where a shell has passed through itself and is inside out, that is material too
  bool joins = false;           ///< at an edge that sheets share, the material is joined even where it could be parted
  bool keeps_apart = false;     ///< bodies that share only edges become parts
};

/// What a step is given.
struct StepInput {
  const RepairContext& context;
  const RepairStrategy& strategy;
  const Errors& errors;            ///< of the draft as it stands
  std::span<const Face> surfaces;  ///< that the object has beside the primitive, at its LoD
  bool must_be_closed = true;

  /// By which sheets that touch are parted.
  [[nodiscard]] double gap() const { return std::max(1.5 * context.coincidence_tol, 2 * strategy.min_feature_size); }
};

using Cure = bool (*)(WorkingShell&, const StepInput&);

// For faults of polygons.
bool drop_repeated_points(WorkingShell& working, const StepInput& at);
bool drop_spikes(WorkingShell& working, const StepInput& at);
bool turn_holes(WorkingShell& working, const StepInput& at);
bool rebuild_polygons(WorkingShell& working, const StepInput& at);
bool cut_warped_faces(WorkingShell& working, const StepInput& at);

// For a draft that is valid.

/// Where the format's polygons have no holes.
bool cut_around_holes(WorkingShell& working, const StepInput& at);

/// Where other steps have made an edge just as long as the tolerance of snapping. The draft stays valid.
bool weld_ties(WorkingShell& working, const StepInput& at);

// For faults of shells. These require valid polygons.
bool drop_doubled_faces(WorkingShell& working, const StepInput& at);
bool weld_hairlines(WorkingShell& working, const StepInput& at);
bool split_at_hairlines(WorkingShell& working, const StepInput& at);
bool weld_cracks(WorkingShell& working, const StepInput& at);
bool split_at_cracks(WorkingShell& working, const StepInput& at);
bool turn_faces(WorkingShell& working, const StepInput& at);
bool drop_folds(WorkingShell& working, const StepInput& at);
bool drop_inner_walls(WorkingShell& working, const StepInput& at);
bool use_surfaces(WorkingShell& working, const StepInput& at);
bool fill_holes(WorkingShell& working, const StepInput& at);

// These also require that the shell is closed, if it must be.
bool turn_bodies(WorkingShell& working, const StepInput& at);
bool cut_colliding_faces(WorkingShell& working, const StepInput& at);
bool collapse_short_edges(WorkingShell& working, const StepInput& at);
bool split_at_crumbs(WorkingShell& working, const StepInput& at);
bool unite_bodies(WorkingShell& working, const StepInput& at);
bool part_edges(WorkingShell& working, const StepInput& at);
bool cut_along_contacts(WorkingShell& working, const StepInput& at);
bool part_contacts(WorkingShell& working, const StepInput& at);

}  // namespace v3d::repair
