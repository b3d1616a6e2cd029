#pragma once

#include <span>
#include <vector>

#include "prepare/shell.h"

/// A feature's geometry as everything after the readers sees it: snapped, with the plane, the triangles and the edges
/// of each polygon. A shell works each of these out when it is first asked, and keeps it, so the checks, the drawings
/// and the writers agree on them and pay once. It takes any geometry, however faulty. This is its one traversal:
///
///     for (const PreparedPrimitive& primitive : prepared.primitives())
///       for (const PreparedShell& shell : primitive.shells())
///         for (const FaceIndex face : shell.faces())
///
/// An instance has the shells of its template, which lie on the template's grid; `primitive.placed()` takes a point
/// of any shell to the feature's.
namespace v3d {

/// The shells of one primitive, on the grid of the feature or template that holds them.
class PreparedGeometry {
 public:
  /// Requires a primitive of `owner` that is no instance. The arguments must outlive it.
  PreparedGeometry(const Feature& owner, const Primitive& given, const Preparation& preparation);

  [[nodiscard]] const Feature& owner() const { return owner_; }
  [[nodiscard]] const Primitive& given() const { return given_; }

  /// Solid by solid, each with its outer shell first. A surface is one solid of one shell.
  [[nodiscard]] std::span<const PreparedShell> shells() const { return shells_; }
  [[nodiscard]] std::span<const PreparedShell> shells_of(int solid) const;
  [[nodiscard]] int solid_count() const { return static_cast<int>(given_.solids.size()); }

  /// The runs of solids that must each be one body: all of a CompositeSolid, and those of any within the primitive.
  [[nodiscard]] std::vector<Range<Index>> composites() const;

  /// The step from the primitive down to a solid; none if it has no members.
  [[nodiscard]] Place place(int solid) const;

 private:
  const Feature& owner_;
  const Primitive& given_;
  std::vector<PreparedShell> shells_;
};

/// One of a feature's primitives, with its geometry wherever that is held.
class PreparedPrimitive {
 public:
  PreparedPrimitive(const Feature& feature, size_t index, const PreparedGeometry& geometry)
      : feature_(feature), index_(index), geometry_(geometry) {}

  [[nodiscard]] size_t index() const { return index_; }
  [[nodiscard]] const Primitive& given() const { return feature_.primitives[index_]; }
  [[nodiscard]] const Object& object() const { return feature_.objects[given().object]; }
  [[nodiscard]] const PreparedGeometry& geometry() const { return geometry_; }
  [[nodiscard]] std::span<const PreparedShell> shells() const { return geometry_.shells(); }

  /// Whether any of its polygons has a label.
  [[nodiscard]] bool has_labels() const;

  /// The whole path to a place of which `within` has the steps from the primitive down.
  [[nodiscard]] Place place(Place within = {}) const;

  /// From the grid of its shells to that of the feature.
  [[nodiscard]] Vec3 placed(const Vec3& point) const;
  [[nodiscard]] Vec3 placed(const Point& point) const { return placed(to_vec(point)); }

  /// What placed() does to a step along each axis.
  [[nodiscard]] std::array<Vec3, 3> placed_axes() const;

  /// On the grid of the feature. Requires an instance.
  [[nodiscard]] Box box_of_instance() const;

  /// The direction of a normal once its face is placed. What faced outward still does, also in a mirror image.
  [[nodiscard]] Vec3 placed_normal(const Vec3& normal) const;

 private:
  const Feature& feature_;
  size_t index_;
  const PreparedGeometry& geometry_;
};

/// Costs next to nothing until a shell is asked for more than its input.
class PreparedFeature {
 public:
  /// The arguments must outlive it. The deadline may be changed meanwhile.
  PreparedFeature(const Feature& feature, const Settings& settings, const Deadline& deadline);
  PreparedFeature(const PreparedFeature&) = delete;
  PreparedFeature& operator=(const PreparedFeature&) = delete;

  [[nodiscard]] const Feature& given() const { return feature_; }
  [[nodiscard]] const Deadline& deadline() const { return preparation_.deadline; }
  [[nodiscard]] std::span<const PreparedPrimitive> primitives() const { return primitives_; }

  /// The box of all its points, those of instances included, on its grid.
  [[nodiscard]] Box box() const;
  [[nodiscard]] Box box_without_templates() const;

 private:
  const Feature& feature_;
  Preparation preparation_;
  std::vector<PreparedGeometry> geometries_;  ///< one for all the instances of a template
  std::vector<PreparedPrimitive> primitives_;
};

}  // namespace v3d
