#pragma once

#include "read/json/json_index.h"
#include "read/reader.h"

namespace v3d {

bool is_geojson(Probe& document);
bool is_tu3djson(Probe& document);
bool is_jsonfg(Probe& document);

Reader open_geojson(const Format& format, Probe& document, const Settings& settings);
Reader open_tu3djson(const Format& format, Probe& document, const Settings& settings);
Reader open_jsonfg(const Format& format, Probe& document, const Settings& settings);

/// Throws a Failure that says why JSON which no format has recognised is no model.
[[noreturn]] void refuse_json(const JsonIndex& root);

/// One feature of JSON-FG or GeoJSON. `crs` is that of its collection.
Feature read_jsonfg_feature(const JsonIndex& feature, const std::string& crs, const Settings& settings);

/// The name in an object's "coordRefSys"; empty if it has none.
std::string jsonfg_crs(const JsonIndex& object);

/// One feature of tu3djson, or one of its geometries on its own.
Feature read_tu3djson_feature(const JsonIndex& feature, const std::string& crs, const Settings& settings);

}  // namespace v3d
