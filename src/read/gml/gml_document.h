#pragma once

#include "read/gml/xml_scope.h"
#include "read/reader.h"

namespace v3d {

/// Whether an element's children are members, or for featureMembers and WFS tuples, features.
bool is_gml_container(std::string_view local_name);

/// Calls `visit` with each stretch of a document that is read by itself, and the scope around it. Throws a Failure
/// where the document breaks off.
void for_each_gml_piece(const Source& source, const std::function<void(Extent, const ScopePtr&)>& visit);

bool is_indoorgml(Probe& document);
bool is_citygml_document(Probe& document);

/// The reader for CityGML, IndoorGML or any other GML. It refuses XML that is none of those.
Reader open_gml(const Format& format, Probe& document, const Settings& settings);

}  // namespace v3d
