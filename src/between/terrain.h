#pragma once

#include <map>
#include <vector>

#include "between/amendment.h"
#include "between/ground_contact.h"
#include "model/settings.h"
#include "system/bytes.h"

namespace v3d {

/// 621 and 622 for buildings against a TIN. Both wait on disk; memory holds a box for each patch of triangles.
class Terrain {
 public:
  /// Stands for the file of a terrain that serves all inputs.
  static constexpr Index all_files = no_index;

  /// Sorts triangles so that those near each other in the list are near each other on the map.
  static void sort_into_patches(std::vector<MapTriangle>& triangles);

  void add_triangles(Index file, std::span<const MapTriangle> sorted);
  void add_building(const Subject& subject, const std::vector<GroundContact>& contacts);

  /// Returns, by file, how many buildings have no terrain under them.
  std::map<Index, uint64_t> finish(const Settings& settings, const Amend& amend);

 private:
  struct Patches {
    std::vector<Box> boxes;
    std::vector<uint64_t> offsets;
  };
  Bytes store_;
  std::map<Index, Patches> patches_;
  std::map<Index, std::vector<uint64_t>> buildings_;
};

}  // namespace v3d
