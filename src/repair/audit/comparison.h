#pragma once

#include "repair/audit/audit.h"
#include "repair/surface_index.h"

namespace v3d::repair {

/// The faces that name one polygon.
struct Versions {
  std::vector<const Face*> before;
  std::vector<const Face*> after;
  bool is_borrowed = false;  ///< from a surface beside the primitive, which still has it
};

/// An input and its result side by side, as the rules of the audit see them. The arguments must outlive it.
class BeforeAndAfter {
 public:
  BeforeAndAfter(const RepairContext& given_context, std::span<const Face> given_input, const Result& given_result,
                 const ShellConstraints& given_constraints);

  const RepairContext& context;
  const std::span<const Face> input;
  const Result result;
  const ShellConstraints& constraints;
  const double reach;  ///< the tolerance, with room for rounding

  const SurfaceIndex before;
  const SurfaceIndex after;  ///< with the loose surfaces
  const SurfaceIndex material;
  const SurfaceIndex neighbours;
  const SurfaceIndex offered;  ///< what could have closed a hole

  std::map<PolygonIndex, Versions> changed;
  std::vector<const Face*> fillings;  ///< that the input did not have

  [[nodiscard]] bool is_new_filling(const Face& face) const { return std::ranges::binary_search(sorted_, &face); }

  [[nodiscard]] bool is_loose(const Face& face) const {
    return !std::less()(&face, result.loose.data()) && std::less()(&face, result.loose.data() + result.loose.size());
  }

  /// Whether a face of the result has another body right in front of it, as the cut between two parts has.
  [[nodiscard]] bool is_party_wall(const Face& face) const;

  /// The normal of a polygon as the input has it, as long as its area.
  [[nodiscard]] Vec3 given_normal(PolygonIndex polygon) const;

 private:
  std::vector<const Face*> sorted_;
  std::vector<std::pair<PolygonIndex, const Face*>> given_;  ///< sorted
};

/// The triangles that cover some faces.
std::vector<Corners> region_of_all(const RepairContext& context, std::span<const Face* const> faces);

/// The corners of some faces that others do not have.
Ring corners_beyond(std::span<const Face* const> faces, std::span<const Face* const> others);

/// Each adds its figures to the audit, and returns what it objects to.
std::optional<RepairFailure> audit_moves(const BeforeAndAfter& both, Audit& found);
std::optional<RepairFailure> audit_losses(const BeforeAndAfter& both, Audit& found);
std::optional<RepairFailure> audit_walls(const BeforeAndAfter& both, Audit& found);
std::optional<RepairFailure> audit_cut_offs(const BeforeAndAfter& both, Audit& found);
std::optional<RepairFailure> audit_fillings(const BeforeAndAfter& both, Audit& found);
std::optional<RepairFailure> audit_loose_surfaces(const BeforeAndAfter& both, Audit& found);
std::optional<RepairFailure> audit_thickness(const BeforeAndAfter& both, Audit& found);
std::optional<RepairFailure> audit_labels(const BeforeAndAfter& both, Audit& found);

/// Within 45 degrees, either way.
inline bool is_parallel(const Face& face, const Vec3& normal) { return std::abs(facing(face, normal)) > 0.7; }

}  // namespace v3d::repair
