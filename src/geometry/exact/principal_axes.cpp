#include "geometry/exact/principal_axes.h"

#include <Eigen/Eigenvalues>

namespace v3d {

std::array<Vec3, 3> principal_axes(const Moments& moments) {
  Eigen::Matrix3d matrix;
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j <= i; ++j) matrix(i, j) = matrix(j, i) = moments[i][j];
  }
  const Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver(matrix);
  const Eigen::Matrix3d& vectors = solver.eigenvectors();
  const auto column = [&](int i) { return Vec3{vectors(0, i), vectors(1, i), vectors(2, i)}; };
  return {column(0), column(1), column(2)};
}

}  // namespace v3d
