#include "rewrite/cityjson/geometry_text.h"

#include <algorithm>
#include <set>

#include "rewrite/cityjson/labels.h"
#include "rewrite/cityjson/nesting.h"

namespace v3d {
namespace {

const Styling* styling_in(const std::vector<Styling>& stylings, const std::string& theme) {
  const auto found = std::ranges::find(stylings, theme, &Styling::theme);
  return found == stylings.end() ? nullptr : &*found;
}

class GeometryText {
 public:
  GeometryText(const PatchSite& site, Index primitive, PrimitiveType type, std::span<const RepairedSolid> solids)
      : site_(site),
        text_(site.text),
        old_(site.feature.primitives[primitive]),
        geometry_(site.geometries[primitive]),
        members_(members_of(text_, geometry_)),
        type_(type),
        solids_(solids) {
    for (const RepairedSolid& solid : solids) {
      for (const RepairedShell& shell : solid.shells) {
        for (const RepairedPolygon& polygon : shell.polygons) polygons_.push_back(&polygon);
      }
    }
  }

  /// A new part has only the semantic surfaces that it uses.
  std::string write(bool is_new_part) {
    JsonEdit edit;
    if (type_ != old_.type) edit.set("type", "\"" + std::string(name_of(type_)) + "\"");
    edit.set("boundaries", boundaries());
    write_semantics(edit, is_new_part);
    write_themes(edit, "material", &GeometryText::material_in);
    write_themes(edit, "texture", &GeometryText::texture_in);
    return edited(text_, geometry_, edit);
  }

 private:
  /// For each polygon in turn.
  using Values = std::vector<std::string>;

  [[nodiscard]] std::optional<Extent> member(std::string_view key) const { return member_among(text_, members_, key); }
  [[nodiscard]] std::string copy_of(Extent value) const { return std::string(slice(text_, value)); }
  [[nodiscard]] Nesting nesting_of(std::optional<Extent> values) const { return {text_, values, old_.type}; }

  [[nodiscard]] std::string vertex_of(const RepairedCorner& corner) const {
    const auto vertex = corner.point ? site_.known.points[corner.point].vertex : std::nullopt;
    return vertex ? std::to_string(*vertex) : site_.entries.name_of(site_.vertices, corner.numbers);
  }

  [[nodiscard]] std::string boundaries() const {
    const Nesting nesting = nesting_of(member("boundaries"));
    Values values;
    for (const RepairedPolygon* polygon : polygons_) {
      Values rings;
      for (const std::vector<RepairedCorner>& ring : polygon->rings) {
        Values corners(ring.size());
        std::ranges::transform(ring, corners.begin(), [&](const RepairedCorner& corner) { return vertex_of(corner); });
        rings.push_back(nesting.ring(corners));
      }
      values.push_back(polygon->is_kept ? copy_of(site_.known.polygons[polygon->origin].text) : nesting.polygon(rings));
    }
    return nesting.geometry(type_, solids_, values);
  }

  /// The semantic surfaces of the geometry that has a polygon.
  std::optional<Extent> surfaces_of(PolygonIndex polygon) {
    const Offset at = site_.known.polygons[polygon].text.begin;
    const auto home =
        std::ranges::find_if(site_.geometries, [&](Extent one) { return one.begin <= at && at < one.end; });
    if (home == site_.geometries.end()) return std::nullopt;
    const auto [known, is_new] = surfaces_.try_emplace(home->begin);
    if (is_new) known->second = member_of(text_, member_of(text_, *home, "semantics"), "surfaces");
    return known->second;
  }

  void write_semantics(JsonEdit& edit, bool is_new_part) {
    const auto semantics = member("semantics");
    const auto old_values = member_of(text_, semantics, "values");
    require_parallel(text_, old_values, old_, false);
    SemanticSurfaces surfaces(text_, is_new_part ? std::nullopt : member_of(text_, semantics, "surfaces"));
    // The labels of a room, a road or a lake are not those that a slope gives.
    const bool labels_fillings = std::ranges::any_of(polygons_, [&](const RepairedPolygon* polygon) {
      const Semantic semantic = polygon->origin ? site_.feature.polygons[polygon->origin].semantic : Semantic::none;
      return semantic != Semantic::none && semantic != Semantic::other;
    });
    Values values;
    for (const RepairedPolygon* polygon : polygons_) {
      const PolygonIndex origin = polygon->origin;
      values.push_back(origin ? surfaces.value_for(surfaces_of(origin), site_.known.polygons[origin].label)
                              : surfaces.value_for(labels_fillings ? polygon->semantic : Semantic::none));
    }
    if (!old_values && !surfaces.has_grown() && std::ranges::count(values, "null") == std::ssize(values)) return;
    JsonEdit inner;
    inner.set("surfaces", surfaces.list()).set("values", nesting_of(old_values).geometry(type_, solids_, values));
    edit.set("semantics", edited(text_, semantics, inner));
  }

