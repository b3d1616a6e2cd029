#pragma once

#include "geometry/shell/mesh.h"
#include "geometry/shell/topology.h"
#include "model/deadline.h"

namespace v3d {

/// A proof that a consistently oriented 2-manifold with a boundary does not touch itself: along some axis it is a
/// single layer, as a terrain is from above.
bool is_single_layer(const Mesh& mesh, const Topology& topology, const Deadline& deadline);

}  // namespace v3d
