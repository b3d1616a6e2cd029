#pragma once

#include "repair/outcome.h"

namespace v3d::repair {

/// Mends the shells of a body, and then what is wrong between them. The first body of the outcome stands for it.
/// `before` is what has been done to it so far; its notes are not repeated.
Outcome mend_solid(const Workshop& workshop, const Body& body, const History& before, const Brief& brief);

/// The same for what is left of a valid body without the space within `tool`, which faces outward.
Outcome subtract(const Workshop& workshop, const Body& body, std::span<const Face> tool, const History& before,
                 const Brief& brief);

}  // namespace v3d::repair
