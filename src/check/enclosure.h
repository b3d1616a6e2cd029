#pragma once

#include <optional>

#include "check/consequent_faults.h"
#include "check/context.h"

namespace v3d {

/// A faulty shell after the plain mending, for the levels above it.
struct Enclosure {
  Mesh mesh;                  ///< closed, connected and consistently oriented, and it does not meet itself
  bool has_direction = true;  ///< not so if half its faces were turned, which might have been the other half
};

/// Drops copies and strays, turns flipped faces and fills flat holes. None if that leaves no such mesh.
std::optional<Enclosure> enclosure_of(const Context& context, const PreparedShell& shell,
                                      const ConsequentFaults& consequent);

}  // namespace v3d
