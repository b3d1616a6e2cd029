#include <fmt/format.h>

#include <numeric>
#include <set>
#include <utility>

#include "read/gis/row_feature.h"
#include "read/gis/tables.h"
#include "rewrite/editor.h"
#include "rewrite/tables/package_layout.h"
#include "rewrite/tables/table_patch.h"
#include "rewrite/tables/wkb_writer.h"
#include "system/bytes.h"
#include "system/encoding.h"
#include "system/gdal.h"

namespace v3d {
namespace {

/// Gives the rows of a table as they are to be written: with all their values, and with WKB.
class RowCopier {
 public:
  RowCopier(Table& table, const Patches& patches) : table_(table), patches_(patches) { take_patch(); }

  /// What the rows tell of their layer.
  struct Survey {
    std::set<uint32_t> types;
    std::set<int64_t> srids;
    int64_t lead_of_degrees = 0;  ///< the rows that could be in degrees, less the others
    bool has_new_rows = false;
    bool keys_ascend = true;
  };

  /// Requires the layers in their order.
  Survey copy(const LayerContext& context, const std::function<void(TableRow&&)>& write) {
    std::vector<size_t> columns(context.layer.columns.size());
    std::iota(columns.begin(), columns.end(), 0);
    table_.start(context.position, columns);
    Survey survey;
    const auto give = [&](TableRow&& row) {
      if (!row.geometry.empty()) survey.types.insert(type_in_wkb(row.geometry));
      write(std::move(row));
    };
    std::optional<int64_t> last_key;
    while (std::optional<TableRow> row = table_.next()) {
      survey.keys_ascend &= std::exchange(last_key, row->key) < row->key;
      const auto number = static_cast<uint64_t>(row->key);
      refuse_undecoded_text(*row, context.layer, "no GeoPackage is written");
      convert(*row, context, survey);
      const bool is_patched = patch_ && patch_->layer == context.position && patch_->rows[next_].number == number;
      std::optional<TableRow> added = is_patched ? apply_patch(*patch_, *row) : std::nullopt;
      give(*std::move(row));
      survey.has_new_rows |= added.has_value();
      if (added) give(*std::move(added));
    }
    return survey;
  }

 private:
  void take_patch() {
    patch_.reset();
    if (taken_ < patches_.count) patch_ = patches_.get<TablePatch>(taken_++);
    next_ = 0;
  }

  /// After the last row of a feature, returns any for its fillings. That has the values which all its rows share.
  std::optional<TableRow> apply_patch(const TablePatch& patch, TableRow& row) {
    if (next_ == 0) shared_ = row.values;
    for (size_t i = 0; i < shared_.size(); ++i) {
      if (shared_[i] != row.values[i]) shared_[i].reset();
    }
    if (!patch.rows[next_].is_kept) row.geometry = in_types_of_package(patch.rows[next_].geometry);
    if (++next_ < patch.rows.size()) return std::nullopt;
    TableRow added{.geometry = in_types_of_package(patch.fillings), .values = shared_};
    take_patch();
    return added.geometry.empty() ? std::nullopt : std::optional(std::move(added));
  }

  static std::string in_types_of_package(const std::string& wkb) {
    if (wkb.empty()) return wkb;
    Shape shape = shape_in_wkb(wkb);
    use_standard_types(shape);
    return wkb_of(shape);
  }

  static void add_plan(const Shape& shape, Box& box) {
    for (const Coordinates& point : shape.points) box.add(Vec3{to_double(point[0]), to_double(point[1]), 0});
    for (const Shape& part : shape.parts) add_plan(part, box);
  }

  /// WKB does if it is of a standard type.
  static bool stays_as_it_is(const TableRow& row, const TableLayer& layer) {
    if (layer.encoding != TableLayer::Encoding::wkb || layer.storage != TableLayer::Storage::polygons) return false;
    return type_in_wkb(row.geometry) % 1000 <= static_cast<uint32_t>(ShapeType::multi_surface);
  }

  static void convert(TableRow& row, const LayerContext& context, Survey& survey) {
    const TableLayer& layer = context.layer;
    try {
      if (row.fault) throw_corrupt(*row.fault);
      if (row.geometry.empty() || stays_as_it_is(row, layer)) return;
      Shape shape = shape_of(row, context);
      use_standard_types(shape);
      row.geometry = wkb_of(shape);
      if (shape.srid > 0) survey.srids.insert(shape.srid);
      if (!layer.crs.is_assumed) return;
      Box box;
      add_plan(shape, box);
      const bool fits =
          box.longest_side() <= widest_building && std::abs(box.low[0]) <= 360 && std::abs(box.low[1]) <= 90;
      survey.lead_of_degrees += fits ? 1 : -1;
    } catch (const Failure& failure) {
      throw_corrupt(fmt::format("row {} of {} would be lost: {}", row.key, in_quotes(layer.name), failure.what()));
    }
  }

