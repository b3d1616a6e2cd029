#include <fmt/format.h>

#include <algorithm>

#include "read/gis/records.h"
#include "read/gis/shape.h"
#include "read/gis/tables.h"
#include "read/gis/text_tables.h"
#include "read/reader.h"
#include "read/source/foreign_formats.h"

namespace v3d {
namespace {

using Cells = std::vector<CsvCell>;

bool starts_as_geometry(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
  return starts_as_wkt(text) || starts_as_hex_wkb(text);
}

/// A code that only looks like a number, such as 007, is text.
TableColumn::Type type_of_text(std::string_view value) {
  using Type = TableColumn::Type;
  const std::string_view digits = value.substr(value.starts_with('-') ? 1 : 0);
  if (digits.starts_with('+') || (digits.size() > 1 && digits[0] == '0' && digits[1] != '.')) return Type::text;
  if (parse_integer(value)) return Type::integer;
  return value.find('.') != std::string_view::npos && parse_decimal(value) ? Type::real : Type::text;
}

/// Where the first geometry is, and what stands beside it.
struct Dialect {
  char delimiter = '\n';
  Offset geometry = 0;
};

std::optional<Dialect> dialect_of(std::string_view text) {
  constexpr std::string_view delimiters = ",;\t|";
  const std::string_view head = text.substr(0, 16 * head_size);
  for (size_t start = 0; start < head.size();) {
    const size_t first = std::min(head.find_first_not_of(" \"", start), head.size());
    if (starts_as_geometry(text.substr(first, 128))) {
      const bool is_indented = start > 0 && text[start - 1] == '\t' && (start == 1 || text[start - 2] == '\n');
      if (start > 0 && !is_indented && delimiters.find(text[start - 1]) != std::string_view::npos)
        return Dialect{text[start - 1], first};
      // The delimiter that ends it soonest.
      std::pair<Offset, char> best{no_offset, '\n'};
      for (const char delimiter : delimiters) {
        Records records(text, delimiter, start);
        try {
          records.cell();
        } catch (const Failure&) {
          // Its quote is never closed, which is told when it is read.
          break;
        }
        if (records.offset() < text.size() && text[records.offset()] == delimiter)
          best = std::min(best, {records.offset(), delimiter});
      }
      return Dialect{best.second == '\n' && is_indented ? '\t' : best.second, first};
    }
    start = std::min(head.find_first_of(",;\t|\r\n", first), head.size()) + 1;
  }
  return std::nullopt;
}

class DelimitedTable final : public Table {
 public:
  DelimitedTable(SourcePtr source, const std::string& name, const Dialect& dialect)
      : source_(std::move(source)), text_(source_->text()), delimiter_(dialect.delimiter), records_(text_, delimiter_) {
    const size_t first_geometry = find_header(dialect.geometry);
    const std::vector<bool> is_geometry = survey(first_geometry);
    TableLayer common{.name = name, .encoding = TableLayer::Encoding::text};
    for (size_t i = 0; i < columns_.size(); ++i) {
      (is_geometry[i] ? geometries_ : attributes_).push_back(i);
      if (!is_geometry[i]) common.columns.push_back(columns_[i]);
    }
    for (const size_t column : geometries_) {
      TableLayer& layer = layers.emplace_back(common);
      if (geometries_.size() > 1) layer.name += "(" + columns_[column].name + ")";
    }
  }

  void start(size_t layer, const std::vector<size_t>& columns) override {
    records_ = Records(text_, delimiter_, first_row_);
    geometry_ = geometries_.at(layer);
    wanted_ = columns;
    rows_ = 0;
  }

  std::optional<TableRow> next() override {
    if (!read_record()) return std::nullopt;
    TableRow row{.key = rows_++, .offset = cells_[std::min(geometry_, cells_.size() - 1)].text.begin};
    const size_t count = cells_.size();
    if (!fit_to_columns() || count <= geometry_)
      row.fault = fmt::format("it has {} cells, and the table has {} columns", count, columns_.size());
    if (!is_null(cells_[geometry_])) row.geometry = slice(text_, cells_[geometry_].text);
    for (const size_t column : wanted_) {
      const CsvCell& cell = cells_[attributes_[column]];
      if (keeps_value_offsets) row.value_offsets.push_back(cell.text.begin);
      row.values.push_back(
          is_null_in(columns_[attributes_[column]], cell) ? TableValue() : source_->decode(records_.content_of(cell)));
    }
    return row;
  }

 private:
  [[nodiscard]] bool is_null(const CsvCell& cell) const {
    const std::string_view text = slice(text_, cell.text);
    return text.empty() || (!cell.is_quoted && (text == "NULL" || text == "\\N"));
  }

  /// Among text, NULL may be a name or a code, and a pair of quotes is an empty text.
  [[nodiscard]] bool is_null_in(const TableColumn& column, const CsvCell& cell) const {
    const bool may_be_text = cell.is_quoted || slice(text_, cell.text) == "NULL";
    return is_null(cell) && !(column.type == TableColumn::Type::text && may_be_text);
  }

