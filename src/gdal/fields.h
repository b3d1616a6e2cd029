#pragma once

#include <ogr_feature.h>

#include "model/table.h"

/// Between GDAL's fields and our columns.
namespace v3d {

TableColumn column_of(const OGRFieldDefn& field);
void describe_field(const TableColumn& column, OGRFieldDefn& field);

TableValue value_of(const OGRFeature& feature, int field);
void set_value(OGRFeature& feature, int field, const TableValue& value);

}  // namespace v3d
