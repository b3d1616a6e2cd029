#pragma once

#include "repair/constraints.h"

/// Is it still the same building? The audit compares a result with its input, and knows no step that led from the one
/// to the other. All that links them is that a face names the polygon whose label and appearance it will have.
///
/// It objects unless all of this holds, within --repair_tol:
///
/// - A face lies on the polygon that it names, or between two edges of it that cross (moves.cpp).
/// - What an input polygon covered is still covered by it, or is hidden within a body. Of two that lie on each other,
///   the one that faces outward is there, and a pane is there rather than its wall (losses.cpp).
/// - A filling lies on no input polygon, and stands in for none that is set aside (fillings.cpp).
/// - A filling closes only what has walls, puts no lid on a courtyard, and guesses no corner (rims.cpp).
/// - A filling leaves no more of its rim outside than an overhang, and so puts no lid on a gable (cut_offs.cpp).
/// - What is set aside encloses no room, and is not most of the input (loose_surfaces.cpp).
/// - There is no new blade, slit, speck or mislabelled sliver (fitness.cpp).
///
/// It takes the validity of the result on trust. Its tests are on samples of each changed face, so it is a measure and
/// no proof; faces that have not changed cost it next to nothing.
namespace v3d::repair {

struct Result {
  std::span<const Solid> solids{};  ///< a surface is one solid of one shell
  std::span<const Face> loose{};
};

/// An area that has come or gone.
struct PlacedArea {
  PolygonIndex polygon{};  ///< none for a filling
  Vec3 place{};
  double area = 0;
};

struct Audit {
  std::optional<RepairFailure> objection{};  ///< if there is one, the figures are not complete
  double moved = 0;                          ///< the furthest that any surface has
  std::vector<PlacedArea> added{};
  std::vector<PlacedArea> removed{};
  double set_aside = 0;

  /// The area that is thin or mislabelled and gives no objection, since the input had that fault already.
  double blemished = 0;

  /// One measure of all that, by which results are compared; an area.
  [[nodiscard]] double change(const RepairContext& context) const;
};

inline double sum_of(std::span<const PlacedArea> amounts) { return sum_over(amounts, &PlacedArea::area); }

/// `input` may have fillings of an earlier repair, which are then not judged again.
Audit audit(const RepairContext& context, std::span<const Face> input, const Result& result,
            const ShellConstraints& constraints);

/// For two objects that overlapped: whether this is what may be left of one. It must keep a body of its own, and must
/// not have been hollowed out for the other.
bool keeps_a_body(const RepairContext& context, const Solid& before, std::span<const Solid> after, const Solid& other);

/// Whether a solid is too small or too thin to stand for anything.
bool is_speck(const RepairContext& context, const Solid& solid);

/// Whether all the faces look roughly one way, whichever that is, as those of terrain or a lone roof do.
bool is_height_field(std::span<const Face> faces);

/// Whether the fillings of a closed shell stand where walls should: for terrain, a lone roof, or a floor with one wall.
bool lacks_walls(const RepairContext& context, std::span<const Face> shell, bool is_building);

}  // namespace v3d::repair
