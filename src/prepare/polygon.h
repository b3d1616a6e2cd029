#pragma once

#include <boost/container/small_vector.hpp>
#include <optional>
#include <span>

#include "geometry/polygon/plane.h"
#include "geometry/shell/mesh.h"
#include "geometry/shell/topology.h"
#include "model/codes.h"
#include "model/deadline.h"

namespace v3d {

/// What a polygon is like once it is snapped. It depends on no tolerance but that of snapping.
struct PolygonStatus {
  /// What is left after the plain mending: rings are closed, repeated points dropped, and so are inner rings that
  /// have collapsed or repeat another.
  enum class Soundness : uint8_t {
    collapsed,       ///< the outer ring has under three corners; it has no plane, edges or triangles
    crossing_ring,   ///< a ring is not simple; it has edges but no triangles
    rings_conflict,  ///< they cross, nest or cut the interior; likewise
    sound,           ///< it can be triangulated, though it may be warped
  };

  FittedPlane plane{};
  Index most_triangles = 0;
  Soundness shape = Soundness::collapsed;
  bool is_small_ring = false;    ///< it has no holes, and so few corners that the shortcuts take it
  bool was_mended = false;       ///< by any of the above
  bool rings_may_touch = true;   ///< unless a shortcut has shown that they do not
  bool has_turned_hole = false;  ///< one that runs as the outer ring does; known if its rings are simple

  [[nodiscard]] bool is_sound() const { return shape == Soundness::sound; }
  [[nodiscard]] bool is_flat() const { return is_sound() && plane.is_exact(); }
};

/// One polygon at a time, mended in the plain way and projected to its plane. It is a workspace for one thread, and
/// allocates nothing for the polygons of a building.
class PreparedPolygon {
 public:
  /// The arguments must outlive it. Work on a large polygon throws a Failure at the deadline.
  PreparedPolygon(const Vertices& vertices, bool shortcuts, const Deadline& deadline)
      : vertices_(vertices), shortcuts_(shortcuts), deadline_(deadline) {}

  /// Starts a polygon. Each ring then added is a list of vertices, closed or not; the first is the outer one.
  void start();
  void add_ring(std::span<const VertexIndex> ring, bool should_be_closed);

  /// One of these follows the rings: the first finds the status, and the second is told it.
  PolygonStatus classify();
  void restore(const PolygonStatus& status);

  /// A ring by its position in the input, and a place on it.
  struct Spot {
    int ring = -1;
    Vec3 where{};
    Code code{};  ///< for a conflict: 201, 205, 206 or 207
  };
  [[nodiscard]] const Point& point(CornerIndex corner) const { return points_[corner.number()]; }

  /// These require a shape that has not collapsed, and the last two also simple rings.
  [[nodiscard]] std::optional<Spot> first_crossing_ring() const;
  [[nodiscard]] const std::optional<Spot>& first_repeated_ring() const { return repeated_ring_; }
  [[nodiscard]] std::optional<Spot> first_turned_hole() const;
  [[nodiscard]] std::optional<Spot> conflict() const;

  /// Requires a sound polygon, and room for `most_triangles`. Returns how many there are.
  Index triangulate(FaceIndex face, std::span<Triangle> triangles) const;

  /// Those of a polygon that is not sound are its rings as they stand.
  void append_edges(FaceIndex face, Edges& edges) const;

 private:
  template <class T>
  using Few = boost::container::small_vector<T, 64>;

  [[nodiscard]] FlatPolygon flat() const { return {{images_.data(), images_.size()}, {rings_.data(), rings_.size()}}; }
  [[nodiscard]] std::span<const Point> points() const { return {points_.data(), points_.size()}; }
  [[nodiscard]] Spot spot(size_t ring, Index corner = 0) const;
  [[nodiscard]] Vec3 in_space(const std::array<double, 2>& flat) const;
  void gather_points();
  void lay_flat();
  void drop_repeated_rings();

  const Vertices& vertices_;
  bool shortcuts_;
  const Deadline& deadline_;
  PolygonStatus status_;
  Few<VertexIndex> corners_;
  Few<Point> points_;
  Few<Point2> images_;
  Few<Range<CornerIndex>> rings_;  ///< one that is dropped keeps its position, without corners
  std::optional<Spot> repeated_ring_;
};

}  // namespace v3d