  bool read_record() {
    const Offset before = records_.offset();
    const bool has_more = records_.next(cells_);
    if (is_time_to_release(before, records_.offset())) source_->release_pages();
    return has_more;
  }

  /// Spreadsheets drop empty cells at the end of a row, or add some.
  bool fit_to_columns() {
    const auto is_empty = [](const CsvCell& cell) { return cell.text.empty(); };
    const bool fits =
        std::ranges::all_of(std::span(cells_).subspan(std::min(cells_.size(), columns_.size())), is_empty);
    cells_.resize(columns_.size());
    return fits;
  }

  /// Returns the column of the first geometry. The header is the first line before it that names that column and, if
  /// there are others, one of them. A broken geometry is never taken for a name.
  size_t find_header(Offset geometry) {
    std::vector<std::pair<Cells, Offset>> above;
    while (read_record() && records_.offset() <= geometry) above.emplace_back(cells_, records_.offset());
    const auto is_past = [&](const CsvCell& cell) { return cell.text.end > geometry; };
    const size_t column = std::min<size_t>(std::ranges::find_if(cells_, is_past) - cells_.begin(), cells_.size() - 1);
    const auto filled_in = [](const Cells& cells) {
      return std::ranges::count_if(cells, [](const CsvCell& cell) { return !cell.text.empty(); });
    };
    const auto header = std::ranges::find_if(above, [&](const auto& line) {
      const Cells& names = line.first;
      return names.size() > column && !is_null(names[column]) &&
             filled_in(names) >= std::min<int64_t>(2, filled_in(cells_)) &&
             slice(text_, names[column].text).find("((") == std::string_view::npos;
    });
    columns_.resize(std::max(cells_.size(), header == above.end() ? 0 : header->first.size()));
    for (size_t i = 0; i < columns_.size(); ++i) {
      if (header != above.end() && i < header->first.size())
        columns_[i].name = source_->decode(records_.content_of(header->first[i]));
      if (columns_[i].name.empty()) columns_[i].name = "field_" + std::to_string(i + 1);
    }
    if (header == above.end()) return column;
    first_row_ = header->second;
    if (header != above.begin()) left_out[Topic::line_above_header] = header - above.begin();
    return column;
  }

  /// Gives the columns their types. Returns which of them hold geometry.
  std::vector<bool> survey(size_t first_geometry) {
    std::vector<std::optional<TableColumn::Type>> types(columns_.size());
    std::vector<int64_t> lead_of_geometry(columns_.size());
    records_ = Records(text_, delimiter_, first_row_);
    try {
      while (read_record()) {
        if (!fit_to_columns()) continue;
        for (size_t i = 0; i < columns_.size(); ++i) {
          if (is_null(cells_[i])) continue;
          const std::string_view value = slice(text_, cells_[i].text);
          lead_of_geometry[i] += starts_as_geometry(value) ? 1 : -1;
          if (types[i] != TableColumn::Type::text) types[i] = widened_type(types[i], type_of_text(value));
        }
      }
    } catch (const Failure&) {
      // It is met again when the rows are read, after those that are sound.
    }
    std::vector<bool> is_geometry;
    for (size_t i = 0; i < columns_.size(); ++i) {
      columns_[i].type = types[i].value_or(TableColumn::Type::text);
      is_geometry.push_back(lead_of_geometry[i] > 0);
    }
    if (std::ranges::max(lead_of_geometry) <= 0) is_geometry[first_geometry] = true;
    return is_geometry;
  }

  SourcePtr source_;
  std::string_view text_;
  char delimiter_;
  Records records_;
  Cells cells_;
  Offset first_row_ = 0;
  std::vector<TableColumn> columns_;
  std::vector<size_t> geometries_;  ///< the column of each layer
  std::vector<size_t> attributes_;
  size_t geometry_ = 0;
  std::vector<size_t> wanted_;
  int64_t rows_ = 0;
};

}  // namespace

bool is_delimited_table(std::string_view text) {
  const std::string_view start = text.substr(0, 1024);
  return start.substr(0, start.find_first_of("\r\n")).find('\0') == std::string_view::npos && dialect_of(text);
}

bool is_csv(Probe& document) {
  return document.is_plain() && !complaint_of_foreign_format(document.text()) && is_delimited_table(document.text());
}

bool is_list_of_geometries(Probe& document) {
  return is_csv(document) && dialect_of(document.text()).value_or(Dialect{}).delimiter == '\n';
}

std::unique_ptr<Table> delimited_table(const Format& /*format*/, const SourcePtr& source) {
  const Dialect dialect = dialect_of(source->text()).value_or(Dialect{});
  return std::make_unique<DelimitedTable>(source, table_name_for(source->name()), dialect);
}

}  // namespace v3d
