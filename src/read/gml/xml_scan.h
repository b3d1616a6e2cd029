#pragma once

#include <functional>
#include <optional>
#include <string_view>

#include "model/feature.h"

/// Finds tags in XML text without parsing it, so that a document can be cut into pieces for a parser. Comments,
/// CDATA, processing instructions and the DOCTYPE are passed over. Throws a Failure where the text ends early.
namespace v3d {

struct Tag {
  enum class Kind : uint8_t { opening, closing, empty };
  Kind kind = Kind::opening;
  std::string_view name;  ///< with its prefix
  std::string_view text;  ///< from '<' to '>'
  Offset begin = 0;

  [[nodiscard]] Offset end() const { return begin + text.size(); }
};

inline bool is_xml_space(char c) { return c == ' ' || c == '\n' || c == '\t' || c == '\r'; }
inline bool ends_name(char c) { return is_xml_space(c) || c == '>' || c == '/'; }
inline std::string_view local_part(std::string_view name) {
  const auto* colon = std::ranges::find(name, ':');
  return colon == name.end() ? name : std::string_view(colon + 1, name.end());
}

/// The first tag at or after `at`.
std::optional<Tag> next_tag(std::string_view text, Offset at);

/// A place from which to look for the next tag that has attributes or this local name. It passes over no such tag, and
/// quickly over most others. Requires that `at` is outside all markup.
Offset past_bare_tags(std::string_view text, Offset at, std::string_view name);

/// Where the element that `opening` starts ends. Only tags of the same name are looked at, so damage inside it
/// stays inside. An element that `never_nests` and lacks its closing tag ends where the next of its name starts.
Offset element_end(std::string_view text, const Tag& opening, bool never_nests = false);

/// The element whose opening tag is at `at`. Requires that there is one.
Extent extent_of_element(std::string_view text, Offset at);

/// Calls `visit(name, value)` for each attribute in the text of a tag. Escapes in values are left as they are.
void for_each_attribute(std::string_view tag, const std::function<void(std::string_view, std::string_view)>& visit);

/// The value of the attribute with this local name; empty if there is none.
std::string_view attribute_in(std::string_view tag, std::string_view local_name);

/// The same for the id of an element, as XmlTree chooses it.
std::string_view id_attribute_in(std::string_view tag);

}  // namespace v3d
