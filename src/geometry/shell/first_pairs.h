#pragma once

#include <utility>
#include <vector>

#include "geometry/shell/mesh.h"

namespace v3d {

/// Pairs of triangles, by position in a mesh.
using TrianglePairs = std::vector<std::pair<Index, Index>>;

/// Keeps the first of any number of pairs, in whatever order they come. Pairs go by their faces and then by their
/// triangles, and start with the earlier one.
class FirstPairs {
 public:
  static constexpr size_t all = ~size_t{0};

  /// Requires room for a pair. The mesh must outlive it.
  FirstPairs(const Mesh& mesh, size_t most) : mesh_(mesh), most_(most) {}

  void add(Index a, Index b);

  /// A pair can still be among the first only if it has a triangle before this one.
  [[nodiscard]] Index limit() const { return limit_; }

  TrianglePairs take() &&;

 private:
  void sort_and_cut();

  const Mesh& mesh_;
  size_t most_;
  Index limit_ = no_index;
  TrianglePairs pairs_;
};

}  // namespace v3d
