#pragma once

#include <set>
#include <vector>

#include "geometry/solid/contact.h"

namespace v3d {

/// Two shells of a solid that touch along edges. Shell 0 is the outer one.
struct TouchingShells {
  Index one;
  Index other;
  std::vector<Segment> lines;  ///< that hold all of their contact but single points
};

/// The cavities that may help to cut the interior apart. Without the others it has as many pieces as with them.
/// Requires that no two shells share volume or area.
std::set<Index> cavities_that_may_enclose(const std::vector<TouchingShells>& contacts, const Deadline& deadline);

}  // namespace v3d
