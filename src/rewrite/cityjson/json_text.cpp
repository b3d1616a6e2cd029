#include "rewrite/cityjson/json_text.h"

#include <algorithm>

namespace v3d {

Members members_of(std::string_view text, std::optional<Extent> object) {
  Members members;
  if (!object || text[object->begin] != '{') return members;
  JsonCursor cursor(text, *object);
  cursor.members([&](std::string key) { members.emplace_back(std::move(key), cursor.skip()); });
  return members;
}

std::optional<Extent> member_among(std::string_view text, const Members& members, std::string_view key) {
  const auto found = std::ranges::find_if(members, [&](const auto& member) { return member.first == key; });
  if (found == members.end() || slice(text, found->second) == "null") return std::nullopt;
  return found->second;
}

std::optional<Extent> member_of(std::string_view text, std::optional<Extent> object, std::string_view key) {
  return member_among(text, members_of(text, object), key);
}

std::optional<uint64_t> position_named(std::string_view value) {
  constexpr int most_digits = 18;
  const auto number = parse_decimal(value);
  if (!number || number->digits < 0 || number->exponent < 0 || !is_below_power(*number, most_digits))
    return std::nullopt;
  return static_cast<uint64_t>(scaled(*number, 0));
}

std::string edited(std::string_view text, std::optional<Extent> object, const JsonEdit& edit) {
  return write_string([&](Output& output) { edit.apply(output, slice(text, object.value_or(Extent{}))); });
}

ListLayout ListLayout::of(std::string_view text, std::optional<Extent> list) {
  if (!list || text[list->begin] != '[') return {};
  JsonCursor cursor(text, *list);
  if (!cursor.enter('[', ']')) return {};
  const Extent first = cursor.skip();
  const std::string opening(slice(text, {list->begin, first.begin}));
  return {opening,
          cursor.advance(']') ? std::string(slice(text, {first.end, cursor.offset()})) : "," + opening.substr(1),
          std::string(slice(text, {text.find_last_not_of(" \t\r\n", list->end - 2) + 1, list->end})), first};
}

std::string ListLayout::joined(std::span<const std::string> elements) const {
  if (elements.empty()) return "[]";
  std::string list = opening + elements[0];
  for (const std::string& element : elements.subspan(1)) list.append(comma).append(element);
  return list + closing;
}

std::string extended(std::string_view text, std::optional<Extent> list, std::span<const std::string> more) {
  const ListLayout layout = ListLayout::of(text, list);
  if (!list || !layout.first) return layout.joined(more);
  std::string longer(slice(text, {list->begin, list->end - layout.closing.size()}));
  for (const std::string& element : more) longer.append(layout.comma).append(element);
  return longer + layout.closing;
}

}  // namespace v3d
