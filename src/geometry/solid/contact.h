#pragma once

#include "geometry/solid/indexed_solid.h"
#include "model/deadline.h"

namespace v3d {

/// The most that two solids have in common.
enum class Contact : uint8_t { none, point, edge, area, volume };

struct Meeting {
  Contact contact = Contact::none;
  Vec3 where{};  ///< near that contact
};

/// Decided exactly, without constructing anything. Does not hold for a solid whose shells touch along an edge.
Meeting meeting_of(const IndexedSolid& a, const IndexedSolid& b, const Deadline& deadline);

}  // namespace v3d
