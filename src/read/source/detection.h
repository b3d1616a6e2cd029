#pragma once

#include "read/reader.h"

/// Tells formats apart by their content.
namespace v3d {

/// The reader for whatever the document holds. Throws a Failure if it is empty or in no known format. The settings
/// must outlive the reader and its tasks.
Reader open_reader(const SourcePtr& source, const Settings& settings);

/// The format of a mesh that can be read as one shell, if its content shows one; else `unknown_format`.
const Format& mesh_format_of(Probe& document);

/// The first character that is not white space, or 0.
char opening_of(std::string_view text);

bool mentions_any(std::string_view text, std::initializer_list<std::string_view> words);

}  // namespace v3d
