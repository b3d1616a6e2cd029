#pragma once

#include "repair/sketch.h"

/// What is wrong between valid solids. After a setback the sketches are half changed, and of no use.
namespace v3d::repair {

/// 501 to 503 within one primitive.
std::optional<Setback> mend_composites(const Workshop& workshop, Sketch& sketch);

/// 601 between the solids that one building has at one LoD.
std::optional<Setback> mend_parts(const Workshop& workshop, std::span<Sketch> sketches);

}  // namespace v3d::repair
