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
  GeometryText(const PatchSite& site, Index primitive, PrimitiveType type, std::span<const RepairedSolid> solids,
               bool is_new)
      : site_(site),
        text_(site.text),
        old_(site.feature.primitives[primitive]),
        geometry_(site.geometries[primitive]),
        read_(site.read),
        type_(type),
        solids_(solids),
        is_new_(is_new) {
    for (const RepairedSolid& solid : solids) {
      for (const RepairedShell& shell : solid.shells) {
        for (const RepairedPolygon& polygon : shell.polygons) polygons_.push_back(&polygon);
      }
    }
  }

  std::string write() {
    JsonEdit edit = copy_but_for(geometry_, {"boundaries", "semantics", "material", "texture"});
    if (type_ != old_.type) edit.set("type", "\"" + std::string(name_of(type_)) + "\"");
    edit.set("boundaries", boundaries());
    write_semantics(edit);
    write_themes(edit, "material", &GeometryText::material_in);
    write_themes(edit, "texture", &GeometryText::texture_in);
    return applied(edit, geometry_);
  }

 private:
  /// For each polygon in turn.
  using Values = std::vector<std::string>;

  [[nodiscard]] std::optional<Extent> member(std::string_view key) const { return read_.member_of(geometry_, key); }
  [[nodiscard]] std::string copy_of(Extent value) const { return std::string(slice(text_, value)); }
  /// A new geometry is built up from the small members of the old one, whose text may be long.
  [[nodiscard]] JsonEdit copy_but_for(std::optional<Extent> object,
                                      std::initializer_list<std::string_view> keys) const {
    JsonEdit edit;
    for (const auto& [key, value] : read_.members_of(is_new_ ? object : std::nullopt)) {
      if (std::ranges::count(keys, key) == 0) edit.set(key, copy_of(value));
    }
    return edit;
  }

  [[nodiscard]] std::string applied(const JsonEdit& edit, std::optional<Extent> object) const {
    return edited(text_, is_new_ ? std::nullopt : object, edit);
  }

  [[nodiscard]] std::string vertex_of(const RepairedCorner& corner) const {
    const auto vertex = corner.point ? site_.known.points[corner.point].vertex : std::nullopt;
    return vertex ? std::to_string(*vertex) : site_.entries.name_of(site_.vertices, corner.numbers);
  }

  [[nodiscard]] std::string boundaries() const {
    const Nesting& nesting = read_.nesting_of(member("boundaries"), old_);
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
  [[nodiscard]] std::optional<Extent> surfaces_of(PolygonIndex polygon) const {
    const auto has_it = [at = site_.known.polygons[polygon].text.begin](Extent one) {
      return one.begin <= at && at < one.end;
    };
    const auto surfaces_in = [&](Extent geometry) {
      return read_.member_of(read_.member_of(geometry, "semantics"), "surfaces");
    };
    if (has_it(geometry_)) return surfaces_in(geometry_);
    const auto home = std::ranges::find_if(site_.geometries, has_it);
    return home == site_.geometries.end() ? std::nullopt : surfaces_in(*home);
  }

  /// A new geometry has only the semantic surfaces that it uses.
  void write_semantics(JsonEdit& edit) const {
    const auto semantics = member("semantics");
    const auto old_values = read_.member_of(semantics, "values");
    const Nesting& nesting = read_.nesting_of_values(old_values, old_, false);
    SemanticSurfaces surfaces(read_, is_new_ ? std::nullopt : read_.member_of(semantics, "surfaces"));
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
    if ((is_new_ || !old_values) && !surfaces.has_grown() && std::ranges::count(values, "null") == std::ssize(values))
      return;
    JsonEdit inner;
    inner.set("surfaces", surfaces.list()).set("values", nesting.geometry(type_, solids_, values));
    edit.set("semantics", applied(inner, semantics));
  }

  /// The text of a theme; none if it can stay.
  using ThemeText = std::optional<std::string> (GeometryText::*)(const std::string&, std::optional<Extent>) const;

  void write_themes(JsonEdit& edit, const std::string& key, ThemeText text_in) const {
    std::set<std::string> themes;
    const auto add = [&](const std::vector<Styling>& stylings) {
      for (const Styling& styling : stylings) themes.insert(styling.theme);
    };
    const Members& own = read_.members_of(member(key));
    JsonEdit inner;
    for (const auto& [theme, content] : own) {
      if (read_.member_of(content, "values")) {
        themes.insert(theme);
      } else if (is_new_) {
        inner.set(theme, copy_of(content));
      }
    }
    for (const RepairedPolygon* polygon : polygons_) {
      if (!polygon->origin) continue;
      if (key == "material") add(site_.known.polygons[polygon->origin].materials);
      for (const RingIndex ring : site_.feature.polygons[polygon->origin].rings) {
        if (key == "texture") add(site_.known.rings[ring].textures);
      }
    }
    for (const std::string& theme : themes) {
      if (auto content = (this->*text_in)(theme, member_among(text_, own, theme)))
        inner.set(theme, *std::move(content));
    }
    if (!themes.empty() || (is_new_ && !own.empty())) edit.set(key, applied(inner, member(key)));
  }

  [[nodiscard]] std::optional<std::string> material_in(const std::string& theme, std::optional<Extent> old) const {
    const auto old_values = read_.member_of(old, "values");
    const Nesting& nesting = read_.nesting_of_values(old_values, old_, false);
    const auto for_all = read_.member_of(old, "value");
    const std::string usual = for_all ? copy_of(*for_all) : "null";
    Values values;
    for (const RepairedPolygon* polygon : polygons_) {
      const Styling* own =
          polygon->origin ? styling_in(site_.known.polygons[polygon->origin].materials, theme) : nullptr;
      values.push_back(own != nullptr ? copy_of(own->text) : usual);
    }
    if (!old_values && std::ranges::count(values, usual) == std::ssize(values)) return std::nullopt;
    return applied(JsonEdit().set("values", nesting.geometry(type_, solids_, values)), for_all ? std::nullopt : old);
  }

  [[nodiscard]] std::optional<std::string> texture_in(const std::string& theme, std::optional<Extent> old) const {
    const Nesting& nesting = read_.nesting_of_values(read_.member_of(old, "values"), old_, true);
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
    return applied(JsonEdit().set("values", nesting.geometry(type_, solids_, values)), old);
  }

  const PatchSite& site_;
  std::string_view text_;
  const Primitive& old_;
  Extent geometry_;
  KnownText& read_;
  PrimitiveType type_;
  std::span<const RepairedSolid> solids_;
  bool is_new_;  ///< it is of a new part or installation, and the old geometry stays where it is
  std::vector<const RepairedPolygon*> polygons_;
};

}  // namespace

std::string repaired_geometry(const PatchSite& site, const RepairedPrimitive& repaired) {
  return GeometryText(site, repaired.primitive, repaired.type, repaired.solids, false).write();
}

std::string new_geometry(const PatchSite& site, Index primitive, PrimitiveType type, const RepairedSolid& solid) {
  return GeometryText(site, primitive, type, {&solid, 1}, true).write();
}

}  // namespace v3d
