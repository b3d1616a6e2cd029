#include "gdal/fields.h"

#include <algorithm>
#include <charconv>

namespace v3d {
namespace {

/// In the order of TableColumn::Type.
constexpr auto field_types = std::to_array<std::pair<OGRFieldType, OGRFieldSubType>>({{OFTString, OFSTNone},
                                                                                      {OFTInteger64, OFSTNone},
                                                                                      {OFTReal, OFSTNone},
                                                                                      {OFTInteger, OFSTBoolean},
                                                                                      {OFTDate, OFSTNone},
                                                                                      {OFTDateTime, OFSTNone},
                                                                                      {OFTBinary, OFSTNone},
                                                                                      {OFTString, OFSTJSON}});

bool is_list(OGRFieldType type) {
  return type == OFTIntegerList || type == OFTInteger64List || type == OFTRealList || type == OFTStringList;
}

std::string shortest_text(double number) {
  std::array<char, 400> text{};
  return {text.data(), std::to_chars(text.begin(), text.end(), number, std::chars_format::fixed).ptr};
}

}  // namespace

TableColumn column_of(const OGRFieldDefn& field) {
  using Type = TableColumn::Type;
  const OGRFieldType type = field.GetType();
  const auto* found = std::ranges::find(field_types, std::pair(type, field.GetSubType()));
  if (found == field_types.end())
    found = std::ranges::find(field_types, std::pair(type == OFTInteger ? OFTInteger64 : type, OFSTNone));
  if (found != field_types.end()) return {field.GetNameRef(), static_cast<Type>(found - field_types.begin())};
  return {field.GetNameRef(), is_list(type) ? Type::json : Type::text};
}

void describe_field(const TableColumn& column, OGRFieldDefn& field) {
  const auto [type, subtype] = field_types[static_cast<size_t>(column.type)];
  field.SetType(type);
  field.SetSubType(subtype);
}

TableValue value_of(const OGRFeature& feature, int field) {
  if (!feature.IsFieldSetAndNotNull(field)) return std::nullopt;
  const OGRFieldType type = feature.GetFieldDefnRef(field)->GetType();
  if (type == OFTReal) return shortest_text(feature.GetFieldAsDouble(field));
  if (type == OFTBinary) {
    int size = 0;
    const GByte* bytes = feature.GetFieldAsBinary(field, &size);
    return std::string(bytes, bytes + size);
  }
  if (!is_list(type)) return feature.GetFieldAsString(field);
  const std::unique_ptr<char, void (*)(void*)> json(feature.GetFieldAsSerializedJSon(field), VSIFree);
  return json ? TableValue(json.get()) : std::nullopt;
}

void set_value(OGRFeature& feature, int field, const TableValue& value) {
  if (!value) return feature.SetFieldNull(field);
  if (feature.GetFieldDefnRef(field)->GetType() != OFTBinary) return feature.SetField(field, value->c_str());
  feature.SetField(field, static_cast<int>(value->size()), value->data());
}

}  // namespace v3d
