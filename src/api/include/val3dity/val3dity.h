#pragma once

#include <nlohmann/json.hpp>

#include "validator.h"

/// The interface of the original val3dity library. It is inline, over text, so that a program may use any version of
/// nlohmann_json.
using json = nlohmann::json;

namespace val3dity {

using ::json;

struct Parameters {
  double _tol_snap = Options{}.snap_tol;
  double _planarity_d2p_tol = Options{}.planarity_d2p_tol;
  double _planarity_n_tol = Options{}.planarity_n_tol;
  double _overlap_tol = Options{}.overlap_tol;
  Primitive3D _primitive = SOLID;

  Parameters& tol_snap(double value) { return _tol_snap = value, *this; }
  Parameters& planarity_d2p_tol(double value) { return _planarity_d2p_tol = value, *this; }
  Parameters& planarity_n_tol(double value) { return _planarity_n_tol = value, *this; }
  Parameters& overlap_tol(double value) { return _overlap_tol = value, *this; }
  Parameters& primitive(Primitive3D value) { return _primitive = value, *this; }

  [[nodiscard]] Options options() const {
    Options result{_tol_snap, _planarity_d2p_tol, _planarity_n_tol, _overlap_tol};
    result.primitive = _primitive;
    return result;
  }
};

/// CityJSON, a CityJSONFeature, tu3djson or one of its geometries, or a JSON-FG feature or collection.
inline json validate(const json& input, Parameters parameters = {}) {
  return json::parse(
      json_report(input.dump(-1, ' ', false, json::error_handler_t::replace), "JSON", parameters.options()));
}

inline json validate(const std::string& text, const std::string& format, Parameters parameters = {}) {
  return json::parse(json_report(text, format, parameters.options()));
}

inline json validate(const Vertices& vertices, const Faces& faces, Parameters parameters = {}) {
  return json::parse(json_report(vertices, faces, parameters.options()));
}

inline json validate(const Vertices& vertices, const std::vector<std::vector<int>>& faces, Parameters parameters = {}) {
  Faces with_rings;
  with_rings.reserve(faces.size());
  for (const std::vector<int>& face : faces) with_rings.push_back({face});
  return validate(vertices, with_rings, parameters);
}

inline bool is_valid(const json& input, Parameters parameters = {}) {
  return validate(input, parameters).at("validity").get<bool>();
}

inline bool is_valid(const std::string& text, const std::string& format, Parameters parameters = {}) {
  return validate(text, format, parameters).at("validity").get<bool>();
}

inline bool is_valid(const Vertices& vertices, const Faces& faces, Parameters parameters = {}) {
  return validate(vertices, faces, parameters).at("validity").get<bool>();
}

inline bool is_valid(const Vertices& vertices, const std::vector<std::vector<int>>& faces, Parameters parameters = {}) {
  return validate(vertices, faces, parameters).at("validity").get<bool>();
}

}  // namespace val3dity
