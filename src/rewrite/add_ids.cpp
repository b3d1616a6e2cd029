#include <fmt/format.h>

#include <utility>
#include <vector>

#include "model/limits.h"
#include "read/gml/gml_kind.h"
#include "rewrite/rewrite.h"
#include "rewrite/splices.h"
#include "system/encoding.h"
#include "system/sha256.h"

namespace v3d {
namespace {

struct OpenElement {
  std::string_view name;
  ScopePtr scope;
};

/// Patches and gml:Shell are no GML objects, and the schemas allow them no id.
bool needs_id(const Tag& tag, const XmlScope& scope, std::string_view parent) {
  const std::string_view name = local_part(tag.name);
  const XmlNamespace space = scope.namespace_of(tag.name);
  const GmlKind kind = gml_kind(name, space);
  if (kind == GmlKind::polygon) return name == "Polygon";
  if (primitive_type_of(kind)) return kind != GmlKind::unsupported_surface && name != "Shell";
  parent = local_part(parent);
  const bool is_member = parent == "cityObjectMember" || parent == "featureMember" || parent == "featureMembers" ||
                         parent == "member" || parent == "cellSpaceMember";
  const bool is_part = is_citygml(space) && (name == "BuildingPart" || name == "BridgePart" || name == "TunnelPart");
  return is_part || (is_member && !name.ends_with("FeatureCollection"));
}

bool has_gml_id(const Tag& tag, const XmlScope& scope) {
  bool found = false;
  for_each_attribute(tag.text, [&](std::string_view name, std::string_view /*value*/) {
    found |= name.ends_with(":id") && scope.namespace_of(name) == XmlNamespace::gml;
  });
  return found;
}

/// The start of the attribute. An attribute needs a prefix even where GML is the default namespace.
std::string id_attribute(const XmlScope& scope) {
  std::string_view uri = "http://www.opengis.net/gml";
  for (auto binding = scope.bindings.rbegin(); binding != scope.bindings.rend(); ++binding) {
    if (binding->space != XmlNamespace::gml || binding->uri.find("/gml/3.3") != std::string_view::npos) continue;
    const std::string name = std::string(binding->prefix) + ":id";
    if (!binding->prefix.empty() && scope.namespace_of(name) == XmlNamespace::gml) return " " + name;
    uri = binding->uri;
  }
  return " xmlns:gmlid=\"" + std::string(uri) + "\" gmlid:id";
}

uint64_t copy_with_ids(Output& output, std::string_view text) {
  // Tiles get their ids one at a time, and must not clash when they are put together.
  constexpr size_t digits = 12;
  std::string stem = "id_" + sha256_of_text(text).substr(0, digits) + "_";
  while (text.find(stem) != std::string_view::npos) stem.insert(0, "x");
  std::vector<OpenElement> open{{{}, std::make_shared<XmlScope>()}};
  uint64_t added = 0;
  Offset copied = 0;
  for (auto tag = next_tag(text, 0); tag; tag = next_tag(text, tag->end())) {
    if (tag->kind == Tag::Kind::closing) {
      if (open.size() == 1 || open.back().name != tag->name)
        throw_corrupt(fmt::format("the closing tag {} matches no element", in_quotes(tag->name)), tag->begin);
      open.pop_back();
      continue;
    }
    ScopePtr scope = scope_inside(open.back().scope, *tag);
    if (needs_id(*tag, *scope, open.back().name) && !has_gml_id(*tag, *scope)) {
      const Offset after_name = tag->begin + 1 + tag->name.size();
      output << slice(text, {std::exchange(copied, after_name), after_name}) << id_attribute(*scope) << "=\"" << stem
             << std::to_string(added++) << "\"";
    }
    if (tag->kind == Tag::Kind::opening) open.push_back({tag->name, std::move(scope)});
    if (open.size() > 2 * limits::nesting) throw_corrupt("the XML is nested beyond the limit", tag->begin);
  }
  if (open.size() > 1)
    throw_corrupt(fmt::format("the XML ends before {} is closed", in_quotes(open.back().name)), text.size());
  output << text.substr(copied);
  return added;
}

}  // namespace

uint64_t add_ids(Output& output, const Source& source) {
  const std::string_view text = source.text();
  const size_t start = text.find_first_not_of(" \t\r\n");
  if (start == std::string_view::npos || text[start] != '<' ||
      text.find("www.opengis.net/gml") == std::string_view::npos)
    throw_unsupported("ids can be added only to GML");
  uint64_t added = 0;
  in_own_encoding(output, source, [&](Output& encoded) { added = copy_with_ids(encoded, text); });
  return added;
}

}  // namespace v3d
