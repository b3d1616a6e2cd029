#pragma once

#include "repair/constraints.h"
#include "repair/shell_mesh.h"

namespace v3d::repair {

/// An Error in the terms of a mesh.
struct MeshFault {
  Code code{};
  FaceIndex face{};
  FaceIndex other{};
};

using MeshFaults = std::vector<MeshFault>;

/// The faces that they name, each with its first code.
std::map<FaceIndex, Code> faces_named(const MeshFaults& faults);

/// What the run's checks find in one mesh as it changes. A polygon is checked once, when it is new. What is wrong
/// with the edges is read off the mesh. Only a shell that passes both is checked whole, and that check alone says that
/// it is valid.
class FaultFinder {
 public:
  /// The arguments must outlive it.
  FaultFinder(const RepairContext& context, const ShellMesh& mesh, PrimitiveType type)
      : context_(context), mesh_(mesh), type_(type) {}

  /// Those of the first level that has any. Requires a mesh that is snapped.
  MeshFaults find();

  /// The fault that its edges have, whatever its polygons are like.
  [[nodiscard]] std::optional<Code> fault_of_edges() const;

 private:
  [[nodiscard]] MeshFaults check(const FaceList& faces, PrimitiveType type) const;

  const RepairContext& context_;
  const ShellMesh& mesh_;
  PrimitiveType type_;
  FaceIndex unchecked_{0};  ///< the first
  MeshFaults of_polygons_;
};

}  // namespace v3d::repair
