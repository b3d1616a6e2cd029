#include "report/drawing.h"

#include <map>

#include "model/index_table.h"
#include "report/json_writer.h"
#include "report/surroundings.h"

namespace v3d {
namespace {

FaceAt position_of(const PreparedPrimitive& primitive, const PreparedShell& shell, FaceIndex face) {
  return {static_cast<int>(primitive.index()), shell.solid(), shell.number(), static_cast<int>(face.number())};
}

std::span<const PointIndex> corners_of(const PreparedShell& shell, FaceIndex face) {
  return shell.owner().corners[shell.owner().corners_of(shell.given(face).rings)];
}

/// Draws rings as the input gives them, since snapping and mending would hide their faults.
class Drawer {
 public:
  Drawer(const PreparedFeature& feature, const Verdict& verdict, size_t room, JsonWriter& json)
      : feature_(feature), room_(room), json_(json), errors_(listed_errors(verdict)), table_(choose_polygons(verdict)) {
    // Micrometres for a building, since faults are enlarged, and finer for something small.
    const double size = feature.box().longest_side();
    while (size / (10 * coarsening_) >= 1e4 && 10 * coarsening_ * feature.given().frame.step() < 1.1e-6)
      coarsening_ *= 10;
    for (const Error* error : errors_) {
      if (error->code == Code::non_planar_polygon_normals_deviation && error->location)
        folded_.emplace(face_at(error->place), on_grid(*error->location));
    }
  }

  void write() {
    const Frame& frame = feature_.given().frame;
    json_.key("origin").values(frame.to_map({}));
    json_.key("stretch").values(frame.stretch);
    if (frame.scales_heights()) json_.key("rise").value(frame.rise());
    json_.key("step").value(frame.step() * coarsening_);
    json_.key("north_first").value(frame.swapped);
    json_.key("primitives").objects(feature_.primitives(), [&](const PreparedPrimitive& primitive) {
      feature_.deadline().check();
      json_.key("lod").value(primitive.given().lod);
      if (const auto& instance = primitive.given().instance; instance && instance->handedness() < 0)
        json_.key("mirrored").value(true);
      json_.key("solids").array([&] {
        for (int solid = 0; solid < primitive.geometry().solid_count(); ++solid) {
          json_.each(primitive.geometry().shells_of(solid), [&](const PreparedShell& shell) {
            json_.each(shell.faces(), [&](FaceIndex face) { write(primitive, shell, face); });
          });
        }
      });
    });
    json_.key("omitted").value(std::ranges::count(is_drawn_, false));
    if (!folds_.empty()) json_.key("folds").each(folds_, [&](const std::vector<int64_t>& fold) { json_.values(fold); });
    json_.key("points").array([&] {
      for (const Point& point : points_) std::ranges::for_each(point, [&](int64_t c) { json_.value(c); });
    });
  }

 private:
  [[nodiscard]] Vec3 on_grid(const Vec3& in_file) const {
    const Frame& frame = feature_.given().frame;
    const Vec3 d = swapped_if(frame.swapped, in_file) - frame.to_map({});
    return Vec3{d[0] * frame.stretch[0], d[1] * frame.stretch[1], d[2] * frame.rise()} * (1 / frame.step());
  }

  [[nodiscard]] size_t count_corners() const {
    size_t total = 0;
    for (const PreparedPrimitive& primitive : feature_.primitives()) {
      if (total > room_) break;
      for (const PreparedShell& shell : primitive.shells()) {
        for (const FaceIndex face : shell.faces()) total += corners_of(shell, face).size();
      }
    }
    return total;
  }

  /// Sets which are drawn, unless all are. Returns at most how many points that takes.
  size_t choose_polygons(const Verdict& verdict) {
    const size_t of_folds = 6 * errors_.size();
    if (const size_t total = count_corners(); total <= room_) return total + of_folds;
    Focus focus(verdict, [this](const Vec3& in_file) { return on_grid(in_file); });
    std::vector<Drawable> polygons;
    for (const PreparedPrimitive& primitive : feature_.primitives()) {
      feature_.deadline().check();
      for (const PreparedShell& shell : primitive.shells()) {
        for (const FaceIndex face : shell.faces()) {
          Drawable polygon{
              {}, corners_of(shell, face).size(), focus.faces.contains(position_of(primitive, shell, face))};
          for (const PointIndex point : corners_of(shell, face))
            polygon.box.add(primitive.placed(shell.owner().points[point]));
          polygons.push_back(polygon);
        }
      }
    }
    is_drawn_ = surroundings_of(std::move(focus.spots), polygons, room_);
    return room_ + of_folds;
  }

  void write(const PreparedPrimitive& primitive, const PreparedShell& shell, FaceIndex face) {
    if (!is_drawn_.empty() && !is_drawn_[written_++]) return json_.value(0);
    const Feature& owner = shell.owner();
    json_.each(shell.given(face).rings, [&](RingIndex index) {
      auto ring = owner.ring(index);
      if (owner.rings_repeat_first && ring.size() > 1 && owner.points[ring.front()] == owner.points[ring.back()])
        ring = ring.first(ring.size() - 1);
      json_.each(ring, [&](PointIndex point) { json_.value(number_of(primitive.placed(owner.points[point]))); });
    });
    if (const auto fold = folded_.find(position_of(primitive, shell, face)); fold != folded_.end())
      add_fold(primitive, shell, face, fold->second);
  }

  /// The triangle of the check whose centre is the error's location, and the one that differs most from it.
  void add_fold(const PreparedPrimitive& primitive, const PreparedShell& shell, FaceIndex face, const Vec3& spot) {
    PreparedPolygon workspace = shell.workspace();
    const auto triangles = shell.triangles(face, workspace);
    if (triangles.empty()) return;
    const Triangle outlier = *std::ranges::min_element(triangles, {}, [&](const Triangle& triangle) {
      return length(primitive.placed(shell.facet(triangle).centre()) - spot);
    });
    const Triangle other = *std::ranges::min_element(triangles, {}, [&](const Triangle& triangle) {
      const Vec3 normal = shell.facet(triangle).normal;
      return dot(normal, shell.facet(outlier).normal) / length(normal);
    });
    const FaceAt at = position_of(primitive, shell, face);
    std::vector<int64_t>& fold = folds_.emplace_back(at.begin(), at.end());
    for (const Triangle& triangle : {outlier, other}) {
      for (const VertexIndex vertex : triangle.corners)
        fold.push_back(number_of(primitive.placed(shell.vertices()[vertex])));
    }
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
  size_t room_;
  JsonWriter& json_;
  std::vector<const Error*> errors_;
  std::vector<bool> is_drawn_;  ///< of each polygon in turn; empty if all are
  size_t written_ = 0;
  IndexTable<> table_;
  double coarsening_ = 1;
  std::vector<Point> points_;
  std::map<FaceAt, Vec3> folded_;  ///< the faces with a 204, and its location on the grid
  std::vector<std::vector<int64_t>> folds_;
};

}  // namespace

std::string drawing_of(const PreparedFeature& feature, const Verdict& verdict, size_t room) {
  if (feature.given().points.empty()) return {};
  return json_string([&](JsonWriter& json) { json.object([&] { Drawer(feature, verdict, room, json).write(); }); });
}

}  // namespace v3d
