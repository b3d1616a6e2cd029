#include "rewrite/json_edit.h"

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
  std::vector<std::pair<const Change*, Extent>> found;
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

void rewrite_elements(Output& output, std::string_view array, const std::function<void(std::string_view)>& rewrite) {
  std::vector<Extent> elements;
  try {
    JsonCursor cursor(array);
    cursor.elements([&] { elements.push_back(cursor.skip()); });
  } catch (const Failure&) {
    elements.clear();
  }
  Offset at = 0;
  for (const Extent& element : elements) {
    output << slice(array, {at, element.begin});
    rewrite(slice(array, element));
    at = element.end;
  }
  output << array.substr(at);
}

}  // namespace v3d
