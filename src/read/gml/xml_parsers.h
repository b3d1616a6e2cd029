#pragma once

#include "read/gml/xml_builder.h"

/// The two ways from the text of one element, which stands at `base` in its document, to a builder.
namespace v3d {

/// By pugixml. A text that is longer than `run` is parsed in runs of elements of about that size, so that the parser's
/// copy and nodes never take much memory. Throws a Failure if it is not well-formed.
void parse_xml(std::string_view text, Offset base, ElementBuilder& builder, size_t run = size_t{1} << 20);

/// A shortcut for XML as nearly all city models have it. It gives the same elements, apart from content that is only
/// space. It returns false at anything else, well-formed or not, and the builder is then of no use.
bool scan_plain_xml(std::string_view text, Offset base, ElementBuilder& builder);

}  // namespace v3d
