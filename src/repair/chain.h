#pragma once

#include "repair/face.h"

namespace v3d::repair {

/// A sum of directed edges, in which opposite ones cancel. That of some faces is their boundary.
class Chain {
 public:
  Chain() = default;
  explicit Chain(std::span<const Face> faces);

  void add(const Point& from, const Point& to);
  void add(std::span<const Point> ring);
  void add(const Face& face);

  [[nodiscard]] bool empty() const { return counts_.empty(); }
  [[nodiscard]] std::vector<Segment> edges() const;

  /// Its edges as rings without a repeated vertex. Where it passes a vertex more than once, each ring keeps to one
  /// wedge of what lies on its left as seen against `normal`. Requires a chain without ends.
  [[nodiscard]] std::vector<Ring> rings(const Vec3& normal = {}) const;

  /// The faces that it bounds: rings that turn against `normal` are the holes of those around them.
  [[nodiscard]] Faces faces(const Vec3& normal, PolygonIndex origin) const;

  bool operator==(const Chain&) const = default;

 private:
  std::map<Segment, int> counts_;  ///< from the lesser point to the greater; never 0
};

}  // namespace v3d::repair
