#pragma once

#include "model/feature.h"
#include "model/table.h"
#include "read/gis/shape.h"
#include "read/grid.h"

namespace v3d {

/// What all rows of a layer share.
struct LayerContext {
  LayerContext(TableLayer described, Index number, const Settings& of_run);

  /// Whether its faces are turned because of its format, and not because --winding says so.
  [[nodiscard]] bool is_turned() const {
    return layer.storage == TableLayer::Storage::multipatch && settings.winding == Winding::automatic;
  }

  TableLayer layer;
  Index position;
  Georeference reference;
  const Settings& settings;
};

/// The geometry that a row means. Requires that it has one. Throws a Failure if that cannot be read.
Shape shape_of(const TableRow& row, const LayerContext& context);

/// One row, or those that --join puts together. `id` is empty if no column gives one.
Feature feature_of_rows(const std::string& id, std::span<const TableRow> rows, const LayerContext& context);

/// A collection of PolyhedralSurfaces is how 3DCityDB stores the solids of a composite, but it may also be the roof
/// and the walls of one shell. Takes a MultiSolid with one shell for each member, on its grid, and makes it one Solid
/// of all their faces unless the members are solids. They are if one is closed, or if two have a wall in common, so
/// that a fault in a member is reported and mended as that member's.
void join_unless_solids(Primitive& collection, const Feature& feature, Decimal snap_tol);

}  // namespace v3d
