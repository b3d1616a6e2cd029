#pragma once

#include "check/context.h"
#include "model/repaired_geometry.h"
#include "repair/face.h"
#include "repair/given_faces.h"
#include "repair/lattice.h"
#include "repair/repair.h"
#include "repair/trial_checker.h"

namespace v3d::repair {

/// What all steps on one feature work with. Lengths are in steps of the lattice's fine grid.
class RepairContext {
 public:
  /// Requires a feature with its provenance and a point. The arguments must outlive it.
  RepairContext(const PreparedFeature& given, const RepairTask& task, const Services& services);
  RepairContext(const RepairContext&) = delete;
  RepairContext& operator=(const RepairContext&) = delete;

  const Feature& feature;
  const Capacity capacity;
  const Settings settings;  ///< the run's, but a check stops at the first level that has faults
  const Lattice lattice;
  const GivenFaces given_faces;
  const Context checks;
  const Vec3 up;
  const double tolerance;        ///< how far a surface may move
  const double coincidence_tol;  ///< what is nearer than this was meant to be in one place
  const double metre;            ///< the unit of the tolerances

  /// Anything thinner is a blade, a slit or a speck.
  [[nodiscard]] double min_thickness() const { return metre / 100; }

  /// Anything lower or narrower is no room.
  [[nodiscard]] double storey() const { return 2 * metre; }

  /// What is this near may be made one without a thought.
  [[nodiscard]] double hairline() const { return std::min(coincidence_tol, tolerance); }

  /// None for a filling.
  [[nodiscard]] Semantic label_of(PolygonIndex polygon) const { return polygon ? labels_[polygon] : Semantic::none; }

  /// Whether the check of labels would pass a piece of a polygon that has this normal. A filling has no label yet.
  [[nodiscard]] bool fits_label(PolygonIndex polygon, const Vec3& normal) const;

  /// Whether a piece does not fit its label, though its polygon, with this normal, did, as it was or turned as the
  /// piece is. Which way a sliver is turned means nothing.
  [[nodiscard]] bool breaks_label(const Face& piece, const Vec3& given) const {
    const Vec3 normal = area_vector(piece.rings[0]);
    const Vec3 turned = given * (dot(given, normal) < 0 ? -1.0 : 1.0);
    return !fits_label(piece.origin, normal) &&
           (fits_label(piece.origin, turned) || fits_label(piece.origin, given) ||
            (width(piece) <= tolerance && fits_label(piece.origin, turned * -1.0)));
  }

  /// For a polygon of a solid that has its label through an equal one in a surface.
  void borrow_label(PolygonIndex polygon, Semantic label) {
    if (labels_[polygon] == Semantic::none) labels_[polygon] = label;
  }

  [[nodiscard]] bool has_appearance(PolygonIndex polygon) const {
    return std::ranges::binary_search(with_appearance_, polygon);
  }

  [[nodiscard]] double on_grid(Decimal length) const { return to_double(checks.on_grid(length)); }

  /// The height of their lowest corner.
  [[nodiscard]] double bottom_of(std::span<const Face* const> faces) const;

  /// Within 15 degrees.
  [[nodiscard]] bool is_upright(const Face& face) const { return std::abs(facing(face, up)) < 0.26; }

  /// Whether a ring has no more area than rounding may have given it.
  [[nodiscard]] bool is_sliver(std::span<const Point> ring) const {
    return area(ring) <= coincidence_tol * perimeter(ring) / 4;
  }

  /// What the run's checks find in one shell or surface.
  [[nodiscard]] Errors faults(std::span<const Face* const> faces, PrimitiveType type) const;
  [[nodiscard]] Errors faults(std::span<const Face> faces, PrimitiveType type) const {
    return faults(pointers_to(faces), type);
  }
  [[nodiscard]] bool is_valid(const Face& face) const {
    return faults({&face, 1}, PrimitiveType::multi_surface).empty();
  }

  [[nodiscard]] Errors faults(std::span<const Solid> bodies, PrimitiveType type) const {
    return trials_.faults(bodies, type);
  }

  /// Null unless the checks get as far as to compare it with others.
  [[nodiscard]] SolidPtr solid_of(const Solid& body) const { return trials_.solid_of(body); }
  [[nodiscard]] bool overlap(const SolidPtr& one, const SolidPtr& other) const { return trials_.overlap(one, other); }

  /// The triangles by which the checks know it; none if its rings are faulty.
  [[nodiscard]] std::vector<Corners> triangles(const Face& face) const;

  /// Triangles that cover what any face stands for: the area within its first ring and none of the others.
  [[nodiscard]] std::vector<Corners> region(const Face& face) const;

  /// How many faces it has checked so far.
  [[nodiscard]] size_t effort() const { return effort_; }

 private:
  [[nodiscard]] std::vector<Corners> find_region(const Face& face) const;

  std::span<const PolygonIndex> with_appearance_;
  List<PolygonIndex, Semantic> labels_;
  mutable std::map<PolygonIndex, std::vector<Corners>> given_regions_;  ///< which each audit asks for
  mutable TrialChecker trials_;
  mutable size_t effort_ = 0;
};

}  // namespace v3d::repair
