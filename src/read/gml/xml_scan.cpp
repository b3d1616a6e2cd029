#include "read/gml/xml_scan.h"

#include <fmt/format.h>

#include <algorithm>

#include "system/encoding.h"
#include "system/processor.h"

namespace v3d {
namespace {

constexpr size_t none = std::string_view::npos;

Offset after(std::string_view text, Offset from, std::string_view closing, Offset start) {
  const size_t at = text.find(closing, from);
  if (at == none)
    throw_corrupt(fmt::format("the XML ends early: {} is missing for what starts here", in_quotes(closing)), start);
  return at + closing.size();
}

/// The end of a tag or declaration. Quoted values may hold '>'. A DOCTYPE is taken to end at the '[' of its
/// internal subset, whose declarations are then passed over one by one. A tag with a quote that is not closed ends
/// where the next starts, so that the rest of the document is not read with its quotes exchanged.
Offset markup_end(std::string_view text, Offset start) {
  const bool is_declaration = text.substr(start, 2) == "<!";
  for (Offset at = start + 1; at < text.size(); ++at) {
    const char c = text[at];
    // Most of a tag is letters, and none of those matters.
    if (c > '[') continue;
    if (c == '>' || (c == '[' && is_declaration)) return at + 1;
    if (c != '"' && c != '\'') continue;
    const size_t closing = text.find(c, at + 1);
    if (!is_declaration && (closing >= text.size() - 1 || !ends_name(text[closing + 1]))) {
      if (const size_t next = text.substr(0, closing).find('<', at); next != none) return next;
    }
    if (closing == none)
      throw_corrupt(fmt::format("the XML ends early: {} is missing for what starts here", in_quotes({&c, 1})), start);
    at = closing;
  }
  throw_corrupt("the XML ends early, in a tag that starts here", start);
}

/// The next '<' that starts a tag.
size_t next_bracket(std::string_view text, Offset at) {
  while ((at = text.find('<', at)) != none) {
    const char second = at + 1 < text.size() ? text[at + 1] : '\0';
    if (second == '?') {
      at = after(text, at + 2, "?>", at);
    } else if (second != '!') {
      return at;
    } else if (text.substr(at, 4) == "<!--") {
      at = after(text, at + 4, "-->", at);
    } else {
      at = text.substr(at, 9) == "<![CDATA[" ? after(text, at, "]]>", at) : markup_end(text, at);
    }
  }
  return none;
}

constexpr size_t scanned_block = 64;

/// The first block from `at` on in which a comment or the like starts, or a tag whose name starts with `initial`; or
/// else where no whole one is left.
VAL3DITY_WIDEST_VECTORS Offset first_block_with(std::string_view text, Offset at, char initial) {
  for (; at + scanned_block + 2 <= text.size(); at += scanned_block) {
    uint8_t any = 0;
    for (size_t i = 0; i < scanned_block; ++i) {
      const auto is = [&](size_t ahead, char c) { return static_cast<uint8_t>(text[at + i + ahead] == c ? 0xFF : 0); };
      any |= is(0, '<') & (is(1, initial) | is(1, '!') | is(1, '?') | (is(1, '/') & is(2, initial)));
    }
    if (any != 0) break;
  }
  return at;
}

/// The first block from `at` on that has an equals sign, the start of a comment or the like, or these two letters; or
/// else where no whole one is left.
VAL3DITY_WIDEST_VECTORS Offset first_block_with_attribute(std::string_view text, Offset at, char first, char second) {
  for (; at + scanned_block + 1 <= text.size(); at += scanned_block) {
    uint8_t any = 0;
    for (size_t i = 0; i < scanned_block; ++i) {
      const auto is = [&](size_t ahead, char c) { return static_cast<uint8_t>(text[at + i + ahead] == c ? 0xFF : 0); };
      any |= is(0, '=') | (is(0, '<') & (is(1, '!') | is(1, '?'))) | (is(0, first) & is(1, second));
    }
    if (any != 0) break;
  }
  return at;
}

/// As next_bracket, but passes over tags whose names do not start with `initial`.
size_t next_bracket(std::string_view text, Offset at, char initial) {
  for (at = first_block_with(text, at, initial); (at = text.find('<', at)) != none; ++at) {
    const char first = text.size() - at < 3 ? initial : text[at + (text[at + 1] == '/' ? 2 : 1)];
    if (first == initial || first == '!' || first == '?') return next_bracket(text, at);
  }
  return none;
}

/// Most tags are a name alone, and so end at the first character that no name has.
std::optional<Tag> bare_tag_at(std::string_view text, Offset at) {
  const bool closes = text.substr(at + 1).starts_with('/');
  const std::string_view rest = text.substr(at + (closes ? 2 : 1));
  const auto* end = std::ranges::find_if(rest, [](char c) { return c <= '>' && (c < '-' || c == '/' || c == '>'); });
  if (end == rest.end() || *end != '>') return std::nullopt;
  return Tag{closes ? Tag::Kind::closing : Tag::Kind::opening, {rest.begin(), end}, {text.begin() + at, end + 1}, at};
}

Tag tag_at(std::string_view text, Offset at) {
  if (const std::optional<Tag> bare = bare_tag_at(text, at)) return *bare;
  Tag tag{.name = {}, .text = text.substr(at, markup_end(text, at) - at), .begin = at};
  if (tag.text[1] == '/') {
    tag.kind = Tag::Kind::closing;
  } else if (tag.text.ends_with("/>")) {
    tag.kind = Tag::Kind::empty;
  }
  const std::string_view rest = tag.text.substr(tag.kind == Tag::Kind::closing ? 2 : 1);
  tag.name = {rest.begin(), std::ranges::find_if(rest, ends_name)};
  return tag;
}

}  // namespace

std::optional<Tag> next_tag(std::string_view text, Offset at) {
  at = next_bracket(text, at);
  return at == none ? std::nullopt : std::optional(tag_at(text, at));
}

Offset past_bare_tags(std::string_view text, Offset at, std::string_view name) {
  constexpr size_t furthest = size_t{1} << 20;
  const Offset block = first_block_with_attribute(text.substr(0, at + furthest), at, name.at(0), name.at(1));
  // The tag that matters may start before that block.
  const size_t last = slice(text, {at, block}).rfind('<');
  return last == none ? at : at + last;
}

Offset element_end(std::string_view text, const Tag& opening, bool never_nests) {
  if (opening.kind == Tag::Kind::empty) return opening.end();
  const std::string_view name = opening.name;
  const char initial = name.empty() ? '>' : name[0];
  size_t depth = 1;
  for (Offset at = opening.end(); (at = next_bracket(text, at, initial)) != none && at + name.size() + 2 < text.size();
       ++at) {
    const Offset start = at + (text[at + 1] == '/' ? 2 : 1);
    if (text.substr(start, name.size()) != name || !ends_name(text[start + name.size()])) continue;
    const Tag tag = tag_at(text, at);
    if (tag.kind == Tag::Kind::closing && --depth == 0) return tag.end();
    if (tag.kind != Tag::Kind::closing && never_nests) return at;
    if (tag.kind == Tag::Kind::opening) ++depth;
  }
  throw_corrupt(
      fmt::format("the element {} that starts here is never closed; the file may be cut short", in_quotes(name)),
      opening.begin);
}

Extent extent_of_element(std::string_view text, Offset at) {
  REQUIRE(text[at] == '<');
  return {at, element_end(text, tag_at(text, at))};
}

void for_each_attribute(std::string_view tag, const std::function<void(std::string_view, std::string_view)>& visit) {
  for (size_t equals = tag.find('='); equals != none;) {
    const size_t opening = tag.find_first_of("\"'", equals);
    const size_t closing = opening == none ? none : tag.find(tag[opening], opening + 1);
    if (closing == none) return;
    size_t end = equals;
    while (end > 0 && is_xml_space(tag[end - 1])) --end;
    size_t begin = end;
    while (begin > 0 && !is_xml_space(tag[begin - 1])) --begin;
    visit(tag.substr(begin, end - begin), tag.substr(opening + 1, closing - opening - 1));
    tag.remove_prefix(closing + 1);
    equals = tag.find('=');
  }
}

std::string_view attribute_in(std::string_view tag, std::string_view local_name) {
  std::string_view result;
  for_each_attribute(tag, [&](std::string_view name, std::string_view value) {
    if (local_part(name) == local_name && !name.starts_with("xmlns")) result = value;
  });
  return result;
}

std::string_view id_attribute_in(std::string_view tag) {
  std::string_view id;
  for_each_attribute(tag, [&](std::string_view name, std::string_view value) {
    const bool has_prefix = name.ends_with(":id") && name != "xmlns:id";
    if (has_prefix || (id.empty() && (name == "id" || name == "fid"))) id = value;
  });
  return id;
}

}  // namespace v3d
