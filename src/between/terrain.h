#pragma once

#include <map>
#include <vector>

#include "between/amendment.h"
#include "between/ground_contact.h"
#include "geometry/exact/box_tree.h"
#include "model/settings.h"
#include "system/bytes.h"

namespace v3d {

/// Where a store has the triangles of a TIN, a few neighbours at a time.
struct TinPatches {
  std::vector<Box> boxes;
  std::vector<uint64_t> offsets;

  void add(std::span<const MapTriangle> sorted, Bytes& store);
};

/// A TIN that serves all inputs.
struct SharedTin {
  Bytes store;
  TinPatches patches;
  BoxTree tree;
};

/// 621 and 622 for buildings against a TIN. Both wait on disk; memory holds a box for each patch of triangles.
class Terrain {
 public:
  /// Sorts triangles so that those near each other in the list are near each other on the map.
  static void sort_into_patches(std::vector<MapTriangle>& triangles);

  void add_triangles(Index file, std::span<const MapTriangle> sorted);
  void add_building(const Subject& subject, const std::vector<GroundContact>& contacts);

  /// Against `shared`, or if that is null against each file's own. Returns, by file, how many buildings have no terrain
  /// under them.
  std::map<Index, uint64_t> finish(const Settings& settings, const SharedTin* shared, const Amend& amend);

 private:
  Bytes store_;
  std::map<Index, TinPatches> patches_;
  std::map<Index, std::vector<uint64_t>> buildings_;
};

}  // namespace v3d