  Table& table_;
  const Patches& patches_;
  size_t taken_ = 0;
  std::optional<TablePatch> patch_;
  size_t next_ = 0;  ///< among its rows
  std::vector<TableValue> shared_;
};

/// A layer states its types and its CRS before its rows, so the rows wait in TMPDIR until all have been seen.
void copy_layer(RowCopier& copier, const LayerContext& context, PackageLayout& layout, Package& package) {
  TableLayer layer = context.layer;
  std::vector<ColumnFit> fits(layer.columns.size());
  Bytes waiting;
  const RowCopier::Survey survey = copier.copy(context, [&](const TableRow& row) {
    for (size_t i = 0; i < fits.size(); ++i) fits[i].add(row.values[i], layer.columns[i].type, package);
    waiting.append(packed(row.key, row.geometry, row.values));
  });
  waiting.seal();

  if (layer.encoding != TableLayer::Encoding::none) layer.encoding = TableLayer::Encoding::wkb;
  if (survey.srids.size() > 1)
    throw std::runtime_error(
        fmt::format("the rows of {} have different SRIDs, and a layer of a GeoPackage has one", in_quotes(layer.name)));
  if (!survey.srids.empty()) layer.crs = {"EPSG:" + std::to_string(*survey.srids.begin())};
  if (layer.crs.is_assumed) layer.crs = {survey.lead_of_degrees > 0 ? "EPSG:4979" : ""};
  // A GeoPackage gives its rows in the order of their keys. Where that would part the rows of a feature, they are
  // numbered anew, and the old keys become a column.
  const bool renumbers = survey.has_new_rows || (context.settings.join && !survey.keys_ascend);
  const bool moves_keys = renumbers && !layer.key_column.empty();
  layout.choose_types(layer, fits);
  if (moves_keys) layer.columns.push_back({std::exchange(layer.key_column, {}), TableColumn::Type::integer});
  layout.choose_names(layer, id_column_in(layer, context.settings));
  package.add_layer(layer, survey.types.size() == 1 ? *survey.types.begin() : 0);

  for (Unpacker rows(waiting.view()); !rows.rest().empty();) {
    const size_t rest_before = rows.rest().size();
    TableRow row;
    rows(row.key, row.geometry, row.values);
    if (moves_keys) row.values.push_back(row.key == -1 ? TableValue() : std::to_string(row.key));
    if (renumbers) row.key = -1;
    package.add_row(row);
    if (is_time_to_release(rest_before, rows.rest().size())) waiting.release_pages();
  }
}

/// Returns what the user should know of it.
Notes write_as_package(Output& output, Table& table, const Patches& patches, const Settings& settings) {
  RowCopier copier(table, patches);
  PackageLayout layout;
  Notes notes = write_package(output, [&](Package& package) {
    for (Index i = 0; i < table.layers.size(); ++i) copy_layer(copier, {table.layers[i], i, settings}, layout, package);
  });
  std::ranges::copy(table.notes(), std::back_inserter(notes));
  std::ranges::copy(layout.notes(), std::back_inserter(notes));
  return notes;
}

class TableEditor final : public Editor {
 public:
  /// The pointer owns nothing, since the source outlives this.
  TableEditor(const Format& format, const Source& source, const Settings& settings)
      : Editor(table_capacity), format_(format), source_(SourcePtr(), &source), settings_(settings) {}

  [[nodiscard]] Patch patch_for(const Feature& feature, const RepairedGeometry& geometry) const override {
    return packed(table_patch_for(feature, geometry, settings_.join));
  }

  void write(Output& output, const Patches& patches) const override {
    notes_ = write_as_package(output, *format_.open_table(format_, source_), patches, settings_);
  }

  [[nodiscard]] Notes notes() const override { return notes_; }

 private:
  const Format& format_;
  SourcePtr source_;
  const Settings& settings_;
  mutable Notes notes_;
};

}  // namespace

std::unique_ptr<Editor> table_editor(const Format& format, const Source& source, const Settings& settings) {
  return std::make_unique<TableEditor>(format, source, settings);
}

Notes write_excerpt(Output& output, const Connection& connection, const Settings& settings) {
  return write_as_package(output, *table_in(connection, settings), {}, settings);
}

}  // namespace v3d
