#pragma once

#include "model/feature.h"
#include "read/gml/xml_scan.h"

/// What a server says of its own reply.
namespace v3d {

/// Whether an element among the members says that the server has failed part-way.
bool is_server_failure(std::string_view local_name);

/// The 901 for such an element, or for a reply that is nothing else, with the server's own words.
Failure server_failure(std::string_view text, Extent element, std::string_view meaning);

/// A note if the root says that the request matches more than it holds.
Notes notes_on_paging(const Tag& root);

}  // namespace v3d
