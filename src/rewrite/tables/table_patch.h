#pragma once

#include "model/mending.h"

namespace v3d {

/// What a Patch of a table holds: new geometry, as WKB, for the rows of one feature.
struct TablePatch {
  struct Row {
    uint64_t number = 0;
    bool is_kept = false;
    std::string geometry{};
  };
  Index layer = 0;
  std::vector<Row> rows{};

  /// If it has several rows, the faces that belong to none of them. They get a row of their own, since the attributes
  /// of a wall would be false of a new roof.
  std::string fillings{};
};

void fields(auto& io, TablePatch::Row& row) { io(row.number, row.is_kept, row.geometry); }
void fields(auto& io, TablePatch& patch) { io(patch.layer, patch.rows, patch.fillings); }

/// Throws a Failure if its rows cannot hold the mending.
TablePatch table_patch_for(const Feature& feature, const Mending& mending, bool joins_rows);

}  // namespace v3d
