// Provenance against the text of the samples in data/, which is read again here in the most naive way.

#include <gtest/gtest.h>

#include <filesystem>
#include <set>

#include "prepare/feature.h"
#include "read/source/detection.h"
#include "rewrite/editor.h"

namespace v3d {
namespace {

struct Sample {
  Settings settings;
  SourcePtr source;
  std::string format;
  std::vector<Feature> features;

  explicit Sample(const std::filesystem::path& name, bool traces = true) {
    settings.keeps_provenance = traces;
    settings.geom_is_sem_surfaces = true;
    const std::string path = std::filesystem::path(VAL3DITY_DATA) / name;
    try {
      source = std::make_shared<const Source>(Bytes::of_file(path), path);
      Reader reader = open_reader(source, settings);
      format = reader.format->name;
      while (const auto task = reader.next()) std::ranges::move(task->read(), std::back_inserter(features));
    } catch (const Failure&) {
      // What was read of a broken sample still counts.
    }
    std::erase_if(features, [](const Feature& feature) { return feature.primitives.empty(); });
  }

  [[nodiscard]] std::string_view operator[](Extent extent) const { return slice(source->text(), extent); }

  /// The stylings as "theme: text".
  [[nodiscard]] std::vector<std::string> operator[](const std::vector<Styling>& stylings) const {
    std::vector<std::string> texts(stylings.size());
    std::ranges::transform(stylings, texts.begin(),
                           [&](const Styling& s) { return s.theme + ": " + std::string((*this)[s.text]); });
    return texts;
  }
};

/// Of an OBJ corner, only the vertex.
std::vector<Decimal> numbers_in(std::string_view text) {
  std::vector<Decimal> numbers;
  for (const char *at = text.data(), *end = at + text.size(); at < end;) {
    Decimal number;
    if (*at == '/') {
      at = std::find(at, end, ' ');
    } else if (const char* past = scan_decimal(at, end, number)) {
      numbers.push_back(number);
      at = past;
    } else {
      ++at;
    }
  }
  return numbers;
}

bool holds(Extent outer, Extent inner) { return outer.begin <= inner.begin && inner.end <= outer.end; }

/// The numbers that a ring's text must have: its points back from the grid, or their vertices.
std::vector<Decimal> expected_numbers(const Sample& sample, const Feature& owner, RingIndex ring, bool reversed) {
  std::vector<PointIndex> points(owner.ring(ring).begin(), owner.ring(ring).end());
  if (reversed) std::ranges::reverse(points);
  std::vector<Decimal> numbers;
  for (const PointIndex point : points) {
    const PointSource& source = provenance_of(owner).points[point];
    const Coordinates back = provenance_of(owner).numbers_at(owner.frame, owner.points[point]).value_or(Coordinates{});
    EXPECT_EQ(back, source.numbers);
    if (!source.vertex) {
      numbers.insert(numbers.end(), back.begin(), back.end());
      continue;
    }
    EXPECT_EQ(numbers_in(sample[source.text]), std::vector(back.begin(), back.end()));
    numbers.push_back(shortest({static_cast<int64_t>(*source.vertex) + (sample.format == "OBJ" ? 1 : 0), 0}));
  }
  return numbers;
}

void check_polygon(const Sample& sample, const PreparedShell& shell, FaceIndex face) {
  const Feature& owner = shell.owner();
  const PolygonSource& polygon = provenance_of(owner).polygons[shell.polygon_of(face)];
  const std::string_view text = sample[polygon.text];
  ASSERT_FALSE(text.empty());
  size_t total = sample.format == "OFF" ? 1 : 0;
  for (const RingIndex ring : shell.given(face).rings) {
    const Extent extent = provenance_of(owner).rings[ring].text;
    EXPECT_TRUE(holds(polygon.text, extent));
    std::vector<Decimal> found = numbers_in(sample[extent]);
    total += found.size();
    // OBJ may count from the last vertex so far; the one sample that does has eight.
    for (Decimal& number : found) {
      if (sample.format == "OBJ" && number.digits < 0) number.digits += 9;
    }
    const std::vector<Decimal> expected = expected_numbers(sample, owner, ring, polygon.reversed);
    EXPECT_EQ(found, expected) << sample[extent];
  }
  EXPECT_EQ(numbers_in(text).size(), total) << text;
}

TEST(Provenance, FindsEveryPolygonAndRingOfTheSamplesAgain) {
  const std::set<std::string> untraced{"CityGML", "GML", "IndoorGML", "POLY",    "STL", "glTF",
                                       "PLY",     "CSV", "WKT",       "GeoJSON", ""};
  std::map<std::string, size_t> polygons;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(VAL3DITY_DATA)) {
    if (!entry.is_regular_file()) continue;
    SCOPED_TRACE(entry.path().string());
    const Sample sample(entry.path());
    // The faces of a prism have no text.
    if (untraced.contains(sample.format) || entry.path().filename() == "prism.fg.json") continue;
    for (const Feature& feature : sample.features) {
      const Deadline never;
      const PreparedFeature prepared(feature, sample.settings, never);
      for (const PreparedPrimitive& primitive : prepared.primitives()) {
        for (const PreparedShell& shell : primitive.shells()) {
          for (const FaceIndex face : shell.faces()) check_polygon(sample, shell, face);
          polygons[sample.format] += shell.faces().count;
        }
      }
    }
  }
  for (const char* format : {"CityJSON", "CityJSONSeq", "tu3djson", "JSON-FG", "OBJ", "OFF"})
    EXPECT_GT(polygons[format], 5) << format;
}

using Texts = std::vector<std::string>;
constexpr PolygonIndex roof(1);
constexpr PolygonIndex wall(2);
constexpr RingIndex wall_ring(2);

TEST(Provenance, IsOnlyThereOnRequest) {
  EXPECT_FALSE(Sample("appearances/house.off", false).features.at(0).provenance);
}

TEST(Provenance, KnowsAppearancesAndReversalInCityGml) {
  for (const std::string version : {"2.0", "3.0"}) {
    const Sample sample("appearances/citygml_" + version + ".gml");
    const Provenance& known = provenance_of(sample.features.at(0));
    const auto editor = gml_editor(format_named(sample.format), *sample.source, sample.settings);
    for (const PolygonIndex polygon : known.polygons.indices())
      EXPECT_EQ(editor->has_appearance(sample.features[0], polygon), polygon == roof || polygon == wall)
          << polygon.number();
    EXPECT_EQ(known.rings[wall_ring].id, "ring2");
    EXPECT_TRUE(known.polygons.back().reversed && !known.polygons[wall].reversed);
    EXPECT_TRUE(sample.source->text().substr(known.polygons.back().holders.back()).starts_with("<gml:baseSurface>"));
  }
}

TEST(Provenance, KnowsTheLabelAndTheLinkOfASharedPolygon) {
  const Sample sample("extras/631_roof_as_wall.gml");
  const PolygonSource& floor = provenance_of(sample.features.at(0)).polygons.front();
  EXPECT_EQ(sample[floor.label], "<bldg:GroundSurface>");
  EXPECT_TRUE(sample.source->text().substr(floor.holders.back()).starts_with("<gml:surfaceMember xlink:href="));
}

TEST(Provenance, KnowsLabelsAndAppearancesInCityJson) {
  const Sample sample("appearances/house.city.json");
  const Provenance& known = provenance_of(sample.features.at(0));
  EXPECT_EQ(sample[known.polygons[roof].label], "1");
  EXPECT_EQ(sample.features[0].polygons[roof].semantic, Semantic::roof);
  EXPECT_EQ(sample[known.polygons[roof].materials], (Texts{"summer: 0", "winter: 1"}));
  EXPECT_EQ(sample[known.polygons[wall].materials], Texts{"winter: 1"});
  EXPECT_EQ(sample[known.rings[wall_ring].textures], Texts{"summer: [0,0,1,2,3]"});
  EXPECT_TRUE(known.rings.front().textures.empty());
}

TEST(Provenance, KnowsGroupsAndMaterialsInMeshes) {
  const Sample obj("appearances/house.obj");
  const Provenance& known = provenance_of(obj.features.at(0));
  EXPECT_TRUE(known.polygons.front().label.empty() && known.polygons.front().materials.empty());
  EXPECT_EQ(obj[known.polygons.back().label], "g walls");
  EXPECT_EQ(obj[known.polygons[roof].materials], Texts{": usemtl red"});
  EXPECT_TRUE(known.rings[wall_ring].textures.size() == 1 && known.rings.back().textures.empty());
  const Sample off("appearances/house.off");
  EXPECT_EQ(off[provenance_of(off.features.at(0)).polygons[roof].materials], Texts{": 255 0 0"});
}

TEST(Provenance, ANewPointHasNumbersOnlyIfTheFileCanHoldIt) {
  // The grid has steps of a metre here, so it is made finer, as a repair would.
  const Sample sample("appearances/house.city.json");
  const Provenance& known = provenance_of(sample.features.at(0));
  Frame frame = sample.features[0].frame;
  frame.places = 4;
  EXPECT_EQ(known.numbers_at(frame, {60, -20, 5}), (Coordinates{{{3, 0}, {-1, 0}, {1, 0}}}));
  EXPECT_FALSE(known.numbers_at(frame, {10, 0, 0}));
}

}  // namespace
}  // namespace v3d
