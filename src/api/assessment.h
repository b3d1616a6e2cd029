#pragma once

#include "report/results.h"
#include "val3dity/validator.h"

/// A contract's rulings and a comparison, in the types of the library's callers.
namespace val3dity {

std::optional<Acceptance> acceptance_of(const v3d::Results& results);
std::optional<Comparison> comparison_of(const v3d::Results& results);

}  // namespace val3dity
