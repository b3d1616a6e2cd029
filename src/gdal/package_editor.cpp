#include <cpl_string.h>

#include <algorithm>
#include <map>
#include <set>

#include "gdal/feature_table.h"
#include "gdal/module.h"
#include "gdal/package_geometry.h"

namespace v3d {
namespace {

/// The geometry itself, or else each of its faces. Those may be none.
std::vector<const OGRGeometry*> geometries_for_rows(const OGRGeometry& geometry, const FeatureTable& table) {
  if (wkbFlatten(geometry.getGeometryType()) != wkbMultiPolygon || !table.holds_one_face()) return {&geometry};
  const OGRGeometryCollection& faces = *geometry.toGeometryCollection();
  return {faces.begin(), faces.end()};
}

/// It uses SQLite itself: GDAL would write each value of a row again as it has understood it, run the triggers, and
/// bring the file up to its own version.
class SqlitePackageEditor final : public PackageEditor {
 public:
  SqlitePackageEditor(const std::string& path, const std::function<void()>& fill, std::span<const TableLayer> layers)
      : database_(path, fill) {
    for (const TableLayer& layer : layers) layers_.push_back({layer.table, FeatureTable::behind(layer, database_)});
  }

  [[nodiscard]] std::string table_behind(Index layer) const override {
    const std::optional<FeatureTable>& table = layers_.at(layer).stored_in;
    return table ? table->name() : "";
  }

  void try_out(const TablePatch& patch) override {
    database_.run("BEGIN");
    try {
      write(patch);
    } catch (...) {
      // Some errors end the transaction themselves.
      if (database_.is_in_transaction()) database_.run("ROLLBACK");
      throw;
    }
    database_.run("ROLLBACK");
  }

  void apply(const TablePatch& patch) override {
    FeatureTable& table = table_of(patch);
    std::set<uint64_t>& patched = patched_rows_[CPLString(table.name()).tolower()];
    if (std::ranges::any_of(patch.rows, [&](const TablePatch::Row& row) { return patched.contains(row.number); }))
      return;
    for (const TablePatch::Row& row : patch.rows) patched.insert(row.number);

    database_.run("BEGIN");
    const Written written = write(patch);
    for (const OGRGeometryUniquePtr& geometry : written.geometries) {
      for (const OGRGeometry* stored : geometries_for_rows(*geometry, table)) table.make_room_for(*stored);
    }
    for (const Layer& layer : layers_) {
      if (!layer.stored_in || !EQUAL(layer.stored_in->name().c_str(), table.name().c_str())) continue;
      for (const AddedRow& row : written.added_rows) record(layer, row);
      for (const OGRGeometryUniquePtr& geometry : written.geometries) extend(layer, *geometry);
    }
    database_.run("COMMIT");
  }

 private:
  struct Layer {
    std::string name;  ///< of its table or view
    std::optional<FeatureTable> stored_in;
  };

  struct AddedRow {
    int64_t key;
    int64_t follows;
  };

  struct Written {
    std::vector<OGRGeometryUniquePtr> geometries;
    std::vector<AddedRow> added_rows;
  };

  FeatureTable& table_of(const TablePatch& patch) {
    std::optional<FeatureTable>& table = layers_.at(patch.layer).stored_in;
    if (!table) throw std::bad_optional_access();
    return *table;
  }

  /// Where a row holds one face, each further piece of that face gets a row with the same values.
  Written write(const TablePatch& patch) {
    FeatureTable& table = table_of(patch);
    Written written;
    std::vector<int64_t> keys;
    const auto take = [&](const std::string& wkb) {
      OGRGeometry& geometry = *written.geometries.emplace_back(geometry_in_wkb(wkb));
      if (const OGRGeometryUniquePtr old = table.geometry_of(keys.back())) copy_measures(*old, geometry);
      return geometries_for_rows(geometry, table);
    };
    for (const TablePatch::Row& row : patch.rows) {
      const int64_t key = keys.emplace_back(static_cast<int64_t>(row.number));
      if (row.is_kept) continue;
      const std::vector<const OGRGeometry*> pieces = take(row.geometry);
      table.set_geometry(key, pieces.empty() ? nullptr : pieces[0]);
      for (size_t i = 1; i < pieces.size(); ++i)
        written.added_rows.push_back({table.add_row(*pieces[i], {&key, 1}), key});
    }
    if (patch.fillings.empty()) return written;
    for (const OGRGeometry* filling : take(patch.fillings))
      written.added_rows.push_back({table.add_row(*filling, keys), keys.back()});
    return written;
  }

  void record(const Layer& layer, const AddedRow& row) {
    const std::string table = table_of_added_rows;
    if (!has_table(database_, table)) {
      database_.run("CREATE TABLE " + table +
                    " (id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, layer TEXT, row_key INTEGER, follows INTEGER)");
      // With the time of now, each repair would give other bytes.
      database_.run(
          "INSERT OR REPLACE INTO gpkg_contents (table_name, data_type, identifier, last_change) "
          "VALUES (?1, 'attributes', ?1, '2000-01-01T00:00:00.000Z')",
          {table});
    }
    database_.run("INSERT INTO " + table + " (layer, row_key, follows) VALUES (?, ?, ?)",
                  {layer.name, row.key, row.follows});
  }

  /// An extent that is NULL stays so.
  void extend(const Layer& layer, const OGRGeometry& geometry) {
    if (geometry.IsEmpty() != 0) return;
    OGREnvelope box;
    geometry.getEnvelope(&box);
    database_.run(
        "UPDATE gpkg_contents SET min_x = min(min_x, ?), max_x = max(max_x, ?), min_y = min(min_y, ?), "
        "max_y = max(max_y, ?) WHERE table_name = ? COLLATE NOCASE",
        {box.MinX, box.MaxX, box.MinY, box.MaxY, layer.name});
  }

  Sqlite database_;
  std::vector<Layer> layers_;
  std::map<std::string, std::set<uint64_t>> patched_rows_;  ///< of each table, by its name in lower case
};

}  // namespace

std::unique_ptr<PackageEditor> GdalModule::edit_package(const std::string& path, const std::function<void()>& fill,
                                                        std::span<const TableLayer> layers) {
  return std::make_unique<SqlitePackageEditor>(path, fill, layers);
}

}  // namespace v3d
