#pragma once

#include <optional>
#include <span>

#include "rewrite/gml/shapes.h"

namespace v3d::gml {

/// The numbers of a ring's texture coordinates as they are spelt: two for each corner.
using TextureWords = std::vector<std::string>;

TextureWords words_of(const XmlNode& element);

/// Those of a new ring, closed, from those of each ring of its origin. None if a corner that it needs has none.
std::optional<std::string> blended(const PieceRing& ring, std::span<const TextureWords> of_origin);

/// A TexturedSurface has one list for all the corners of its base. Makes that fit the base that it has now, and throws
/// a Failure if that is more than a polygon.
void refit_simple_textures(Workspace& workspace, const PlannedShape& textured);

}  // namespace v3d::gml
