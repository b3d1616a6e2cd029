#pragma once

#include "model/settings.h"
#include "read/json/json_index.h"

namespace v3d {

/// What all features of a CityJSON file or sequence share.
struct CityJsonHeader {
  std::optional<Coordinates> scale;
  Coordinates translate{};
  std::string crs;
  std::vector<std::shared_ptr<const Feature>> templates;

  /// Throws a Failure if nothing can be read with this header.
  CityJsonHeader(const JsonIndex& root, bool starts_sequence, const Settings& settings);
};

/// Throws a Failure unless a document or a CityJSONFeature is whole, and has its objects and vertices.
void require_content(const JsonIndex& root);

}  // namespace v3d
