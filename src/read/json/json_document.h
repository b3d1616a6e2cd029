#pragma once

#include "read/json/json_index.h"
#include "read/reader.h"

namespace v3d {

/// The reader for a JSON document, by its "type".
Reader open_json(const SourcePtr& source, const Settings& settings);

/// One feature of JSON-FG or GeoJSON. `crs` is that of its collection.
Feature read_jsonfg_feature(const JsonIndex& feature, const std::string& crs, const Settings& settings);

/// The name in an object's "coordRefSys"; empty if it has none.
std::string jsonfg_crs(const JsonIndex& object);

/// One feature of tu3djson, or one of its geometries on its own.
Feature read_tu3djson_feature(const JsonIndex& feature, const std::string& crs, const Settings& settings);

}  // namespace v3d
