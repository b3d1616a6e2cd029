#pragma once

#include "check/context.h"
#include "geometry/solid/indexed_solid.h"
#include "model/repaired_geometry.h"
#include "repair/face.h"
#include "repair/lattice.h"
#include "repair/original.h"
#include "repair/repair.h"

namespace v3d::repair {

/// What all steps on one feature work with. Lengths are in steps of the lattice's fine grid.
class RepairContext {
 public:
  /// Requires a feature with its provenance and a point. The arguments must outlive the workshop.
  RepairContext(const PreparedFeature& given, const RepairTask& task, const Services& services);
  RepairContext(const RepairContext&) = delete;
  RepairContext& operator=(const RepairContext&) = delete;

  const Feature& feature;
  const Capacity capacity;
  const Settings settings;  ///< the run's, but a check stops at the first level that has faults
  const Lattice lattice;
  const Original original;
  const Context checks;
  const Vec3 up;
  const double tolerance;        ///< how far a surface may move
  const double coincidence_tol;  ///< what is nearer than this was meant to be in one place

  [[nodiscard]] double on_grid(Decimal length) const { return to_double(checks.on_grid(length)); }

  /// Within 15 degrees.
  [[nodiscard]] bool is_upright(const Face& face) const {
    return std::abs(dot(direction(area_vector(face)), up)) < 0.26;
  }

  /// What the run's checks find in one shell or surface.
  [[nodiscard]] Errors faults(std::span<const Face> faces, PrimitiveType type) const;
  [[nodiscard]] bool is_valid(const Face& face) const {
    return faults({&face, 1}, PrimitiveType::multi_surface).empty();
  }

  [[nodiscard]] Errors faults(std::span<const Solid> bodies, PrimitiveType type) const;

  /// None unless the checks get as far as to compare it with others.
  [[nodiscard]] std::optional<IndexedSolid> solid_of(const Solid& body) const;

  /// The triangles by which the checks know it; none if its rings are faulty.
  [[nodiscard]] std::vector<Corners> triangles(const Face& face) const;

  /// How many faces it has checked so far.
  [[nodiscard]] size_t effort() const { return effort_; }

 private:
  mutable size_t effort_ = 0;
};

/// Adds faces to a feature that is made to be checked.
v3d::Shell add_shell(Feature& feature, std::span<const Face> faces);

}  // namespace v3d::repair
