#pragma once

#include <vector>

#include "prepare/shell.h"

namespace v3d {

/// By label. One that a faulty polygon makes unknown is NaN.
using Areas = std::array<double, static_cast<size_t>(Semantic::other) + 1>;

/// What a shell measures, in a form that gives the same for any linear image of it. A map is given by its columns.
class ShellSizes {
 public:
  explicit ShellSizes(const PreparedShell& shell);

  [[nodiscard]] bool has_labels() const { return has_labels_; }
  [[nodiscard]] Areas areas(const std::array<Vec3, 3>& map) const;

  /// What it encloses, if it is closed, whichever way it faces.
  [[nodiscard]] double volume(const std::array<Vec3, 3>& map) const {
    return std::abs(volume_ * dot(map[0], cross(map[1], map[2])));
  }

 private:
  std::vector<std::pair<Vec3, Semantic>> normals_;  ///< of each triangle, as long as its area
  Areas areas_{};
  double volume_ = 0;
  bool has_labels_ = false;
};

}  // namespace v3d
