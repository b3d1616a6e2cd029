#pragma once

#include "model/repaired_geometry.h"
#include "model/table.h"

namespace v3d {

constexpr Capacity table_capacity{.cavities = false, .parts = false, .members = true, .loose_surfaces = false};

// A Patch of a table is a packed TablePatch.
void fields(auto& io, TablePatch::Row& row) { io(row.number, row.is_kept, row.geometry); }
void fields(auto& io, TablePatch& patch) { io(patch.layer, patch.rows, patch.fillings); }

/// Throws a Failure if its rows cannot hold the mending.
TablePatch table_patch_for(const Feature& feature, const RepairedGeometry& geometry, bool joins_rows);

}  // namespace v3d
