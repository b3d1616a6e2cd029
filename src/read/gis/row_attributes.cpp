#include "read/gis/row_attributes.h"

#include "read/json/json_attributes.h"
#include "read/json/json_check.h"

namespace v3d {
namespace {

void add_cell(const TableColumn& column, const std::string& text, Offset offset, std::vector<Attribute>& attributes) {
  if (column.type == TableColumn::Type::json && is_json_value(text)) {
    const size_t first = attributes.size();
    JsonCursor cursor(text);
    add_json_attributes(cursor, text, column.name, attributes);
    for (Attribute& inner : std::span(attributes).subspan(first))
      inner.offset = offset == no_offset ? offset : offset + inner.offset;
  } else if (column.type == TableColumn::Type::truth && (text == "0" || text == "1")) {
    attributes.push_back({column.name, text == "1" ? "true" : "false", offset});
  } else if (column.type != TableColumn::Type::bytes) {
    attributes.push_back({column.name, text, offset});
  }
}

}  // namespace

std::vector<Attribute> attributes_in(std::span<const TableRow> rows, const TableLayer& layer) {
  std::vector<Attribute> attributes;
  for (const TableRow& row : rows) {
    for (size_t i = 0; i < std::min(row.values.size(), layer.columns.size()); ++i) {
      const TableValue& value = row.values[i];
      const bool is_repeated = &row != rows.data() && i < rows[0].values.size() && value == rows[0].values[i];
      if (value && !is_repeated)
        add_cell(layer.columns[i], *value, i < row.value_offsets.size() ? row.value_offsets[i] : no_offset, attributes);
    }
  }
  return attributes;
}

}  // namespace v3d
