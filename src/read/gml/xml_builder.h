#pragma once

#include <array>
#include <memory_resource>
#include <utility>
#include <vector>

#include "model/limits.h"
#include "read/gml/xml_element.h"
#include "system/lanes.h"

namespace v3d {

/// Makes Elements, in a list that is empty at first, of what a parser meets: the attributes of a tag, then its name,
/// and later the end of its element. All text that it is given must last as long as they do.
class ElementBuilder {
 public:
  ElementBuilder(std::vector<Element>& elements, std::pmr::memory_resource& store, const XmlScope& scope);
  ElementBuilder(const ElementBuilder&) = delete;
  ElementBuilder& operator=(const ElementBuilder&) = delete;

  void add_attribute(std::string_view name, std::string_view value);

  /// Requires a name that is not empty. Throws a Failure for a prefix that is not declared, and for nesting beyond the
  /// limit. Returns whether that name has been met a short while before.
  bool open(std::string_view name, Offset offset) {
    const auto at = [&](size_t i) { return static_cast<size_t>(static_cast<unsigned char>(name[i])); };
    Meaning& meaning =
        meanings_[(name.size() * 29 + at(name.size() - 1) * 7 + at(name.size() / 2) * 3) % meanings_.size()];
    const bool is_known = are_same_words(meaning.name, name);
    if (next_ == &levels_.back()) throw_too_deep(offset);
    if (!is_known) meaning = meaning_of(name, offset);
    EnclosingElement& inside = *next_++;
    inside.element = count_++;
    inside.name = name;
    name.remove_prefix(meaning.prefix_size);
    const Element::Attributes* attributes = own_ != nullptr ? std::exchange(own_, nullptr) : inside.inherited;
    elements_.push_back({name, {}, attributes, offset, 1, inside.dimension, meaning.space, meaning.kind});
    prepare_next();
    return is_known;
  }

  /// Requires an open element. `content` counts only if that has no children.
  void close(std::string_view content) {
    const EnclosingElement& inside = *--next_;
    Element& element = elements_[inside.element];
    element.size = count_ - inside.element;
    element.content = content;
    if ((element.kind == GmlKind::other && element.size > 1) || bindings_ != inside.bindings) leave(element, inside);
    prepare_next();
  }

  /// With its prefix; empty if none is open.
  [[nodiscard]] std::string_view open_name() const { return next_[-1].name; }

  /// A copy that lasts.
  std::string_view keep_text(std::string_view text);

 private:
  struct Meaning {
    std::string_view name{};
    uint32_t prefix_size = 0;  ///< with its colon
    XmlNamespace space{};
    GmlKind kind{};
  };

  /// An open element, with what it hands to its children. The one after those is for the tag that is being read.
  struct EnclosingElement {
    const Element::Attributes* inherited;
    uint8_t dimension;
    Index element;
    Index bindings;  ///< how many there were before it
    std::string_view name;
  };

  void prepare_next() {
    next_->inherited = next_[-1].inherited;
    next_->dimension = next_[-1].dimension;
    next_->bindings = bindings_;
  }

  template <class T>
  T* keep(const T& value) {
    return std::pmr::polymorphic_allocator<>(&store_).new_object<T>(value);
  }

  [[noreturn]] static void throw_too_deep(Offset offset);
  [[nodiscard]] Meaning meaning_of(std::string_view name, Offset offset) const;
  void leave(const Element& element, const EnclosingElement& inside);

  std::vector<Element>& elements_;
  std::pmr::memory_resource& store_;
  XmlScope scope_;
  Index bindings_;  ///< how many that has
  Index count_ = 0;
  std::array<EnclosingElement, limits::nesting + 2> levels_;  ///< the first is around the root
  EnclosingElement* next_ = &levels_[1];
  Element::Attributes* own_ = nullptr;  ///< of the tag that is being read, if it has any
  std::array<Meaning, 128> meanings_;   ///< under the present bindings; a member repeats a few dozen names
};

}  // namespace v3d
