#include "run/measures/shell_sizes.h"

namespace v3d {

ShellSizes::ShellSizes(const PreparedShell& shell) {
  const Mesh& mesh = shell.mesh();
  normals_.reserve(mesh.triangles.size());
  for (const Triangle& triangle : mesh.triangles) {
    const Facet facet = mesh.facet(triangle);
    const Semantic label = shell.given(triangle.face).semantic;
    normals_.emplace_back(facet.normal * 0.5, label);
    areas_[static_cast<size_t>(label)] += length(facet.normal) / 2;
    volume_ += dot(to_vec(facet.corners[0] - mesh.vertices.front()), facet.normal);
  }
  volume_ /= 6;
  for (const FaceIndex face : shell.faces()) {
    const Semantic label = shell.given(face).semantic;
    has_labels_ |= label != Semantic::none;
    if (!shell.status(face).is_sound() && shell.status(face).shape != PolygonStatus::Soundness::collapsed)
      areas_[static_cast<size_t>(label)] = std::numeric_limits<double>::quiet_NaN();
  }
}

// Normals go through the matrix of cofactors. If that only turns and scales them, it scales all areas alike.
Areas ShellSizes::areas(const std::array<Vec3, 3>& map) const {
  const std::array cofactors{cross(map[1], map[2]), cross(map[2], map[0]), cross(map[0], map[1])};
  const double square = dot(cofactors[0], cofactors[0]);
  const bool is_similarity = std::ranges::all_of(std::array{0, 1, 2}, [&](int i) {
    return std::abs(dot(cofactors[i], cofactors[i]) - square) + std::abs(dot(cofactors[i], cofactors[next(i)])) <=
           1e-13 * square;
  });
  Areas result = areas_;
  // An area that is unknown stays so.
  for (double& area : result) area *= is_similarity ? std::sqrt(square) : 0;
  if (is_similarity) return result;
  for (const auto& [normal, label] : normals_)
    result[static_cast<size_t>(label)] +=
        length(cofactors[0] * normal[0] + cofactors[1] * normal[1] + cofactors[2] * normal[2]);
  return result;
}

}  // namespace v3d
