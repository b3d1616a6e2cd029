#pragma once

#include <functional>

#include "repair/working_shell.h"

namespace v3d::repair {

/// Moves the vertices of a closed shell so that each face comes forward by about its offset, or draws back if that is
/// negative.
void offset_faces(const RepairContext& context, WorkingShell& shell, const std::function<double(FaceIndex)>& offset_of,
                  Step step);

}  // namespace v3d::repair
