#pragma once

#include <algorithm>

#include "model/codes.h"

/// The measure of an overlap is its depth: the side of the largest axis-aligned cube inside both solids. An
/// overlap passes with --overlap_tol t exactly if its depth is at most 2t.
namespace v3d {

inline bool is_overlap(Code code) {
  return code == Code::intersection_solids || code == Code::buildingparts_overlap || code == Code::features_overlap ||
         code == Code::cells_overlap;
}

/// A reported depth is never too large, and too small by at most this much of the file's unit, or this share.
constexpr double depth_accuracy = 0.001;
constexpr double depth_share = 0.02;

inline double greatest_depth(double reported) { return reported + std::max(depth_accuracy, reported * depth_share); }

}  // namespace v3d
