#include "rewrite/cityjson/labels.h"

#include <algorithm>

namespace v3d {

std::optional<Extent> SemanticSurfaces::surface_named(Extent list, std::optional<Extent> value) {
  const std::vector<Extent>& surfaces = read_.elements_of(list);
  const auto position = position_named(slice(text_, value.value_or(Extent{})));
  return position && *position < surfaces.size() ? std::optional(surfaces[*position]) : std::nullopt;
}

std::string SemanticSurfaces::value_for(std::optional<Extent> list, Extent value) {
  const auto surface = list ? surface_named(*list, value) : std::nullopt;
  if (!list || !surface) return "null";
  return list == own_ ? std::string(slice(text_, value)) : std::to_string(copy(*list, *surface));
}

size_t SemanticSurfaces::copy(Extent list, Extent surface) {
  if (const auto known = copies_.find(surface.begin); known != copies_.end()) return known->second;
  if (!member_of(text_, surface, "parent") && !member_of(text_, surface, "children")) {
    const auto equal = std::ranges::find(kept_, slice(text_, surface), [&](Extent old) { return slice(text_, old); });
    if (equal != kept_.end()) return copies_[surface.begin] = equal - kept_.begin();
  }
  for (std::optional<Extent> next = surface; next && !copies_.contains(next->begin);
       next = surface_named(list, member_of(text_, next, "parent"))) {
    copies_[next->begin] = kept_.size() + added_.size();
    added_.push_back({list, *next});
  }
  return copies_[surface.begin];
}

std::string SemanticSurfaces::value_for(Semantic semantic) {
  if (semantic == Semantic::none || semantic == Semantic::other) return "null";
  if (!plain_.contains(semantic)) {
    const auto plain = std::ranges::find_if(kept_, [&](Extent old) {
      const JsonIndex surface(text_, old.begin);
      return surface.members.size() == 1 && surface.string("type") == name_of(semantic);
    });
    plain_[semantic] = plain == kept_.end() ? kept_.size() + added_.size() : plain - kept_.begin();
    if (plain == kept_.end()) added_.push_back({.semantic = semantic});
  }
  return std::to_string(plain_[semantic]);
}

std::string SemanticSurfaces::text_of(const Added& added) const {
  if (added.surface.empty()) return R"({"type":")" + std::string(name_of(added.semantic)) + "\"}";
  const std::vector<Extent>& others = read_.elements_of(added.list);
  const auto renumbered = [&](std::string_view value) {
    const uint64_t position = position_named(value).value_or(others.size());
    const auto known = position < others.size() ? copies_.find(others[position].begin) : copies_.end();
    return known == copies_.end() ? "null" : std::to_string(known->second);
  };
  JsonEdit edit;
  edit.change("parent", [&](Output& output, std::string_view old) { output << renumbered(old); });
  edit.change("children", [&](Output& output, std::string_view old) {
    std::vector<std::string> children;
    for (const Extent child : elements_of(old, Extent{0, old.size()}))
      children.push_back(renumbered(slice(old, child)));
    std::erase(children, "null");
    output << ListLayout::of(old, Extent{0, old.size()}).joined(children);
  });
  return edited(text_, added.surface, edit);
}

std::string SemanticSurfaces::list() const {
  std::vector<std::string> more(added_.size());
  std::ranges::transform(added_, more.begin(), [&](const Added& added) { return text_of(added); });
  return extended(text_, own_, more);
}

}  // namespace v3d
