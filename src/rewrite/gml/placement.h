#pragma once

#include "rewrite/gml/shapes.h"

namespace v3d::gml {

/// Where each shape stands. As far as it can, that is where its origin stood.
struct Placement {
  std::vector<Shape*> shapes{};  ///< all that stand in the member, each before its members

  /// What only other members use any more.
  std::vector<Shape*> unplaced{};

  /// The shape that gets the id of an element. For a polygon that no other member links to, it is the one that stands
  /// where the polygon stood. Else it is the unchanged one, if anything uses that.
  std::unordered_map<const Node*, Shape*> heirs{};
};

/// Marks the members that hold their value, and gives a shape the live element of its origin if it is to be edited in
/// place. `edited_template` is where that starts, or no_offset; links to it want it changed.
Placement place_shapes(Workspace& workspace, Shapes& shapes, std::vector<Root>& roots, Offset edited_template);

}  // namespace v3d::gml
