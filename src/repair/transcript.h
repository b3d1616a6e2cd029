#pragma once

#include "repair/working_primitive.h"

namespace v3d::repair {

/// Puts what was done on the grid into the terms of the input: its numbers, corners and places.
class Transcript {
 public:
  /// The arguments must outlive it.
  Transcript(const RepairContext& context, const PreparedFeature& feature) : context_(context), feature_(feature) {}

  /// All those of the feature, once they are as they will be written.
  void add(std::span<const WorkingPrimitive> primitives);
  void add(Index primitive, const RepairFailure& failure);

  RepairedGeometry finish() && { return std::move(geometry_); }

 private:
  void add_geometry(const WorkingPrimitive& working);
  void add_changes(const WorkingPrimitive& working);
  void add_audits(std::span<const WorkingPrimitive> primitives);
  [[nodiscard]] Place place_of(Index primitive, PolygonIndex polygon) const;

  /// `own` are the polygons that the shell had.
  [[nodiscard]] RepairedShell shell_of(std::span<const Face> faces, Range<PolygonIndex> own) const;

  /// `bottom` is the height of the lowest point of its shell.

  const RepairContext& context_;
  const PreparedFeature& feature_;

  RepairedGeometry geometry_;
};

}  // namespace v3d::repair
