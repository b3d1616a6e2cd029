#pragma once

#include "repair/draft.h"

/// The steps on one shell or surface, a file each. A step looks for its own kind of fault, changes only what has it,
/// notes what it did, and returns whether it did anything. It need not leave the draft valid: the driver checks.
namespace v3d::repair {

/// The choices that a step cannot make by itself. The driver tries several sets of them, the mildest first.
struct Tactics {
  double crack = 0;         ///< gaps up to this wide are closed by moving their sides, and wider ones are filled
  double crumb = 0;         ///< where faces cross, edges and faces up to this small are taken for noise
  bool cuts_again = false;  ///< warped faces are cut the other way, also where they only cause collisions
  bool cancels_folds = true;
  bool fills_behind = false;    ///< a filling may lie back on a face, and inner walls are left to be cancelled by one
  bool keeps_inverted = false;  ///< where a shell has passed through itself and is inside out, that is material too
  bool joins = false;           ///< at an edge that sheets share, the material is joined even where it could be parted
  bool keeps_apart = false;     ///< bodies that share only edges become parts
};

/// What a step is given.
struct Case {
  const Workshop& workshop;
  const Tactics& tactics;
  const Errors& errors;            ///< of the draft as it stands
  std::span<const Face> surfaces;  ///< that the object has beside the primitive, at its LoD
  bool must_be_closed = true;

  /// By which sheets that touch are parted.
  [[nodiscard]] double gap() const { return std::max(1.5 * workshop.hair, 2 * tactics.crumb); }
};

using Cure = bool (*)(Draft&, const Case&);

// For faults of polygons.
bool drop_repeated_points(Draft& draft, const Case& at);
bool drop_spikes(Draft& draft, const Case& at);
bool turn_holes(Draft& draft, const Case& at);
bool rebuild_polygons(Draft& draft, const Case& at);
bool cut_warped_faces(Draft& draft, const Case& at);

// For a draft that is valid.

/// Where the format's polygons have no holes.
bool cut_around_holes(Draft& draft, const Case& at);

/// Where other steps have made an edge just as long as the tolerance of snapping. The draft stays valid.
bool weld_ties(Draft& draft, const Case& at);

// For faults of shells. These require valid polygons.
bool drop_doubled_faces(Draft& draft, const Case& at);
bool weld_hairlines(Draft& draft, const Case& at);
bool split_at_hairlines(Draft& draft, const Case& at);
bool weld_cracks(Draft& draft, const Case& at);
bool split_at_cracks(Draft& draft, const Case& at);
bool turn_faces(Draft& draft, const Case& at);
bool drop_folds(Draft& draft, const Case& at);
bool drop_inner_walls(Draft& draft, const Case& at);
bool use_surfaces(Draft& draft, const Case& at);
bool fill_holes(Draft& draft, const Case& at);

// These also require that the shell is closed, if it must be.
bool turn_bodies(Draft& draft, const Case& at);
bool cut_colliding_faces(Draft& draft, const Case& at);
bool weld_crumbs(Draft& draft, const Case& at);
bool split_at_crumbs(Draft& draft, const Case& at);
bool unite_bodies(Draft& draft, const Case& at);
bool part_edges(Draft& draft, const Case& at);
bool cut_along_contacts(Draft& draft, const Case& at);
bool part_contacts(Draft& draft, const Case& at);

}  // namespace v3d::repair
