#pragma once

#include "read/builder.h"
#include "read/gml/xml_tree.h"
#include "read/source/source.h"

/// What the GML reader need not read, with --lod, --id or --type.
namespace v3d {

/// Whether a feature of this type, or anything in it, has an id and a type that are wanted.
bool may_hold_wanted_names(const Element& root, std::string_view type, const Source& source, const Settings& settings);

/// Whether a property, whose name gives `lod`, is left out with all that it holds or links to.
bool skips_property(FeatureBuilder& builder, const Element& property, std::string_view lod, Index object,
                    bool in_boundary);

/// Gives each primitive its position among those of its object, in which those that were skipped count too.
void number_primitives(Feature& feature);

}  // namespace v3d
