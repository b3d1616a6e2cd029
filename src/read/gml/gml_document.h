#pragma once

#include "read/reader.h"

namespace v3d {

/// The reader for an XML document: CityGML, IndoorGML or any other GML.
Reader open_gml(const SourcePtr& source, const Settings& settings);

}  // namespace v3d
