#pragma once

#include "read/reader.h"

/// Tells formats apart by their content.
namespace v3d {

/// The reader for whatever the document holds. Throws a Failure if it is empty or in no known format. The settings
/// must outlive the reader and its jobs.
Reader open_reader(const SourcePtr& source, const Settings& settings);

/// Whether a file found in a folder or an archive may be a model, going by its first bytes and its name.
bool may_be_model(std::string_view head, std::string_view name);

}  // namespace v3d
