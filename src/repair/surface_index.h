#pragma once

#include <functional>

#include "geometry/exact/box_tree.h"
#include "repair/context.h"

namespace v3d::repair {

/// Some faces, which may be faulty, prepared for questions about places. Nothing is indexed or triangulated until a
/// question comes near it. For one thread.
class SurfaceIndex {
 public:
  /// The faces must outlive it.
  SurfaceIndex(const RepairContext& context, std::vector<const Face*> faces)
      : context_(context), faces_(std::move(faces)) {}

  struct Hit {
    const Face* face = nullptr;
    double distance = 0;
  };
  using Filter = std::function<bool(const Face&)>;

  /// The nearest face within `reach` that passes the filter, if any is given. A warped polygon may be cut in several
  /// ways, so it is taken to be as thick as its warp.
  [[nodiscard]] std::optional<Hit> nearest(const Vec3& place, double reach, const Filter& is_meant = {}) const;

  /// The first that a ray meets within `reach`. Requires a direction of unit length.
  [[nodiscard]] std::optional<Hit> first_hit(const Vec3& from, const Vec3& along, double reach,
                                             const Filter& is_meant = {}) const;

  /// Whether they wind around a place, either way. Requires that they are closed.
  [[nodiscard]] bool encloses(const Vec3& place) const;

  /// Whether they enclose a place, or pass within `reach` of it.
  [[nodiscard]] bool holds(const Vec3& place, double reach) const { return encloses(place) || nearest(place, reach); }

  [[nodiscard]] std::span<const Face* const> faces() const { return faces_; }

 private:
  struct Cover {
    std::vector<Corners> triangles;
    double warp = 0;
    std::optional<BoxTree> tree{};  ///< if they are many
  };

  using Visit = std::function<void(const Face&, const Corners&, double warp)>;
  void visit_triangles(const Box& query, const Filter& is_meant, const Visit& visit) const;
  const BoxTree& tree() const;
  const Cover& cover_of(Index face) const;

  const RepairContext& context_;
  std::vector<const Face*> faces_;
  mutable std::optional<BoxTree> tree_;
  mutable std::vector<std::optional<Cover>> covers_;
};

/// Those of their outer shells.
std::vector<const Face*> outer_faces_of(std::span<const Solid> solids);

inline Vec3 centre_of(const Corners& triangle) { return to_vec(triangle[0] + triangle[1] + triangle[2]) * (1.0 / 3); }

/// The centre of its largest triangle.
Vec3 point_in(const RepairContext& context, const Face& face);

/// Its centre, a place near each corner, and further ones that are about `spacing` apart, or an eighth of its length if
/// that is more. Any part of a triangle may stick out of a body that hides the rest.
std::vector<Vec3> samples_of(const std::array<Vec3, 3>& triangle, double spacing);
inline std::vector<Vec3> samples_of(const Corners& c, double spacing) {
  return samples_of({to_vec(c[0]), to_vec(c[1]), to_vec(c[2])}, spacing);
}

}  // namespace v3d::repair
