#pragma once

#include <map>

#include "model/feature.h"
#include "rewrite/splices.h"

namespace v3d {

/// The lists of a document or line that geometry names by position.
enum class SharedList : uint8_t { vertices, template_vertices, texture_vertices };
constexpr size_t shared_list_count = 3;

struct NewEntry {
  Coordinates numbers{};  ///< a texture vertex has a third of zero
  SharedList list = SharedList::vertices;
};

/// What a Patch of CityJSON holds. The positions of its new entries depend on the other patches, so its text has their
/// positions in `entries`, each between two marks.
struct JsonPatch {
  static constexpr char mark = '\1';  ///< which JSON cannot hold

  Extent line{};                            ///< of a CityJSONFeature; empty for the document or the first line
  std::vector<Replacement> replacements{};  ///< each of a City Object or a template
  std::vector<NewEntry> entries{};
  Box reach{};  ///< only its sides at which geometry has grown beyond its old box
};

void fields(auto& io, JsonPatch& patch) { io(patch.line, patch.replacements, patch.entries, patch.reach); }

/// Adds entries to a patch, each once.
class NewEntries {
 public:
  explicit NewEntries(JsonPatch& patch) : entries_(patch.entries) {}

  /// What stands for its position in the text.
  std::string name_of(SharedList list, const Coordinates& numbers) {
    const auto [known, is_new] = positions_.try_emplace({list, spelled(numbers)}, entries_.size());
    if (is_new) entries_.push_back({{shortest(numbers[0]), shortest(numbers[1]), shortest(numbers[2])}, list});
    return JsonPatch::mark + std::to_string(known->second) + JsonPatch::mark;
  }

 private:
  std::vector<NewEntry>& entries_;
  std::map<std::pair<SharedList, std::string>, size_t> positions_;
};

}  // namespace v3d
