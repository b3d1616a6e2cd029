#pragma once

#include <optional>

#include "check/enclosure.h"
#include "check/rules.h"
#include "check/warp.h"

namespace v3d {

/// What the levels so far know of a shell or surface.
struct CheckedShell {
  bool sound = true;
  std::vector<FaceIndex> warped;  ///< the faces with a 203 or 204
  Warps warps;
  std::optional<Enclosure> mended;  ///< with --all_faults, if it is not sound

  /// Notes what the level of polygons has found.
  CheckedShell(const PreparedShell& shell, const Findings& polygons);
};

/// The faults of a shell, or with `must_be_closed` off of a CompositeSurface; `known` is brought up to date. Requires
/// a face, and without --all_faults, sound polygons. Places start at the solid.
Findings check_shell(const Context& context, const PreparedShell& shell, bool must_be_closed, CheckedShell& known);

}  // namespace v3d
