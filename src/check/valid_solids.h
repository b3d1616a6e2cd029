#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "check/context.h"
#include "check/rules.h"
#include "check/warp.h"
#include "geometry/solid/indexed_solid.h"

namespace v3d {

/// The valid solids of one feature, each with where it comes from. With --all_faults, also those that the plain
/// mending makes valid.
struct ValidSolids {
  struct Origin {
    Place place{};
    std::string lod{};
    Index object = 0;
    Offset offset = no_offset;
    Warps warps{};
  };
  std::vector<IndexedSolid> solids;
  std::vector<Origin> origins;
};

void fields(auto& io, ValidSolids::Origin& o) { io(o.place, o.lod, o.object, o.offset, o.warps); }

/// Keeps, of the overlaps between the solids of two primitives, the deepest.
class DeepestOverlaps {
 public:
  void add(Error error, const ValidSolids::Origin& a, const ValidSolids::Origin& b);
  [[nodiscard]] Errors errors() const;

  /// Once a primitive is past the limit of errors, it is enough that each of the others is named.
  [[nodiscard]] bool may_pass_over(const ValidSolids::Origin& a, const ValidSolids::Origin& b) const;

 private:
  std::map<std::pair<int, int>, Error> by_primitives_;
  std::map<int, size_t> counts_;
  size_t most_of_one_ = 0;
};

/// One error for each two primitives of the same LoD whose solids overlap by more than the tolerance. Only the pairs
/// that `must_keep_apart` picks take part.
using PairOfOrigins = std::function<bool(const ValidSolids::Origin&, const ValidSolids::Origin&)>;
Findings overlapping_parts(const Context& context, const ValidSolids& parts, const PairOfOrigins& must_keep_apart,
                           Code code);

}  // namespace v3d
