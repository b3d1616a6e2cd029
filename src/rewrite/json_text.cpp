#include "rewrite/json_text.h"

#include <algorithm>
#include <set>
#include <utility>
#include <vector>

#include "report/json_writer.h"

namespace v3d {

JsonEdit& JsonEdit::change(std::string key, Rewrite rewrite) {
  changes_[std::move(key)] = {std::move(rewrite), false};
  return *this;
}

JsonEdit& JsonEdit::set(std::string key, Rewrite rewrite) {
  changes_[std::move(key)] = {std::move(rewrite), true};
  return *this;
}

JsonEdit& JsonEdit::set(std::string key, std::string value) {
  return set(std::move(key), [value = std::move(value)](Output& output, std::string_view /*old*/) { output << value; });
}

void JsonEdit::apply(Output& output, std::string_view object) const {
  if (object.empty() || object == "null") object = "{}";
  std::vector<std::pair<const MemberEdit*, Extent>> found;
  std::set<std::string> present;
  Offset last_end = 0;
  try {
    JsonCursor cursor(object);
    last_end = cursor.offset() + 1;
    cursor.members([&](const std::string& key) {
      const Extent value = cursor.skip();
      if (const auto change = changes_.find(key); change != changes_.end()) found.emplace_back(&change->second, value);
      present.insert(key);
      last_end = value.end;
    });
  } catch (const Failure&) {
    output << object;
    return;
  }
  Offset at = 0;
  for (const auto& [change, value] : found) {
    output << slice(object, {at, value.begin});
    change->rewrite(output, slice(object, value));
    at = value.end;
  }
  output << slice(object, {at, last_end});
  for (const auto& [key, change] : changes_) {
    if (!change.adds || !present.insert(key).second) continue;
    JsonWriter(output << (present.size() > 1 ? "," : "")).key(key);
    change.rewrite(output, {});
  }
  output << object.substr(last_end);
}

void rewrite_members(Output& output, std::string_view object, const std::function<bool(std::string_view)>& keeps,
                     const std::function<void(const std::string&, std::string_view)>& rewrite) {
  JsonCursor cursor(object);
  Offset start = cursor.offset() + 1;
  bool first = true;
  output << "{";
  cursor.members([&](const std::string& key) {
    const Extent value = cursor.skip();
    if (keeps(slice(object, value))) {
      output << (std::exchange(first, false) ? "" : ",") << slice(object, {start, value.begin});
      rewrite(key, slice(object, value));
    }
    start = cursor.offset() + 1;
  });
  output << object.substr(object.find_last_not_of(" \t\r\n", object.size() - 2) + 1);
}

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
