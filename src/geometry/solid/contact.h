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

/// Decided exactly, without constructing anything. Does not hold for a solid whose shells touch along an edge. Once
/// it has found `enough`, it looks for no more.
Meeting meeting_of(const IndexedSolid& a, const IndexedSolid& b, const Deadline& deadline,
                   Contact enough = Contact::volume);

/// A proof that two solids share no volume: the plane of a triangle has one on either side. It tries a few, and needs
/// no index.
bool are_parted_by_a_face(const TriangulatedSolid& a, const TriangulatedSolid& b);

/// From its lexicographically first end.
using Segment = std::array<Point, 2>;

/// The whole sides of triangles along some of which two solids touch. Requires that they share no volume or area.
std::vector<Segment> edges_in_contact(const IndexedSolid& a, const IndexedSolid& b, const Deadline& deadline);

}  // namespace v3d
