#pragma once

#include "repair/face.h"

namespace v3d::repair {

/// Directed edges as rings without a repeated vertex. Where they pass a vertex more than once, each ring keeps to one
/// wedge of what lies on its left as seen against `normal`. Requires that as many leave each vertex as arrive there.
std::vector<Ring> rings_of(std::vector<Segment> edges, const Vec3& normal);

/// The faces that those rings bound: the ones that turn against `normal` are the holes of those around them.
Faces faces_of(std::vector<Segment> edges, const Vec3& normal, PolygonIndex origin);

/// A sum of directed edges, in which opposite ones cancel. That of some faces is their boundary.
class Chain {
 public:
  Chain() = default;
  explicit Chain(const Face& face) { add(face); }
  explicit Chain(std::span<const Face> faces);

  void add(const Point& from, const Point& to);
  void add(std::span<const Point> ring);
  void add(const Face& face);

  [[nodiscard]] bool empty() const { return edges().empty(); }
  [[nodiscard]] std::vector<Segment> edges() const;

  [[nodiscard]] Faces faces(const Vec3& normal, PolygonIndex origin) const { return faces_of(edges(), normal, origin); }

  bool operator==(const Chain& other) const { return edges() == other.edges(); }

 private:
  std::vector<std::pair<Segment, int>> terms_;  ///< each from its lesser point to the greater, with its sign
};

}  // namespace v3d::repair
