#include <fmt/format.h>

#include <numeric>
#include <unordered_set>
#include <utility>

#include "read/gis/row_feature.h"
#include "read/gis/tables.h"
#include "system/encoding.h"
#include "system/gdal.h"

namespace v3d {
namespace {

/// How one layer is to be read.
struct LayerPlan {
  std::shared_ptr<const LayerContext> context;
  std::vector<size_t> columns{};
  std::optional<size_t> id{};  ///< among those
  std::function<bool(const TableRow&)> filter{};
};

std::optional<size_t> column_named(const TableLayer& layer, std::string_view name) {
  auto found = std::ranges::find(layer.columns, name, &TableColumn::name);
  if (found == layer.columns.end())
    found =
        std::ranges::find_if(layer.columns, [&](const TableColumn& column) { return is_same_word(column.name, name); });
  return found == layer.columns.end() ? std::nullopt : std::optional<size_t>(found - layer.columns.begin());
}

/// None if the key of a row is to name it.
std::optional<size_t> id_column_of(TableLayer& layer, const Settings& settings) {
  const std::optional<size_t> named = id_column_in(layer, settings);
  if (named || settings.id_field.empty()) return named;
  if (is_same_word(layer.key_column, settings.id_field)) {
    layer.has_lasting_keys = true;
    return std::nullopt;
  }
  std::vector<std::string> names;
  if (!layer.key_column.empty()) names.push_back(layer.key_column);
  for (const TableColumn& column : layer.columns) names.push_back(column.name);
  throw_usage(fmt::format("--id_field {} is no column of the layer {}, which has {}", in_quotes(settings.id_field),
                          in_quotes(layer.name), listed_names(names)));
}

/// Runs `work`, and blames --where for what GDAL throws in it.
auto applying_where(const TableLayer& layer, const auto& work) {
  try {
    return work();
  } catch (const std::runtime_error& error) {
    throw_usage(
        fmt::format("--where cannot be applied to the layer {}: {}", in_quotes(layer.name), words_of_gdal(error)));
  }
}

LayerPlan plan_for(TableLayer layer, Index position, const Settings& settings, bool filters) {
  const std::optional<size_t> id = id_column_of(layer, settings);
  LayerPlan plan{std::make_shared<const LayerContext>(layer, position, settings)};
  if (filters || settings.keeps_attributes) {
    plan.columns.resize(layer.columns.size());
    std::iota(plan.columns.begin(), plan.columns.end(), 0);
    plan.id = id;
  } else if (id) {
    plan.columns = {*id};
    plan.id = 0;
  }
  if (!filters) return plan;
  Gdal& module = gdal();
  plan.filter = applying_where(layer, [&] { return module.filter(layer, settings.where); });
  return plan;
}

/// A table with several columns of geometry names the layers of them all.
bool is_layer_named(const TableLayer& layer, const std::string& name) {
  return is_same_word(layer.name, name) || is_same_word(layer.table, name) ||
         is_same_word(layer.name.substr(0, name.size() + 1), name + "(");
}

class TableReader {
 public:
  TableReader(std::unique_ptr<Table> table, const Settings& settings, bool is_excerpt)
      : table_(std::move(table)), settings_(settings), left_out_(table_->left_out) {
    const bool picks_layer = !is_excerpt && !settings.layer.empty();
    std::vector<std::string> names;
    for (const TableLayer& layer : table_->layers) {
      names.push_back(layer.name);
      if (picks_layer && !is_layer_named(layer, settings.layer)) {
        ++left_out_[Topic::layer_not_selected];
      } else if (layer.encoding == TableLayer::Encoding::none) {
        ++left_out_[Topic::layer_without_geometry];
      } else {
        plans_.push_back(plan_for(layer, names.size() - 1, settings, !is_excerpt && !settings.where.empty()));
      }
    }
    if (picks_layer && plans_.empty() && !left_out_.contains(Topic::layer_without_geometry))
      throw_usage(fmt::format("there is no layer {}, only {}", in_quotes(settings.layer), listed_names(names)));
  }

