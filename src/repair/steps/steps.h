#pragma once

#include "repair/faults.h"
#include "repair/strategy.h"
#include "repair/working_shell.h"

/// The steps on one shell or surface. A step looks for its own kind of fault, changes only what has it, records what it
/// did, and returns whether it did anything. It need not leave the shell valid, since the driver checks, nor the same
/// building, since the audit does.
namespace v3d::repair {

struct StepInput {
  const RepairContext& context;
  const RepairStrategy& strategy;
  const ShellConstraints& constraints;
  const MeshFaults& faults;  ///< of the shell as it stands

  /// How far each side of a gap may move to close it.
  [[nodiscard]] double max_gap() const {
    return strategy.welds_gaps ? std::max(context.hairline(), context.tolerance - context.lattice.roughness() / 2)
                               : context.hairline();
  }

  /// Where faces collide, what is no larger is noise.
  [[nodiscard]] double min_feature_size() const { return strategy.collapses_details ? context.tolerance : 0; }

  /// What is no wider is taken to have no width.
  [[nodiscard]] double negligible_width() const { return std::max(context.hairline(), min_feature_size()); }

  /// By which sheets that touch are parted.
  [[nodiscard]] double parting_gap() const {
    return std::max(1.5 * context.coincidence_tol, std::min(2 * min_feature_size(), context.min_thickness()));
  }

  [[nodiscard]] bool may_fill() const {
    return constraints.must_be_closed() && !context.settings.ignores(Code::shell_not_closed);
  }

  [[nodiscard]] bool has_collisions() const { return faults[0].code == Code::shell_self_intersection; }
};

using StepFunction = bool (*)(WorkingShell&, const StepInput&);

// For faults of polygons.
bool drop_repeated_points(WorkingShell& shell, const StepInput& at);
bool flatten_welded_faces(WorkingShell& shell, const StepInput& at);
bool drop_spikes(WorkingShell& shell, const StepInput& at);
bool turn_holes(WorkingShell& shell, const StepInput& at);
bool untangle_rings(WorkingShell& shell, const StepInput& at);
bool rebuild_polygons(WorkingShell& shell, const StepInput& at);
bool cut_warped_faces(WorkingShell& shell, const StepInput& at);

// For edges that lack their partner. The polygons may be faulty.
bool drop_doubled_faces(WorkingShell& shell, const StepInput& at);
bool stitch_edges(WorkingShell& shell, const StepInput& at);
bool split_at_t_junctions(WorkingShell& shell, const StepInput& at);
bool weld_cracks(WorkingShell& shell, const StepInput& at);

// For other faults of shells. These require valid polygons.
bool turn_faces(WorkingShell& shell, const StepInput& at);
bool restore_inner_rings(WorkingShell& shell, const StepInput& at);
bool use_surfaces(WorkingShell& shell, const StepInput& at);
bool imprint_contacts(WorkingShell& shell, const StepInput& at);
bool imprint_crossings(WorkingShell& shell, const StepInput& at);
bool drop_fins(WorkingShell& shell, const StepInput& at);
bool drop_folds(WorkingShell& shell, const StepInput& at);
bool bridge_rims(WorkingShell& shell, const StepInput& at);
bool fill_holes(WorkingShell& shell, const StepInput& at);
bool drop_sheets(WorkingShell& shell, const StepInput& at);

// These also require that the shell is closed, if it must be.
bool turn_bodies(WorkingShell& shell, const StepInput& at);
bool cut_colliding_faces(WorkingShell& shell, const StepInput& at);
bool collapse_short_edges(WorkingShell& shell, const StepInput& at);
bool split_colliding_edges(WorkingShell& shell, const StepInput& at);
bool unite_bodies(WorkingShell& shell, const StepInput& at);
bool part_edges(WorkingShell& shell, const StepInput& at);
bool cut_along_contacts(WorkingShell& shell, const StepInput& at);
bool part_contacts(WorkingShell& shell, const StepInput& at);

// For a shell that is valid.

/// Where a filling, or a polygon that was turned, lies on a polygon that was taken out.
bool reclaim_fillings(WorkingShell& shell, const StepInput& at);

/// Where the format's polygons have no holes.
bool cut_around_holes(WorkingShell& shell, const StepInput& at);

/// Where other steps have made an edge just as long as the tolerance of snapping. The shell stays valid.
bool weld_ties(WorkingShell& shell, const StepInput& at);

}  // namespace v3d::repair
