#include "read/gml/gml_selection.h"

#include "model/selection.h"

namespace v3d {

bool may_hold_wanted_names(const Element& root, std::string_view type, const Source& source, const Settings& settings) {
  NameMatch match(settings, !root.id().empty());
  match.add_type(type);
  for (const Element& element : std::span(&root, root.size)) {
    if (element.space == XmlNamespace::gml && &element != &root) continue;
    match.add_type(source.decode(element.name));
    if (!element.id().empty()) match.add_id(source.decode(element.id()));
    // A part that a link brings in is known only once that is followed.
    if (!element.href().empty() && element.size == 1 && !element.name.starts_with("lod")) return true;
  }
  return match.must_be_read();
}

bool skips_property(FeatureBuilder& builder, const Element& property, std::string_view lod, Index object,
                    bool in_boundary) {
  if (lod.empty() || builder.settings().lod.empty()) return false;
  const bool has_no_surface = std::ranges::any_of(
      std::to_array<std::string_view>({"Curve", "Intersection", "IntersectionCurve", "Point", "Network"}),
      [&](std::string_view end) { return property.name.ends_with(end); });
  using Kind = OtherLod::Kind;
  const Kind kind = has_no_surface ? Kind::other : in_boundary ? Kind::boundary : Kind::primitive;
  return builder.skips({.kind = kind, .lod = std::string(lod), .object = object, .offset = property.offset});
}

void number_primitives(Feature& feature) {
  std::vector<int> counts(feature.objects.size());
  auto skipped = feature.other_lods.begin();
  for (size_t i = 0; i < feature.primitives.size(); ++i) {
    for (; skipped != feature.other_lods.end() && skipped->primitives_before <= i; ++skipped)
      counts[skipped->object] += skipped->kind == OtherLod::Kind::primitive ? 1 : 0;
    feature.primitives[i].position = counts[feature.primitives[i].object]++;
  }
}

}  // namespace v3d
