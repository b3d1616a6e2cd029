#pragma once

#include "model/attribute.h"
#include "read/json/json_index.h"

namespace v3d {

/// Adds the value at the cursor under `path`, or if it is an object or a list, all values within it. Requires JSON that
/// has been checked, and so is not nested beyond the limit.
void add_json_attributes(JsonCursor& cursor, std::string_view text, const std::string& path,
                         std::vector<Attribute>& attributes);

/// The same for each member of what an object has under `key`, unless `attributes` is null.
void add_members_as_attributes(const JsonIndex& object, std::string_view key, std::vector<Attribute>* attributes);

}  // namespace v3d
