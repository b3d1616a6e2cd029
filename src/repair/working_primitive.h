#pragma once

#include "repair/audit/audit.h"
#include "repair/outcome.h"

namespace v3d::repair {

/// One primitive while its feature is being repaired.
struct WorkingPrimitive {
  Index primitive = 0;
  PrimitiveType type = PrimitiveType::solid;  ///< as which it will be written
  ShellConstraints constraints{};
  std::vector<Solid> bodies{};
  Faces loose{};
  History history{};
  Audit audit{};  ///< of all this against the input, once it has been made
  bool was_valid = false;
  bool is_valid = false;
  bool may_have_parts = false;
  bool follows_solid = false;  ///< it is a surface, and polygons of it have changed with their equals in a solid

  /// It differs from the input.
  [[nodiscard]] bool is_changed() const { return follows_solid || !history.steps.empty(); }

  /// Puts the first body of an outcome in the place of one of its own, or else a body without shells. The others come
  /// last, as members or as parts.
  void replace(size_t body, Outcome outcome, std::optional<Code> code);

  void drop_empty_bodies() {
    std::erase_if(bodies, [](const Solid& body) { return body.shells.empty(); });
  }
};

/// Numbers the new parts of each object, so that a body which stands apart in several LoDs is one part in all of them.
/// Bodies are taken for the same by their place on the map. So the body that stays with the object is the same too,
/// even if it is not the largest in each LoD.
void number_new_parts(const RepairContext& context, std::span<WorkingPrimitive> primitives);

// What is wrong between valid solids. After a failure the primitives are half changed, and of no use.

/// 501 to 503 within one primitive.
std::optional<RepairFailure> repair_composites(const RepairContext& context, WorkingPrimitive& working);

/// 601 between the solids that one building has at one LoD.
std::optional<RepairFailure> repair_parts(const RepairContext& context, std::span<WorkingPrimitive> primitives);

}  // namespace v3d::repair
