#include "gdal/layer_metadata.h"

#include <cpl_json.h>

#include <algorithm>

#include "gdal/call.h"

namespace v3d {
namespace {

constexpr const char* metadata_key = "VAL3DITY";

}  // namespace

void write_layer_metadata(const TableLayer& layer, OGRLayer& table) {
  using Type = TableColumn::Type;
  CPLJSONArray numbers;
  for (const TableColumn& column : layer.columns) {
    if (column.is_stored_as_text && (column.type == Type::integer || column.type == Type::real))
      numbers.Add(column.name);
  }
  if (numbers.Size() == 0 && layer.name == table.GetName()) return;
  CPLJSONObject record;
  record.Add("table", table.GetName());
  record.Add("layer", layer.name);
  record.Add("numbers_as_text", numbers);
  table.SetMetadataItem(metadata_key, record.Format(CPLJSONObject::PrettyFormat::Plain).c_str());
}

void read_layer_metadata(OGRLayer& table, TableLayer& layer) {
  // Metadata that cannot be read is no fault of the rows.
  const GdalCall quiet;
  const char* text = table.GetMetadataItem(metadata_key);
  CPLJSONDocument document;
  if (text == nullptr || !document.LoadMemory(std::string(text))) return;
  const CPLJSONObject record = document.GetRoot();
  // Someone may have renamed the table since.
  if (record.GetString("table") == layer.table) layer.name = record.GetString("layer", layer.name);
  const CPLJSONArray numbers = record.GetArray("numbers_as_text");
  for (int i = 0; i < numbers.Size(); ++i) {
    const auto column = std::ranges::find(layer.columns, numbers[i].ToString(), &TableColumn::name);
    if (column != layer.columns.end()) column->type = TableColumn::Type::real;
  }
}

}  // namespace v3d
