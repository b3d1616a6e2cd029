#pragma once

#include <deque>
#include <string_view>
#include <vector>

#include "model/provenance.h"
#include "read/source/source.h"

namespace v3d {

/// Which appearances of a CityGML document name which polygons and rings. They may stand anywhere in it, so the whole
/// document is scanned.
class GmlAppearances {
 public:
  explicit GmlAppearances(const Source& source);

  /// The `target` elements that name a polygon, or the `textureCoordinates` of a ring, in file order.
  [[nodiscard]] std::vector<Styling> of(std::string_view id) const;

 private:
  struct Entry {
    uint64_t hash;  ///< of the id, whose text would keep its page in memory
    Offset element;
  };
  void scan();

  const Source& source_;
  std::deque<Entry> entries_;
  std::deque<std::pair<Offset, std::string_view>> themes_;  ///< with where each appearance starts
};

}  // namespace v3d
