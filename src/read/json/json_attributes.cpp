#include "read/json/json_attributes.h"

namespace v3d {

void add_json_attributes(JsonCursor& cursor, std::string_view text, const std::string& path,
                         std::vector<Attribute>& attributes) {
  const Offset offset = cursor.offset();
  if (cursor.peek() == '{') {
    cursor.members([&](const std::string& key) {
      add_json_attributes(cursor, text, path.empty() ? key : path + "/" + key, attributes);
    });
  } else if (cursor.peek() == '[') {
    cursor.elements([&] { add_json_attributes(cursor, text, path, attributes); });
  } else if (cursor.peek() == '"') {
    attributes.push_back({path, cursor.string(), offset});
  } else if (const std::string_view word = slice(text, cursor.skip()); word != "null") {
    attributes.push_back({path, std::string(word), offset});
  }
}

void add_members_as_attributes(const JsonIndex& object, std::string_view key, std::vector<Attribute>* attributes) {
  const std::optional<Extent> members = attributes == nullptr ? std::nullopt : object.find(key);
  if (!members) return;
  JsonCursor cursor(object.text, *members);
  if (cursor.peek() == '{') add_json_attributes(cursor, object.text, {}, *attributes);
}

}  // namespace v3d
