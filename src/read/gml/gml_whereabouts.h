#pragma once

#include "read/builder.h"
#include "read/gml/xml_scope.h"

namespace v3d {

/// Places a feature that has no points by what its text has: its envelope, or else any coordinates in it, such as those
/// of an address or of surfaces that were left out. The text need not be well-formed.
void place_by_text(std::string_view text, Extent element, const XmlScope& scope, FeatureBuilder& builder);

}  // namespace v3d
