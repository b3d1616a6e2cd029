#pragma once

#include <span>
#include <vector>

#include "read/json/json_index.h"

namespace v3d {

/// The City Objects of one feature: one without a parent, then its descendants.
struct Family {
  std::vector<Index> objects;

  /// For each, the first Building on the way down to it, or else the root; as a position in `objects`.
  std::vector<Index> wholes;
  std::vector<Index> parents;  ///< the same for the first parent that leads down to each; the root has itself
  Errors errors;               ///< links that lead nowhere or in a circle
};

/// The families in file order. Every object is in at least one. A tie counts whether the parent or the child
/// states it, and the members of a CityObjectGroup are not its descendants.
std::vector<Family> families_of(std::span<const ObjectEntry> objects);

}  // namespace v3d
