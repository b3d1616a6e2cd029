#pragma once

#include <boost/container/small_vector.hpp>
#include <functional>

#include "repair/face.h"

namespace v3d::repair {

/// One face's side of an edge.
struct Use {
  Index face = 0;
  Index ring = 0;
  Index corner = 0;        ///< at which it starts
  bool is_forward = true;  ///< it runs from the lesser point to the greater
};

using Uses = boost::container::small_vector<Use, 2>;

/// Each edge, with its lesser point first.
using EdgeUses = std::map<Segment, Uses>;
EdgeUses uses_of_edges(std::span<const Face> faces);

/// Whether a face is lacking at the edge, or one too many, whichever way they are turned.
inline bool is_open(const Uses& uses) { return uses.size() % 2 == 1; }
bool has_open_edge(const EdgeUses& edges);

/// The sets of faces that hang together by edges, in the order of their first faces.
using FaceSets = std::vector<std::vector<Index>>;
FaceSets components_of(const EdgeUses& edges, size_t face_count);

/// The same by those edges alone that just two faces have.
FaceSets patches_of(const EdgeUses& edges, size_t face_count);

Faces faces_among(std::span<const Face> faces, std::span<const Index> chosen);

/// Gives each of these edges further corners, in every ring that has it. They are listed from its lesser point on.
void insert_corners(Faces& faces, const std::map<Segment, Ring>& corners);

}  // namespace v3d::repair
