#pragma once

#include <string>

#include "model/repair.h"

namespace v3d {

/// What a step did, as a clause without a capital or a full stop.
std::string description_of(Step step);

/// Why something was left, in the same form.
std::string description_of(Obstacle obstacle);

}  // namespace v3d
