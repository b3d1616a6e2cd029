#pragma once

#include <sstream>

#include "read/source/detection.h"
#include "repair/constraints.h"
#include "run/pipeline/workers.h"

namespace v3d::repair {

/// A building of one solid, ready for the audit or a strategy.
///
/// It is given as text: polygons parted by "|", their rings by ";", and corners as x,y,z in metres. A polygon may start
/// with its label. Each is then known by its position.
class Building {
 public:
  explicit Building(const std::string& polygons)
      : feature_(read(polygons)),
        prepared_(feature_, settings_, never_),
        context(prepared_, task_, {settings_, nef_, counts_}),
        input(context.given_faces.bodies_of(feature_.primitives[0])[0].faces()),
        origin_(to_vec(input[0].rings[0][0]) - rings_in(parts_of(polygons, '|')[0])[0][0] * context.metre) {}

  /// A piece of the polygon at that position, or else a filling.
  [[nodiscard]] Face face(const std::string& rings, std::optional<Index> polygon = {}) const {
    Face made{.origin = polygon ? PolygonIndex(*polygon) : PolygonIndex()};
    for (const std::vector<Vec3>& ring : rings_in(rings)) {
      made.rings.emplace_back();
      for (const Vec3& corner : ring) made.rings.back().push_back(nearest_point(origin_ + corner * context.metre));
    }
    return made;
  }

  /// Those of the input at these positions, and some more.
  [[nodiscard]] Faces faces(std::initializer_list<size_t> kept, Faces more = {}) const {
    for (const size_t polygon : kept) more.push_back(input.at(polygon));
    return more;
  }

  [[nodiscard]] double square_metres(double area) const { return area / context.metre / context.metre; }

 private:
  static std::vector<std::string> parts_of(const std::string& text, char mark) {
    std::vector<std::string> parts;
    std::istringstream stream(text);
    for (std::string part; std::getline(stream, part, mark);) parts.push_back(part);
    return parts;
  }

  static std::vector<std::vector<Vec3>> rings_in(const std::string& polygon) {
    std::vector<std::vector<Vec3>> rings;
    for (const std::string& ring : parts_of(polygon, ';')) {
      rings.emplace_back();
      for (const std::string& word : parts_of(ring, ' ')) {
        const std::vector<std::string> numbers = parts_of(word, ',');
        if (numbers.size() == 3)
          rings.back().push_back({std::stod(numbers[0]), std::stod(numbers[1]), std::stod(numbers[2])});
      }
    }
    return rings;
  }

  static std::string list_of(const auto& items, const auto& text_of) {
    std::string list;
    for (const auto& item : items) list += (list.empty() ? "" : ",") + text_of(item);
    return "[" + list + "]";
  }

  Feature read(const std::string& text) {
    const std::vector<std::string> polygons = parts_of(text, '|');
    std::vector<Vec3> vertices;
    std::vector<std::string> labels;
    const std::string faces = list_of(polygons, [&](const std::string& polygon) {
      return list_of(rings_in(polygon), [&](const std::vector<Vec3>& ring) {
        return list_of(
            ring, [&](const Vec3& corner) { return vertices.push_back(corner), std::to_string(vertices.size() - 1); });
      });
    });
    const std::string values = list_of(polygons, [&](const std::string& polygon) -> std::string {
      std::string word;
      std::istringstream(polygon) >> word;
      return word.find(',') != std::string::npos ? "null" : (labels.push_back(word), std::to_string(labels.size() - 1));
    });
    const std::string surfaces =
        list_of(labels, [](const std::string& label) { return R"({"type":")" + label + "\"}"; });
    const std::string points = list_of(vertices, [](const Vec3& vertex) {
      return list_of(vertex, [](double number) { return std::to_string(std::llround(1000 * number)); });
    });
    const std::string document =
        R"({"type":"CityJSON","version":"2.0","transform":{"scale":[0.001,0.001,0.001],"translate":[0,0,0]},)"
        R"("CityObjects":{"b":{"type":"Building","geometry":[{"type":"Solid","lod":"2","boundaries":[)" +
        faces + R"(],"semantics":{"surfaces":)" + surfaces + R"(,"values":[)" + values + R"(]}}]}},"vertices":)" +
        points + "}";
    settings_.keeps_provenance = settings_.repairs = true;
    const auto source = std::make_shared<const Source>(Bytes(document), "b.city.json");
    Reader reader = open_reader(source, settings_);
    std::vector<Feature> features;
    while (const auto task = reader.next()) std::ranges::move(task->read(), std::back_inserter(features));
    std::erase_if(features, [](const Feature& feature) { return feature.points.empty(); });
    return std::move(features.at(0));
  }

  Settings settings_;
  LocalNef nef_;
  PathCounts counts_;
  Deadline never_;
  RepairTask task_;
  Feature feature_;
  PreparedFeature prepared_;

 public:
  const RepairContext context;
  const Faces input;
  const ShellConstraints constraints{.is_building = true, .may_have_loose_surfaces = true, .may_fall_apart = true};

 private:
  Vec3 origin_;  ///< of the coordinates, on the grid
};

}  // namespace v3d::repair
