#pragma once

#include <deque>

#include "check/context.h"
#include "geometry/solid/indexed_solid.h"
#include "repair/face.h"

namespace v3d::repair {

using SolidPtr = std::shared_ptr<const IndexedSolid>;

/// Puts faces that are being repaired through the run's own checks.
///
/// It remembers its last answers on solids. Strategies pass through the same states, and a body is checked when it is
/// cured, again when it is held against its neighbour, and once more for each other neighbour. For one thread.
class TrialChecker {
 public:
  /// The context must outlive it.
  explicit TrialChecker(const Context& context) : context_(context) {}

  /// What the checks find in one shell or surface.
  Errors faults(std::span<const Face* const> faces, PrimitiveType type);
  Errors faults(std::span<const Solid> bodies, PrimitiveType type);

  /// Null unless the checks get as far as to compare it with others.
  SolidPtr solid_of(const Solid& body);

  /// Whether two solids have a 601 or a 501 between them.
  bool overlap(const SolidPtr& one, const SolidPtr& other);

 private:
  struct Answer {
    Errors errors{};
    SolidPtr solid{};
  };
  struct Overlap {
    SolidPtr::weak_type one;
    SolidPtr::weak_type other;
    bool is_there;
  };

  Answer check(Feature trial);

  const Context& context_;
  std::deque<std::pair<Feature, Answer>> solids_;  ///< the latest first
  size_t remembered_corners_ = 0;
  std::deque<Overlap> overlaps_;
};

}  // namespace v3d::repair
