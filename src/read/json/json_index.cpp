#include "read/json/json_index.h"

#include <fmt/format.h>

#include <algorithm>

#include "read/json/json_check.h"
#include "system/encoding.h"

namespace v3d {
namespace {

void read_ids(JsonCursor& cursor, std::vector<std::string>& ids) {
  if (cursor.peek() == '"') return ids.push_back(cursor.string());
  if (cursor.peek() == '[') return cursor.elements([&] { ids.push_back(cursor.string()); });
  cursor.skip();
}

ObjectEntry index_object(JsonCursor& cursor, std::string id) {
  const JsonCursor start = cursor;
  ObjectEntry entry{.id = std::move(id), .extent = {cursor.offset()}};
  try {
    cursor.members([&](const std::string& key) {
      if (key == "type") {
        entry.type = cursor.string();
      } else if (key == "parents" || key == "parent") {
        read_ids(cursor, entry.parents);
      } else if (key == "children" || key == "Parts" || key == "Installations") {
        read_ids(cursor, entry.children);
      } else {
        cursor.skip();
      }
    });
    entry.extent.end = cursor.passed();
  } catch (const Failure& failure) {
    // If its brackets match, only this object is lost.
    entry.error = std::make_shared<Error>(failure.error());
    cursor = start;
    try {
      entry.extent = cursor.skip();
    } catch (const Failure&) {
      throw failure;
    }
  }
  return entry;
}

}  // namespace

JsonIndex::JsonIndex(std::string_view whole, Offset at, const std::function<void(JsonCursor&)>& pass_list,
                     const std::function<std::vector<Offset>(JsonCursor&)>& pass_vertices)
    : text(whole), extent{at, whole.size()} {
  JsonCursor cursor(text, at);
  try {
    cursor.members([&](std::string key) {
      const bool is_objects = key == "CityObjects" && cursor.peek() == '{';
      const bool is_vertices = key == "vertices" && cursor.peek() == '[';
      if ((is_objects || is_vertices || key == "features") && find(key))
        throw_corrupt(fmt::format(R"(the member "{}" occurs twice)", key), cursor.offset());
      members.emplace_back(std::move(key), Extent{cursor.offset(), text.size()});
      if (is_objects) {
        cursor.members([&](std::string id) { objects.push_back(index_object(cursor, std::move(id))); });
      } else if (is_vertices) {
        vertices = pass_vertices(cursor);
      } else if (pass_list && cursor.peek() == '[') {
        pass_list(cursor);
      } else {
        cursor.skip();
      }
      members.back().second.end = cursor.passed();
    });
    extent.end = cursor.passed();
  } catch (const Failure& failure) {
    breaks_off = failure.error();
  }
}

bool JsonIndex::has(std::string_view key) const {
  return std::ranges::any_of(members, [&](const auto& member) { return member.first == key; });
}

std::optional<Extent> JsonIndex::find(std::string_view key) const {
  const auto found = std::ranges::find(members, key, [](const auto& member) { return std::string_view(member.first); });
  if (found == members.end() || slice(text, found->second) == "null") return std::nullopt;
  return found->second;
}

std::string JsonIndex::string(std::string_view key) const {
  const auto value = find(key);
  if (!value) return {};
  JsonCursor cursor(text, *value);
  return cursor.peek() == '"' ? cursor.string() : to_utf8(slice(text, *value).substr(0, 200));
}

JsonIndex JsonIndex::object(std::string_view key) const {
  const std::optional<Extent> value = find(key);
  return value ? JsonIndex(text, value->begin) : JsonIndex("{}", 0);
}

void JsonIndex::require_whole() const {
  if (breaks_off) throw Failure(*breaks_off);
}

void JsonIndex::check_members_except(std::initializer_list<std::string_view> keys) const {
  for (const auto& [key, value] : members) {
    if (text[value.begin] != '"' && std::ranges::count(keys, key) == 0) check_json(text, value);
  }
}

std::vector<Extent> elements_of(std::string_view text, std::optional<Extent> value) {
  std::vector<Extent> elements;
  if (!value || text[value->begin] != '[') return elements;
  JsonCursor cursor(text, *value);
  cursor.elements([&] { elements.push_back(cursor.skip()); });
  return elements;
}

}  // namespace v3d
