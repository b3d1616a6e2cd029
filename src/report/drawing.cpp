#include "report/drawing.h"

#include "model/index_table.h"
#include "report/json_writer.h"

namespace v3d {
namespace {

constexpr size_t most_corners = 150'000;

std::span<const PointIndex> corners_of(const PreparedShell& shell, FaceIndex face) {
  return shell.owner().corners[shell.owner().corners_of(shell.given(face).rings)];
}

/// Draws rings as the input gives them, since snapping and mending would hide their faults.
class Drawer {
 public:
  Drawer(const PreparedFeature& feature, const Verdict& verdict, JsonWriter& json)
      : feature_(feature), json_(json), table_(choose_polygons(verdict)) {
    // Millimetres for a building, and finer for something small.
    const double size = feature.box().longest_side();
    while (size / (10 * coarsening_) >= 1e4 && 10 * coarsening_ * feature.given().frame.step() < 0.0011)
      coarsening_ *= 10;
  }

  void write() {
    const Frame& frame = feature_.given().frame;
    json_.key("origin").values(frame.to_map({}));
    json_.key("stretch").values(frame.stretch);
    if (frame.scales_heights()) json_.key("rise").value(frame.rise());
    json_.key("step").value(frame.step() * coarsening_);
    json_.key("north_first").value(frame.swapped);
    json_.key("primitives").each(feature_.primitives(), [&](const PreparedPrimitive& primitive) {
      feature_.deadline().check();
      json_.object([&] {
        json_.key("lod").value(primitive.given().lod);
        json_.key("solids").array([&] {
          for (int solid = 0; solid < primitive.geometry().solid_count(); ++solid) {
            json_.each(primitive.geometry().shells_of(solid), [&](const PreparedShell& shell) {
              json_.each(shell.faces(), [&](FaceIndex face) { write(primitive, shell, face); });
            });
          }
        });
      });
    });
    json_.key("omitted").value(omitted_);
    json_.key("points").array([&] {
      for (const Point& point : points_) std::ranges::for_each(point, [&](int64_t c) { json_.value(c); });
    });
  }

 private:
  [[nodiscard]] double distance(const PreparedPrimitive& primitive, const PreparedShell& shell, FaceIndex face) const {
    const auto corners = corners_of(shell, face);
    if (corners.empty()) return 0;
    const Frame& frame = feature_.given().frame;
    const Vec3 d = frame.to_map(primitive.placed(shell.owner().points[corners[0]])) - focus_;
    return length({d[0] * frame.stretch[0], d[1] * frame.stretch[1], d[2] * frame.rise()});
  }

  /// Sets the focus and the reach. Returns how many corners may be drawn.
  size_t choose_polygons(const Verdict& verdict) {
    size_t total = 0;
    for (const PreparedPrimitive& primitive : feature_.primitives()) {
      if (total > most_corners) break;
      for (const PreparedShell& shell : primitive.shells()) {
        for (const FaceIndex face : shell.faces()) total += corners_of(shell, face).size();
      }
    }
    if (total <= most_corners) return room_ = total;
    std::optional<Vec3> first;
    for_each_error(verdict, [&](const Error& error) { first = first ? first : error.location; });
    focus_ = swapped_if(verdict.north_first, first.value_or(verdict.box.centre()));
    std::vector<std::pair<double, size_t>> by_distance;
    for (const PreparedPrimitive& primitive : feature_.primitives()) {
      feature_.deadline().check();
      for (const PreparedShell& shell : primitive.shells()) {
        for (const FaceIndex face : shell.faces())
          by_distance.emplace_back(distance(primitive, shell, face), corners_of(shell, face).size());
      }
    }
    std::ranges::sort(by_distance);
    total = 0;
    for (size_t i = 0; i < by_distance.size() && total < most_corners; total += by_distance[i++].second)
      reach_ = by_distance[i].first;
    return room_ = 2 * most_corners;
  }

  void write(const PreparedPrimitive& primitive, const PreparedShell& shell, FaceIndex face) {
    const Feature& owner = shell.owner();
    const size_t size = corners_of(shell, face).size();
    if (size > room_ || (reach_ != Box::far && distance(primitive, shell, face) > reach_)) {
      ++omitted_;
      return json_.value(0);
    }
    room_ -= size;
    json_.each(shell.given(face).rings, [&](RingIndex index) {
      auto ring = owner.ring(index);
      if (ring.size() > 1 && owner.points[ring.front()] == owner.points[ring.back()])
        ring = ring.first(ring.size() - 1);
      json_.each(ring, [&](PointIndex point) { json_.value(number_of(primitive.placed(owner.points[point]))); });
    });
  }

  Index number_of(const Vec3& on_grid) {
    const Point point = nearest_point(on_grid * (1 / coarsening_));
    Index& number = table_.slot(hash_of(point), [&](Index other) { return points_[other] == point; });
    if (number == no_index) {
      number = static_cast<Index>(points_.size());
      points_.push_back(point);
    }
    return number;
  }

  const PreparedFeature& feature_;
  JsonWriter& json_;
  Vec3 focus_{};
  double reach_ = Box::far;
  size_t room_ = 0;
  IndexTable<> table_;
  double coarsening_ = 1;
  std::vector<Point> points_;
  size_t omitted_ = 0;
};

}  // namespace

std::string drawing_of(const PreparedFeature& feature, const Verdict& verdict) {
  if (feature.given().points.empty()) return {};
  return write_string([&](Output& output) {
    JsonWriter json(output);
    json.object([&] { Drawer(feature, verdict, json).write(); });
  });
}

}  // namespace v3d
