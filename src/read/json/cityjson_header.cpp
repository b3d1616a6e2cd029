#include "read/json/cityjson_header.h"

#include <fmt/format.h>

#include <algorithm>

#include "model/limits.h"
#include "read/json/cityjson_geometry.h"
#include "system/encoding.h"

namespace v3d {
namespace {

/// Whether the version requires a transform.
bool check_version(const JsonIndex& root) {
  std::string version = root.string("version");
  version.erase(0, version.find_last_of('/') + 1);  // the first drafts gave a URL
  if (version.empty()) throw_corrupt(R"(the member "version" is missing)", root.extent.begin);
  const auto is = [&](const std::string& known) { return version == known || version.starts_with(known + "."); };
  if (is("0") || is("1.0") || version == "1") return false;
  if (is("1.1") || is("2.0") || version == "2") return true;
  throw_unsupported(fmt::format("CityJSON version {} is not supported; 0.x, 1.0, 1.1 and 2.0 are", in_quotes(version)),
                    root.extent.begin);
}

std::string crs_of(const JsonIndex& root) {
  const JsonIndex metadata = root.object("metadata");
  std::string name = metadata.string("referenceSystem");
  if (name.empty()) name = metadata.object("crs").string("epsg");
  return !name.empty() && name.find_first_not_of("0123456789") == std::string::npos ? "EPSG:" + name : name;
}

std::shared_ptr<const Feature> read_template(std::string_view text, Extent extent, std::span<const Offset> vertices,
                                             const Settings& settings) {
  FeatureBuilder builder({}, "template", settings);
  try {
    const JsonIndex geometry(text, extent.begin);
    if (text[extent.begin] == '{') geometry.require_whole();
    GeometryReader(builder, {text, vertices}, {}, extent.end - extent.begin).read(geometry, {.offset = extent.begin});
    if (builder.feature().primitives.empty()) return nullptr;
  } catch (const Failure& failure) {
    builder.feature().errors.push_back(failure.error(extent.begin));
  }
  return std::move(builder).finish_template();
}

std::vector<std::shared_ptr<const Feature>> read_templates(const JsonIndex& root, const Settings& settings) {
  std::vector<std::shared_ptr<const Feature>> templates;
  const JsonIndex section = root.object("geometry-templates");
  const auto list = section.find("templates");
  const auto vertex_list = section.find("vertices-templates");
  if (!list || !vertex_list || root.text[list->begin] != '[' || root.text[vertex_list->begin] != '[') return templates;
  JsonCursor cursor(root.text, *vertex_list);
  const std::vector<Offset> vertices = cursor.starts_of_elements();
  cursor = JsonCursor(root.text, *list);
  cursor.elements([&] { templates.push_back(read_template(root.text, cursor.skip(), vertices, settings)); });
  return templates;
}

}  // namespace

void require_content(const JsonIndex& root) {
  root.require_whole();
  for (const auto& [key, opening] : {std::pair{"CityObjects", '{'}, std::pair{"vertices", '['}}) {
    const auto value = root.find(key);
    if (value && root.text[value->begin] == opening) continue;
    throw_corrupt(fmt::format(R"(the member "{}" is missing or of the wrong kind)", key), root.extent.begin);
  }
}

CityJsonHeader::CityJsonHeader(const JsonIndex& root, bool starts_sequence, const Settings& settings) {
  root.require_whole();
  const bool needs_transform = check_version(root) || starts_sequence;
  if (!starts_sequence) require_content(root);
  if (const auto extent = root.find("transform")) {
    const JsonIndex transform(root.text, extent->begin);
    const auto triple = [&](const std::string& key) {
      const auto value = transform.find(key);
      if (!value) throw_corrupt(fmt::format(R"(the transform has no "{}")", key), extent->begin);
      const Coordinates result = JsonCursor(root.text, *value).point();
      if (!std::ranges::all_of(result, [](Decimal d) { return is_below_power(d, limits::coordinate_power); })) {
        throw_corrupt(fmt::format(R"(the transform's "{}" is beyond the limit of coordinates)", key), value->begin);
      }
      return result;
    };
    scale = triple("scale");
    translate = triple("translate");
  } else if (needs_transform) {
    // Vertices with decimals can only be the coordinates themselves.
    const std::string_view vertices = slice(root.text, root.find("vertices").value_or(Extent{}));
    if (starts_sequence || (!root.vertices.empty() && vertices.find('.') == std::string_view::npos)) {
      throw_corrupt(R"(the member "transform" is missing, so the whole numbers of the vertices have no scale)",
                    root.extent.begin);
    }
  }
  crs = crs_of(root);
  templates = read_templates(root, settings);
}

}  // namespace v3d
