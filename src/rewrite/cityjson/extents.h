#pragma once

#include "model/repaired_geometry.h"

namespace v3d {

/// How far a mended primitive reaches beyond the box of the old one. The other sides are those of an empty box.
Box reach_of(const Feature& feature, const RepairedPrimitive& repaired);

/// A "geographicalExtent" that holds the reach too; none if the old one does, or is no such list. It is never made
/// smaller, since it may have been wide on purpose.
std::optional<std::string> widened(std::string_view text, std::optional<Extent> extent, const Box& reach);

}  // namespace v3d
