#include "rewrite/meshes/obj_layout.h"

#include <algorithm>

#include "read/words.h"
#include "rewrite/meshes/mesh_text.h"

namespace v3d {

std::string spelled(const ObjCorner& corner) {
  std::string text = " ";
  for (const ObjEntry& entry : corner) text.append(entry ? std::to_string(entry.position + 1) : "").append("/");
  return text.erase(text.find_last_not_of('/') + 1);
}

ObjLists::ObjLists(std::string_view whole) : text(whole) {
  for (Words words(text); words.next_line();) {
    const Offset start = words.offset();
    const std::string_view keyword = words.word();
    if (const auto* list = std::ranges::find(obj_lists, keyword); list != obj_lists.end())
      starts[list - obj_lists.begin()].push_back(start);
    has_materials |= keyword == "usemtl";
    if (keyword == "o") words.rest();
  }
}

uint64_t ObjLists::count_before(size_t list, Offset place) const {
  return std::ranges::lower_bound(starts[list], place) - starts[list].begin();
}

ObjEntry ObjLists::entry_named(size_t list, std::string_view number, Offset place) const {
  const int64_t value = parse_integer(number).value_or(0);
  const uint64_t position = value < 0 ? count_before(list, place) + value : value - 1;
  if (position >= starts[list].size()) return {};
  return {position, value < 0 ? ObjNaming::from_face : ObjNaming::from_start};
}

std::vector<std::string_view> ObjLists::words_of(size_t list, ObjEntry entry) const {
  return words_at(text, starts[list][entry.position] + obj_lists[list].size());
}

std::array<std::string_view, 3> numbers_of_corner(std::string_view corner) {
  std::array<std::string_view, 3> numbers{};
  for (std::string_view& number : numbers) {
    number = corner.substr(0, corner.find('/'));
    corner.remove_prefix(std::min(corner.size(), number.size() + 1));
  }
  return numbers;
}

ObjLayout layout_of(const Feature& feature, const ObjLists& lists) {
  const Provenance& known = provenance_of(feature);
  ObjLayout layout{.start = feature.primitives.at(0).offset};
  for (const PolygonIndex polygon : feature.primitives[0].solids.at(0).shells.at(0).polygons) {
    const PolygonSource& face = known.polygons[polygon];
    layout.faces.push_back({face.text, face.label, face.materials.empty() ? Extent{} : face.materials[0].text});
    for (const std::string_view word :
         words_at(lists.text, known.rings[feature.polygons[polygon].rings[0]].text.begin)) {
      const auto numbers = numbers_of_corner(word);
      ObjCorner& corner = layout.corners.emplace_back();
      for (size_t list = 0; list < corner.size(); ++list)
        corner[list] = lists.entry_named(list, numbers[list], face.text.begin);
    }
  }
  return layout;
}

}  // namespace v3d
