#pragma once

#include <algorithm>
#include <vector>

#include "model/error.h"

namespace v3d {

/// For --all_faults: where a polygon with a 203 or 204 may come to lie once it is flat.
struct Warp {
  Box box;       ///< on the grid
  double depth;  ///< how far it may move, in the file's unit
};

using Warps = std::vector<Warp>;

/// Whether an overlap is so shallow that a warp may be all there is to it, wherever that is.
inline bool is_as_shallow(const Error& error, const Warp& warp) { return error.measured.value_or(0) <= warp.depth; }

/// Whether a fault between two shells or solids, with its location on the grid, may be gone once their polygons are
/// flat.
inline bool may_come_from_warp(const Error& error, const Warps& of_one, const Warps& of_other) {
  const auto may_cause = [&](const Warp& warp) {
    return is_as_shallow(error, warp) && (!error.location || warp.box.meets({*error.location, *error.location}));
  };
  return std::ranges::any_of(of_one, may_cause) || std::ranges::any_of(of_other, may_cause);
}

}  // namespace v3d
