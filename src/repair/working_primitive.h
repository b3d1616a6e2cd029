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

}  // namespace v3d::repair
