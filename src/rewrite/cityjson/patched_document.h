#pragma once

#include <functional>

#include "rewrite/cityjson/json_patch.h"
#include "rewrite/json_text.h"

namespace v3d {

/// Where the shared lists of a CityJSON object or CityJSONFeature stand.
struct DocumentLists {
  std::array<std::optional<Extent>, shared_list_count> lists{};
  std::optional<Extent> objects{};
  std::optional<Extent> templates{};
  std::optional<Extent> metadata{};

  DocumentLists(std::string_view text, const Members& members);
  [[nodiscard]] std::optional<Extent> operator[](SharedList list) const { return lists[static_cast<size_t>(list)]; }
};

/// Calls its argument with each patch, and may be asked again.
using EachJsonPatch = std::function<void(const std::function<void(const JsonPatch&)>&)>;

/// Adds the splices that give a document or line its patches. Their new entries follow the old ones, which other
/// features share and so stay as they are.
void splice_patches(const Source& source, const DocumentLists& document, const EachJsonPatch& each, Splices& splices);

}  // namespace v3d
