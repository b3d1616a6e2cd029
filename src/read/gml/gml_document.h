#pragma once

#include "read/reader.h"

namespace v3d {

/// Whether an element's children are members, or for featureMembers and WFS tuples, features.
bool is_gml_container(std::string_view local_name);

/// The reader for an XML document: CityGML, IndoorGML or any other GML.
Reader open_gml(const SourcePtr& source, const Settings& settings);

}  // namespace v3d