  std::optional<ReadTask> next() {
    try {
      for (; !failure_ && plan_ < plans_.size(); ++plan_, is_started_ = false) {
        if (std::optional<ReadTask> task = next_in_layer()) {
          has_rows_ = true;
          return task;
        }
      }
    } catch (const Failure& failure) {
      failure_ = failure.error();
    }
    if (!std::exchange(has_asked_for_notes_, true)) std::ranges::move(table_->notes(), std::back_inserter(notes_));
    if (!left_out_.empty() || !notes_.empty()) {
      Feature outside;
      outside.not_validated = std::exchange(left_out_, {});
      outside.notes = std::exchange(notes_, {});
      return ReadTask{[outside] { return only(outside); }};
    }
    if (failure_) throw Failure(*failure_);
    if (!has_rows_ && (plans_.empty() || settings_.where.empty()))
      throw_unsupported("it is a table without any 3D surface");
    return std::nullopt;
  }

 private:
  std::optional<TableRow> next_row(const LayerPlan& plan) {
    while (std::optional<TableRow> row = table_->next()) {
      // One that cannot be read may be one that is wanted.
      if (!plan.filter || row->fault) return row;
      // A name in --where would not equal itself in such a row, which would then be passed over.
      if (!is_ascii(settings_.where)) refuse_undecoded_text(*row, plan.context->layer, "--where cannot be applied");
      if (applying_where(plan.context->layer, [&] { return plan.filter(*row); })) return row;
      ++left_out_[Topic::row_not_selected];
    }
    return std::nullopt;
  }

  std::optional<ReadTask> next_in_layer() {
    const LayerPlan& plan = plans_[plan_];
    if (!std::exchange(is_started_, true)) {
      table_->start(plan.context->position, plan.columns);
      is_at_end_ = false;
      joined_ids_.clear();
    }
    if (!ahead_ && !is_at_end_) ahead_ = next_row(plan);
    if (!ahead_) return std::nullopt;
    const auto id_of = [&](const TableRow& one) { return plan.id ? one.values[*plan.id].value_or("") : ""; };
    std::string id = id_of(*ahead_);
    std::vector<TableRow> rows;
    size_t size = 0;
    // If the table breaks off here, these rows are dropped, since they may not be all of their feature.
    do {
      constexpr size_t size_of_a_row = 64;
      size += ahead_->geometry.size() + size_of_a_row;
      rows.push_back(*std::exchange(ahead_, std::nullopt));
      if (!settings_.join || id.empty()) break;
      ahead_ = next_row(plan);
      is_at_end_ = !ahead_;
    } while (ahead_ && id_of(*ahead_) == id);
    if (settings_.join && !id.empty() && !joined_ids_.insert(std::hash<std::string>{}(id)).second)
      notes_ = {
          "Some rows with the same id do not follow each other, so --join made several features of them. Sort the "
          "table by its id."};
    return ReadTask{[id = std::move(id), rows = std::move(rows), context = plan.context] {
                      return only(feature_of_rows(id, rows, *context));
                    },
                    size};
  }

  std::unique_ptr<Table> table_;
  const Settings& settings_;
  Tally left_out_;
  Notes notes_;
  std::vector<LayerPlan> plans_;
  size_t plan_ = 0;
  bool is_started_ = false;
  bool is_at_end_ = false;
  bool has_rows_ = false;
  bool has_asked_for_notes_ = false;
  std::optional<TableRow> ahead_;
  std::unordered_set<size_t> joined_ids_;
  std::optional<Error> failure_;  ///< which waits until what was left out is told
};

}  // namespace

std::optional<size_t> id_column_in(const TableLayer& layer, const Settings& settings) {
  if (!settings.id_field.empty()) return column_named(layer, settings.id_field);
  const auto of_gml = column_named(layer, "gml_id");
  return of_gml ? of_gml : column_named(layer, "feature_id");
}

Reader read_rows(const Format& format, std::unique_ptr<Table> table, const Settings& settings, bool is_excerpt) {
  table->keeps_value_offsets = settings.keeps_attributes;
  if (settings.join) table = with_added_rows_in_place(std::move(table));
  const auto reader = std::make_shared<TableReader>(std::move(table), settings, is_excerpt);
  Reader result{.next = [reader] { return reader->next(); }, .needs_primitives = true, .format = &format};
  if (!is_excerpt && !settings.sql.empty())
    result.notes.push_back(fmt::format("--sql was ignored for {}, which is no database.", format.name));
  return result;
}

Reader read_table(const Format& format, Probe& document, const Settings& settings) {
  return read_rows(format, format.open_table(format, document.source()), settings);
}

Reader read_excerpt(const Format& format, Probe& document, const Settings& settings) {
  return read_rows(format, format.open_table(format, document.source()), settings, true);
}

}  // namespace v3d
