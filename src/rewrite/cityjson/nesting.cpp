#include "rewrite/cityjson/nesting.h"

#include <fmt/format.h>

namespace v3d {

Nesting::Nesting(std::string_view text, std::optional<Extent> old, PrimitiveType type) {
  for (int level = has_member_solids(type) ? 4 : is_volume(type) ? 3 : 2; level >= 0; --level) {
    levels_[level] = ListLayout::of(text, old);
    old = levels_[level].first;
  }
}

std::string Nesting::geometry(PrimitiveType type, std::span<const RepairedSolid> solids,
                              std::span<const std::string> values) const {
  if (!has_member_solids(type) && (solids.size() != 1 || (!is_volume(type) && solids[0].shells.size() != 1)))
    throw_unsupported(fmt::format("a {} cannot hold the bodies that it would become", name_of(type)));
  std::vector<std::string> lists;
  for (const RepairedSolid& solid : solids) {
    std::vector<std::string> shells;
    for (const RepairedShell& shell : solid.shells) {
      shells.push_back(levels_[2].joined(values.first(shell.polygons.size())));
      values = values.subspan(shell.polygons.size());
    }
    lists.push_back(is_volume(type) ? levels_[3].joined(shells) : shells[0]);
  }
  return has_member_solids(type) ? levels_[4].joined(lists) : lists[0];
}

void require_parallel(std::string_view text, std::optional<Extent> values, const Primitive& primitive, bool has_rings) {
  if (!values) return;
  const auto require = [&](bool fits, Extent value) {
    if (!fits && slice(text, value) != "null")
      throw_unsupported("its semantics, materials or textures are not nested as its boundaries are, and would be lost",
                        value.begin);
  };
  const auto at_most = [&](size_t count, Extent list) {
    std::vector<Extent> elements = elements_of(text, list);
    require(text[list.begin] == '[', list);
    for (; elements.size() > count; elements.pop_back()) require(false, elements.back());
    return elements;
  };
  const auto solids =
      has_member_solids(primitive.type) ? at_most(primitive.solids.size(), *values) : std::vector{*values};
  for (size_t s = 0; s < solids.size(); ++s) {
    const std::vector<Shell>& given = primitive.solids[s].shells;
    const auto shells = is_volume(primitive.type) ? at_most(given.size(), solids[s]) : std::vector{solids[s]};
    for (size_t h = 0; h < shells.size(); ++h) {
      for (const Extent polygon : at_most(given[h].polygons.count, shells[h])) {
        require((text[polygon.begin] == '[') == has_rings, polygon);
        for (const Extent ring : elements_of(text, polygon)) require(text[ring.begin] == '[', ring);
      }
    }
  }
}

}  // namespace v3d
