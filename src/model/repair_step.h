#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace v3d {

/// The kinds of change that a repair makes. Their names are those of --repair_skip and of the reports.
enum class Step : uint8_t {
  drop_degenerate,  ///< repeated points, spikes, and rings and faces without area go; an open ring is closed
  split_edge,       ///< an edge gets a corner where its neighbour has one
  weld,             ///< two vertices on either side of a crack become one
  drop_hidden,      ///< what is doubled or lies inside the body goes
  fill,             ///< a hole gets new polygons
  use_surface,      ///< a hole gets a polygon that the object has as a surface beside its solid
  cut,              ///< a warped polygon becomes a few flat ones
  rebuild,          ///< a polygon is made again from the area that its rings enclose
  turn,             ///< a ring, face or shell is reversed
  unite,            ///< bodies that touch or pierce each other are replaced by the boundary of their union
  part_edge,        ///< an edge or vertex that several sheets share becomes one for each, a little apart
  new_part,         ///< a body that stands apart becomes a solid of its own
  share_wall,       ///< a wall gets the corners of the neighbour that it overlaps or just misses
  move_clear,       ///< a corner moves out of its neighbour
  subtract,         ///< a solid loses what it has in common with another
  solidify,         ///< surfaces become a Solid
  imprint,          ///< a polygon is cut along the line where another surface meets it
  set_aside,        ///< a surface that bounds nothing leaves the solid, and stays beside it
  drop_link,        ///< a link that leads nowhere goes from a solid that is whole without it
};

constexpr std::array<std::string_view, 19> step_names{
    "drop_degenerate", "split_edge", "weld",    "drop_hidden", "fill",     "use_surface", "cut",
    "rebuild",         "turn",       "unite",   "part_edge",   "new_part", "share_wall",  "move_clear",
    "subtract",        "solidify",   "imprint", "set_aside",   "drop_link"};
constexpr std::string_view name_of(Step step) { return step_names[static_cast<size_t>(step)]; }

}  // namespace v3d