  /// The text of a theme; none if it can stay.
  using ThemeText = std::optional<std::string> (GeometryText::*)(const std::string&, std::optional<Extent>) const;

  void write_themes(JsonEdit& edit, const std::string& key, ThemeText text_in) const {
    std::set<std::string> themes;
    const auto add = [&](const std::vector<Styling>& stylings) {
      for (const Styling& styling : stylings) themes.insert(styling.theme);
    };
    const Members own = members_of(text_, member(key));
    for (const auto& [theme, content] : own) {
      if (member_of(text_, content, "values")) themes.insert(theme);
    }
    for (const RepairedPolygon* polygon : polygons_) {
      if (!polygon->origin) continue;
      if (key == "material") add(site_.known.polygons[polygon->origin].materials);
      for (const RingIndex ring : site_.feature.polygons[polygon->origin].rings) {
        if (key == "texture") add(site_.known.rings[ring].textures);
      }
    }
    JsonEdit inner;
    for (const std::string& theme : themes) {
      if (auto content = (this->*text_in)(theme, member_among(text_, own, theme)))
        inner.set(theme, *std::move(content));
    }
    if (!themes.empty()) edit.set(key, edited(text_, member(key), inner));
  }

  [[nodiscard]] std::optional<std::string> material_in(const std::string& theme, std::optional<Extent> old) const {
    const auto old_values = member_of(text_, old, "values");
    require_parallel(text_, old_values, old_, false);
    const auto for_all = member_of(text_, old, "value");
    const std::string usual = for_all ? copy_of(*for_all) : "null";
    Values values;
    for (const RepairedPolygon* polygon : polygons_) {
      const Styling* own =
          polygon->origin ? styling_in(site_.known.polygons[polygon->origin].materials, theme) : nullptr;
      values.push_back(own != nullptr ? copy_of(own->text) : usual);
    }
    if (!old_values && std::ranges::count(values, usual) == std::ssize(values)) return std::nullopt;
    return edited(text_, for_all ? std::nullopt : old,
                  JsonEdit().set("values", nesting_of(old_values).geometry(type_, solids_, values)));
  }

  [[nodiscard]] std::optional<std::string> texture_in(const std::string& theme, std::optional<Extent> old) const {
    const auto old_values = member_of(text_, old, "values");
    require_parallel(text_, old_values, old_, true);
    const Nesting nesting = nesting_of(old_values);
    const std::string bare = nesting.ring(Values{"null"});
    Values values;
    for (const RepairedPolygon* polygon : polygons_) {
      Values rings;
      if (polygon->is_kept) {
        for (const RingIndex ring : site_.feature.polygons[polygon->origin].rings) {
          const Styling* own = styling_in(site_.known.rings[ring].textures, theme);
          rings.push_back(own != nullptr ? copy_of(own->text) : bare);
        }
      } else if (polygon->origin) {
        const PolygonTexture texture(text_, site_.feature, site_.known, polygon->origin, theme);
        for (const std::vector<RepairedCorner>& ring : polygon->rings)
          rings.push_back(nesting.ring(texture.list_for(ring, site_.texture_vertices, site_.entries)));
      } else {
        rings.assign(polygon->rings.size(), bare);
      }
      values.push_back(nesting.polygon(rings));
    }
    return edited(text_, old, JsonEdit().set("values", nesting.geometry(type_, solids_, values)));
  }

  const PatchSite& site_;
  std::string_view text_;
  const Primitive& old_;
  Extent geometry_;
  Members members_;
  PrimitiveType type_;
  std::span<const RepairedSolid> solids_;
  std::vector<const RepairedPolygon*> polygons_;
  std::map<Offset, std::optional<Extent>> surfaces_;
};

}  // namespace

std::string mended_geometry(const PatchSite& site, const RepairedPrimitive& repaired) {
  return GeometryText(site, repaired.primitive, repaired.type, repaired.solids).write(false);
}

std::string geometry_of_part(const PatchSite& site, const RepairedPrimitive& repaired, const RepairedSolid& part) {
  return GeometryText(site, repaired.primitive, PrimitiveType::solid, {&part, 1}).write(true);
}

}  // namespace v3d
