#pragma once

#include "repair/draft.h"

namespace v3d::repair {

/// Moves each vertex of a closed draft so that the faces at it draw back by about `depth`, or come forward if that is
/// negative.
void shrink(const Workshop& workshop, Draft& draft, double depth, Step step);

}  // namespace v3d::repair
