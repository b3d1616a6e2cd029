#pragma once

#include <set>
#include <string>

#include "model/format.h"
#include "read/source/source.h"

namespace v3d {

/// The files that a model names by a path from its own folder: its images, its library objects, or the materials of an
/// OBJ. Their folders are parted by "/". `format` is the Reader's.
std::set<std::string> files_linked_by(const Source& source, const Format& format);

// As they stand in a document of each format.

std::vector<std::string> links_in_gml(const Source& source);
std::vector<std::string> links_in_cityjson(const Source& source);
std::vector<std::string> links_in_obj(const Source& source);

}  // namespace v3d
