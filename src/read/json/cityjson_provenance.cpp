#include "read/json/cityjson_provenance.h"

namespace v3d {
namespace {

class ProvenanceTracer {
 public:
  ProvenanceTracer(std::string_view text, FeatureBuilder& builder)
      : text_(text),
        feature_(builder.feature()),
        primitive_(feature_.primitives.back()),
        known_(builder.provenance()) {}

  void trace(const JsonIndex& geometry) {
    for_each_polygon(geometry.find("boundaries"), [&](PolygonIndex polygon, Extent rings) {
      known_.polygons[polygon].text = rings;
      for_each_ring(polygon, rings, [&](RingSource& ring, Extent vertices) { ring.text = vertices; });
    });
    for_each_polygon(geometry.object("semantics").find("values"),
                     [&](PolygonIndex polygon, Extent label) { known_.polygons[polygon].label = label; });
    for (const auto& [theme, content] : geometry.object("material").members)
      trace_materials(theme, JsonIndex(text_, content.begin));
    for (const auto& [theme, content] : geometry.object("texture").members)
      trace_textures(theme, JsonIndex(text_, content.begin));
  }

 private:
  [[nodiscard]] bool is_null(Extent value) const { return slice(text_, value) == "null"; }

  /// For the values of a list that is nested as the boundaries are. It may be short, or null at any depth.
  void for_each_polygon(std::optional<Extent> values, const auto& visit) const {
    if (!values) return;
    const auto solids = has_member_solids(primitive_.type) ? elements_of(text_, values) : std::vector{*values};
    for (size_t s = 0; s < std::min(solids.size(), primitive_.solids.size()); ++s) {
      const std::vector<Shell>& given = primitive_.solids[s].shells;
      const auto shells = is_volume(primitive_.type) ? elements_of(text_, solids[s]) : std::vector{solids[s]};
      for (size_t h = 0; h < std::min(shells.size(), given.size()); ++h) {
        const std::vector<Extent> faces = elements_of(text_, shells[h]);
        for (Index f = 0; f < std::min<size_t>(faces.size(), given[h].polygons.count); ++f) {
          if (!is_null(faces[f])) visit(given[h].polygons[f], faces[f]);
        }
      }
    }
  }

  void for_each_ring(PolygonIndex polygon, Extent list, const auto& visit) const {
    const Range<RingIndex> rings = feature_.polygons[polygon].rings;
    const std::vector<Extent> values = elements_of(text_, list);
    for (Index i = 0; i < std::min<size_t>(values.size(), rings.count); ++i) visit(known_.rings[rings[i]], values[i]);
  }

  void trace_materials(const std::string& theme, const JsonIndex& content) {
    const auto add = [&](PolygonIndex polygon, Extent value) {
      known_.polygons[polygon].materials.push_back({theme, value});
    };
    for_each_polygon(content.find("values"), add);
    const auto for_all = content.find("value");
    if (!for_all) return;
    for (const Solid& solid : primitive_.solids) {
      for (const Shell& shell : solid.shells) {
        for (const PolygonIndex polygon : shell.polygons) add(polygon, *for_all);
      }
    }
  }

  void trace_textures(const std::string& theme, const JsonIndex& content) {
    for_each_polygon(content.find("values"), [&](PolygonIndex polygon, Extent rings) {
      for_each_ring(polygon, rings, [&](RingSource& ring, Extent list) {
        // A ring without a texture has [null].
        const std::vector<Extent> numbers = elements_of(text_, list);
        if (!numbers.empty() && !is_null(numbers[0])) ring.textures.push_back({theme, list});
      });
    });
  }

  std::string_view text_;
  const Feature& feature_;
  const Primitive& primitive_;
  Provenance& known_;
};

}  // namespace

void trace_geometry(const JsonIndex& geometry, FeatureBuilder& builder) {
  REQUIRE(builder.traces() && !builder.feature().primitives.empty());
  ProvenanceTracer(geometry.text, builder).trace(geometry);
}

}  // namespace v3d
