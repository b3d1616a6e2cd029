#pragma once

#include "model/feature.h"

namespace v3d::repair {

/// The points that a feature's file can hold. Repair works on a grid as fine as the feature's size allows, on which
/// these are the steps of the file's transform, or else millionths of a unit.
class Lattice {
 public:
  /// Requires a feature with its provenance and a point. It must outlive the lattice.
  explicit Lattice(const Feature& feature);

  [[nodiscard]] const Frame& frame() const { return frame_; }

  /// A point of the feature on the fine grid.
  [[nodiscard]] Point refined(const Point& point) const { return point * refinement_; }

  [[nodiscard]] Point nearest(const Vec3& place) const;

  /// How far rounding may have moved a point of the input: along the diagonal of a step of the lattice, or of its last
  /// decimal if that is a thousandth or less.
  [[nodiscard]] double graininess() const { return graininess_; }

  /// The diagonal of a step.
  [[nodiscard]] double roughness() const { return length(steps_); }

  [[nodiscard]] Coordinates numbers_of(PointIndex point) const { return provenance_.points[point].numbers; }

  /// Throws a Failure if the point is not one of its own.
  [[nodiscard]] Coordinates numbers_at(const Point& point) const;

 private:
  const Provenance& provenance_;
  Frame frame_;
  int64_t refinement_ = 1;
  Point anchor_{};  ///< the feature's first point
  Vec3 steps_{};
  double graininess_ = 0;
};

}  // namespace v3d::repair
