#include "report/drawing.h"

#include "model/index_table.h"
#include "report/json_writer.h"

namespace v3d {
namespace {

constexpr size_t most_corners = 150'000;

/// The feature or template that holds a primitive's polygons, and their way onto the feature's grid.
struct Shape {
  const Feature& feature;
  const Primitive& primitive;

  [[nodiscard]] const Feature& owner() const { return primitive.instance ? *primitive.instance->prototype : feature; }
  [[nodiscard]] const std::vector<Solid>& solids() const {
    return primitive.instance ? owner().primitives[0].solids : primitive.solids;
  }

  [[nodiscard]] Vec3 point(PointIndex index) const {
    const Vec3 own = to_vec(owner().points[index]);
    return primitive.instance ? placed(feature, *primitive.instance, own) : own;
  }

  void for_each_polygon(const auto& visit) const {
    for (const Solid& solid : solids()) {
      for (const Shell& shell : solid.shells) {
        std::ranges::for_each(owner().polygons[shell.polygons], visit);
      }
    }
  }

  [[nodiscard]] std::span<const PointIndex> corners(const Polygon& polygon) const {
    return owner().corners[owner().corners_of(polygon.rings)];
  }
};

class Drawer {
 public:
  Drawer(const Feature& feature, const Verdict& verdict, JsonWriter& json)
      : feature_(feature), json_(json), table_(choose_polygons(verdict)) {
    // Millimetres for a building, and finer for something small.
    const double size = grid_box(feature).longest_side();
    while (size / (10 * coarsening_) >= 1e4 && 10 * coarsening_ * feature.frame.step() < 0.0011) coarsening_ *= 10;
  }

  void write() {
    const Frame& frame = feature_.frame;
    json_.key("origin").values(frame.to_map({}));
    json_.key("stretch").values(frame.stretch);
    json_.key("step").value(frame.step() * coarsening_);
    json_.key("north_first").value(frame.swapped);
    json_.key("primitives").each(feature_.primitives, [&](const Primitive& primitive) {
      const Shape shape{feature_, primitive};
      json_.object([&] {
        json_.key("lod").value(primitive.lod);
        json_.key("solids").each(shape.solids(), [&](const Solid& solid) {
          json_.each(solid.shells, [&](const Shell& shell) { write(shape, shell); });
        });
      });
    });
    json_.key("omitted").value(omitted_);
    json_.key("points").array([&] {
      for (const Point& point : points_) std::ranges::for_each(point, [&](int64_t c) { json_.value(c); });
    });
  }

 private:
  [[nodiscard]] double distance(const Shape& shape, const Polygon& polygon) const {
    const auto corners = shape.corners(polygon);
    if (corners.empty()) return 0;
    const Frame& frame = feature_.frame;
    const Vec3 d = frame.to_map(shape.point(corners[0])) - focus_;
    return length({d[0] * frame.stretch[0], d[1] * frame.stretch[1], d[2]});
  }

  /// Sets the focus and the reach. Returns how many corners may be drawn.
  size_t choose_polygons(const Verdict& verdict) {
    size_t total = 0;
    for (const Primitive& primitive : feature_.primitives)
      total += primitive.instance ? primitive.instance->prototype->corners.size() : 0;
    total += feature_.corners.size();
    if (total <= most_corners) return room_ = total;
    std::optional<Vec3> first;
    for_each_error(verdict, [&](const Error& error) { first = first ? first : error.location; });
    focus_ = swapped_if(verdict.north_first, first.value_or(verdict.box.centre()));
    std::vector<std::pair<double, size_t>> by_distance;
    for (const Primitive& primitive : feature_.primitives) {
      const Shape shape{feature_, primitive};
      shape.for_each_polygon([&](const Polygon& polygon) {
        by_distance.emplace_back(distance(shape, polygon), shape.corners(polygon).size());
      });
    }
    std::ranges::sort(by_distance);
    total = 0;
    for (size_t i = 0; i < by_distance.size() && total < most_corners; total += by_distance[i++].second)
      reach_ = by_distance[i].first;
    return room_ = 2 * most_corners;
  }

  void write(const Shape& shape, const Shell& shell) {
    const Feature& owner = shape.owner();
    json_.each(owner.polygons[shell.polygons], [&](const Polygon& polygon) {
      if (shape.corners(polygon).size() > room_ || (reach_ != Box::far && distance(shape, polygon) > reach_)) {
        ++omitted_;
        return json_.value(0);
      }
      room_ -= shape.corners(polygon).size();
      json_.array([&] {
        for (const RingIndex index : polygon.rings) {
          auto ring = owner.ring(index);
          if (ring.size() > 1 && owner.points[ring.front()] == owner.points[ring.back()])
            ring = ring.first(ring.size() - 1);
          json_.each(ring, [&](PointIndex corner) { json_.value(number_of(shape.point(corner))); });
        }
      });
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

  const Feature& feature_;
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

std::string drawing_of(const Feature& feature, const Verdict& verdict) {
  if (feature.points.empty()) return {};
  return write_string([&](Output& output) {
    JsonWriter json(output);
    json.object([&] { Drawer(feature, verdict, json).write(); });
  });
}

}  // namespace v3d
