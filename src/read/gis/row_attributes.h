#pragma once

#include "model/attribute.h"
#include "model/table.h"

namespace v3d {

/// The cells of a feature's rows, which must have all of the layer's columns. What a later row repeats of the first
/// counts once. A cell of JSON gives the values within it, and one of bytes gives none.
std::vector<Attribute> attributes_in(std::span<const TableRow> rows, const TableLayer& layer);

}  // namespace v3d
