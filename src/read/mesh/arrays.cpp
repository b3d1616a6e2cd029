#include "read/mesh/arrays.h"

#include <fmt/format.h>

#include "read/mesh/mesh_formats.h"

namespace v3d {
namespace {

PointIndex add_vertex(const Vec3& vertex, size_t number, FeatureBuilder& builder) {
  try {
    Coordinates point{};
    for (size_t axis = 0; axis < 3; ++axis) {
      const auto value = to_decimal(vertex[axis]);
      if (!value) throw_corrupt("a coordinate is not a finite number");
      point[axis] = *value;
    }
    const PointIndex added = builder.add_point(point);
    if (builder.traces()) builder.provenance().points[added].vertex = number;
    return added;
  } catch (const Failure& failure) {
    throw_corrupt(fmt::format("vertex {}: {}", number, failure.what()));
  }
}

void read_arrays(const MeshArrays& mesh, FeatureBuilder& builder) {
  builder.georeference().may_guess = true;
  // Only the vertices that a face uses enter the feature.
  std::vector<PointIndex> points(mesh.vertices.size());
  for (const auto& face : mesh.faces) {
    for (const std::vector<int>& ring : face) {
      for (const int number : ring) {
        const size_t position = position_of_vertex(number, 0, points.size(), no_offset);
        if (!points[position]) points[position] = add_vertex(mesh.vertices[position], position, builder);
        builder.add_corner(points[position]);
      }
      builder.end_ring();
    }
    builder.end_polygon();
  }
}

}  // namespace

Reader open_arrays(MeshArrays mesh, const Settings& settings) {
  const auto read = [mesh, &settings] {
    return only(mesh_feature({}, no_offset, settings, settings.ishell,
                             [&](FeatureBuilder& builder) { read_arrays(mesh, builder); }));
  };
  Reader reader = single_task({read});
  reader.format = &format_of_arrays();
  return reader;
}

}  // namespace v3d
