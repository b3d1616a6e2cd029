#include <fmt/format.h>
#include <pugixml.hpp>

#include "read/gml/xml_parsers.h"
#include "system/encoding.h"

namespace v3d {
namespace {

/// Extents and tags are within its text.
class RunParser {
 public:
  RunParser(std::string_view text, Offset base, ElementBuilder& builder, size_t run)
      : text_(text), base_(base), builder_(builder), run_(run) {}

  void parse() {
    // The parser ends at a zero, which between the elements of a run would be no fault to it.
    const auto root =
        text_.size() > run_ && text_.find('\0') == std::string::npos ? tag_from(0, text_.size()) : std::nullopt;
    if (root && is_to_be_cut(*root, text_.size())) {
      add_in_runs(*root, text_.size(), 0);
    } else {
      add_run({0, text_.size()});
    }
  }

 private:
  /// Places what a scan throws in the document.
  template <class Scan>
  auto scanned(Offset end, const Scan& scan) const {
    try {
      return scan(text_.substr(0, end));
    } catch (const Failure& failure) {
      throw_corrupt(failure.what(), base_ + failure.error(0).offset);
    }
  }

  [[nodiscard]] std::optional<Tag> tag_from(Offset at, Offset end) const {
    return scanned(end, [at](std::string_view text) { return next_tag(text, at); });
  }

  /// Parses a copy of the text from `start` on, which may end otherwise.
  void load(pugi::xml_document& document, Offset start, std::string copy, unsigned more = 0) {
    start_ = start;
    copy_ = std::move(copy);
    // pugixml expands character references and the five predefined entities, and no others. Space between two
    // comments may part two numbers, so it is kept where there may be such.
    unsigned options = pugi::parse_cdata | pugi::parse_escapes | pugi::parse_embed_pcdata | more;
    if (copy_.find('!') != std::string::npos) options |= pugi::parse_ws_pcdata;
    const pugi::xml_parse_result result =
        document.load_buffer_inplace(copy_.data(), copy_.size(), options, pugi::encoding_utf8);
    if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
    if (!result)
      throw_corrupt(fmt::format("not well-formed XML: {}", result.description()), base_ + start + result.offset);
  }

  /// Where a piece of the copy stands in the text, unless the parser has changed it.
  std::string_view lasting(std::string_view piece) {
    if (piece.empty()) return {};
    const std::string_view given = text_.substr(start_ + (piece.data() - copy_.data()), piece.size());
    return given == piece ? given : builder_.keep_text(piece);
  }

  /// One or more elements side by side.
  void add_run(Extent run, unsigned options = 0) {
    pugi::xml_document document;
    load(document, run.begin, std::string(slice(text_, run)), options);
    add_children(document);
  }

  /// Returns whether any is an element.
  bool add_children(pugi::xml_node parent) {
    bool has_element = false;
    for (pugi::xml_node node = parent.first_child(); !node.empty(); node = node.next_sibling()) {
      if (node.type() != pugi::node_element) continue;
      has_element = true;
      open(node);
      builder_.close(add_children(node) ? std::string_view() : text_of(node));
    }
    return has_element;
  }

  void open(pugi::xml_node node) {
    for (pugi::xml_attribute attribute = node.first_attribute(); !attribute.empty();
         attribute = attribute.next_attribute())
      builder_.add_attribute(lasting(attribute.name()), lasting(attribute.value()));
    builder_.open(lasting(node.name()), base_ + start_ + (node.name() - copy_.data()) - 1);
  }

  std::string_view text_of(pugi::xml_node node) {
    if (node.first_child().empty()) return lasting(node.value());
    std::string text = node.value();
    for (const pugi::xml_node piece : node) text += piece.value();
    return builder_.keep_text(text);
  }

  [[nodiscard]] bool is_to_be_cut(const Tag& opening, Offset end) const {
    if (end - opening.begin <= run_ || opening.kind != Tag::Kind::opening) return false;
    // One that a stray quote has cut short is left to the parser, which refuses it.
    if (!opening.text.ends_with('>')) return false;
    const auto first = tag_from(opening.end(), end);
    return first && first->kind != Tag::Kind::closing;
  }

  /// The parser gets its opening tag as an empty element.
  void add_in_runs(const Tag& opening, Offset end, size_t depth) {
    // Each level scans all the text below it again, and the long lists of real documents lie less deep than this.
    constexpr size_t deepest_cut = 24;
    pugi::xml_document head;
    load(head, opening.begin, std::string(opening.text.substr(0, opening.text.size() - 1)) + "/>");
    open(head.first_child());
    Extent run{opening.end(), opening.end()};
    const auto end_run = [&](Offset at) {
      if (run.begin < at) add_run({run.begin, at}, pugi::parse_fragment);
      run.begin = at;
    };
    std::optional<Tag> tag = tag_from(run.end, end);
    for (; tag && tag->kind != Tag::Kind::closing; tag = tag_from(run.end, end)) {
      const Tag& child = *tag;
      const Offset child_end = scanned(end, [&](std::string_view text) { return element_end(text, child); });
      if (depth < deepest_cut && is_to_be_cut(child, child_end)) {
        end_run(child.begin);
        add_in_runs(child, child_end, depth + 1);
        run.begin = child_end;
      }
      run.end = child_end;
      if (run.end - run.begin > run_) end_run(run.end);
    }
    if (!tag)
      throw_corrupt(fmt::format("the element {} that starts here is never closed; the file may be cut short",
                                in_quotes(opening.name)),
                    base_ + opening.begin);
    end_run(tag->begin);
    const bool has_more = tag->text.find_last_not_of(" \t\r\n", tag->text.size() - 2) != 1 + tag->name.size();
    if (tag->name != opening.name || tag->end() != end || has_more || !tag->text.ends_with('>'))
      throw_corrupt(
          fmt::format("expected the end of {}, found that of {}", in_quotes(opening.name), in_quotes(tag->name)),
          base_ + tag->begin);
    builder_.close({});
  }

  std::string_view text_;
  Offset base_;
  ElementBuilder& builder_;
  size_t run_;
  std::string copy_;
  Offset start_ = 0;
};

}  // namespace

void parse_xml(std::string_view text, Offset base, ElementBuilder& builder, size_t run) {
  RunParser(text, base, builder, run).parse();
}

}  // namespace v3d
