#pragma once

#include <map>

#include "rewrite/cityjson/nesting.h"

namespace v3d {

/// What one patch has read of the input's text. A geometry that falls into a thousand parts is still read once.
class KnownText {
 public:
  explicit KnownText(std::string_view text) : text_(text) {}

  [[nodiscard]] std::string_view text() const { return text_; }

  const Members& members_of(std::optional<Extent> object) {
    return remembered(members_, object, [&] { return v3d::members_of(text_, object); });
  }
  std::optional<Extent> member_of(std::optional<Extent> object, std::string_view key) {
    return member_among(text_, members_of(object), key);
  }
  const std::vector<Extent>& elements_of(std::optional<Extent> list) {
    return remembered(elements_, list, [&] { return v3d::elements_of(text_, list); });
  }

  /// Of the boundaries of a primitive.
  const Nesting& nesting_of(std::optional<Extent> list, const Primitive& primitive) {
    return remembered(nestings_, list, [&] { return Nesting(text_, list, primitive.type); });
  }

  /// Of values that go with those. Throws as require_parallel does.
  const Nesting& nesting_of_values(std::optional<Extent> values, const Primitive& primitive, bool has_rings) {
    return remembered(nestings_, values, [&] {
      require_parallel(text_, values, primitive, has_rings);
      return Nesting(text_, values, primitive.type);
    });
  }

 private:
  template <class T>
  static const T& remembered(std::map<Offset, T>& known, std::optional<Extent> value, const auto& read) {
    const Offset at = value ? value->begin : no_offset;
    const auto found = known.find(at);
    return (found != known.end() ? found : known.emplace(at, read()).first)->second;
  }

  std::string_view text_;
  std::map<Offset, Members> members_;
  std::map<Offset, std::vector<Extent>> elements_;
  std::map<Offset, Nesting> nestings_;
};

}  // namespace v3d
