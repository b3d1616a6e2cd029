#include "read/linked_files.h"

#include <algorithm>
#include <utility>

#include "read/gml/gml_href.h"
#include "read/json/json_cursor.h"
#include "read/words.h"
#include "system/encoding.h"

namespace v3d {
namespace {

using Links = std::vector<std::string>;

/// Calls `visit` with the place after each occurrence. Only a stretch of the text stays in memory. The search is for
/// the word's end from its first capital on, since capitals are rare.
void after_each(const Source& source, std::string_view word, const auto& visit) {
  const auto* const capital = std::ranges::find_if(word, [](char c) { return c >= 'A' && c <= 'Z'; });
  const std::string_view end = capital == word.end() ? word : std::string_view(capital, word.end());
  for (size_t start = 0; start < source.text().size(); start += resident_bytes) {
    const std::string_view text = source.text().substr(0, start + resident_bytes + end.size() - 1);
    for (size_t at = text.find(end, start); at != std::string_view::npos; at = text.find(end, at + 1)) {
      if (text.substr(0, at + end.size()).ends_with(word)) visit(at + end.size());
    }
    if (text.size() < source.text().size()) source.release_pages();
  }
}

}  // namespace

/// What follows a closing tag is only white space, and names no file.
Links links_in_gml(const Source& source) {
  Links links;
  for (const std::string_view end_of_tag : {"imageURI>", "libraryObject>"}) {
    after_each(source, end_of_tag, [&](size_t at) {
      constexpr size_t longest_path = 4096;
      std::string_view content = source.text().substr(at, longest_path);
      content = content.substr(0, content.find_first_of("<>"));
      links.push_back(without_percent_escapes(without_references(source.decode(content))));
    });
  }
  return links;
}

Links links_in_cityjson(const Source& source) {
  Links links;
  after_each(source, R"("image")", [&](size_t at) {
    JsonCursor key(source.text(), at);
    if (key.peek() != ':') return;
    JsonCursor value(source.text(), key.offset() + 1);
    try {
      if (value.peek() == '"') links.push_back(without_percent_escapes(value.string()));
    } catch (const Failure&) {
      // A line that cannot be read is copied as it is, and has its error already.
      return;
    }
  });
  return links;
}

/// A statement may name several libraries, but programs also write one name that has spaces.
Links links_in_obj(const Source& source) {
  Links links;
  if (source.text().find("mtllib") == std::string_view::npos) return links;
  for (Words words(source.text()); words.next_line(); words.rest()) {
    if (words.word() != "mtllib") continue;
    std::string name;
    for (std::string_view word = words.word(); !word.empty(); word = words.word()) {
      name.append(name.empty() ? "" : " ").append(source.decode(word));
      if (extension_of(word) == ".mtl") links.push_back(std::exchange(name, {}));
    }
    links.push_back(name);
  }
  return links;
}

std::set<std::string> files_linked_by(const Source& source, const Format& format) {
  Links links = format.links == nullptr ? Links() : format.links(source);
  std::set<std::string> paths;
  for (std::string& link : links) {
    std::ranges::replace(link, '\\', '/');
    link.erase(0, link.find_first_not_of(" \t\r\n")).erase(link.find_last_not_of(" \t\r\n") + 1);
    const bool is_absolute = link.starts_with('/') || link.find(':') < link.find('/');
    if (!is_absolute && !extension_of(link).empty()) paths.insert(std::move(link));
  }
  return paths;
}

}  // namespace v3d
