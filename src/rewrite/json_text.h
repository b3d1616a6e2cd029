#pragma once

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "read/json/json_index.h"
#include "system/output.h"

/// Pieces of JSON as text, laid out as their neighbours in the input are.
namespace v3d {

/// Changes to the text of one JSON object. Members that are not named keep their text.
class JsonEdit {
 public:
  /// Writes a member's new value, given the text of the old one; that is empty if the member is being added.
  using Rewrite = std::function<void(Output&, std::string_view)>;

  /// Rewrites the member if it is there.
  JsonEdit& change(std::string key, Rewrite rewrite);

  /// The same, but adds it at the end if it is not.
  JsonEdit& set(std::string key, Rewrite rewrite);
  JsonEdit& set(std::string key, std::string value);

  /// Text that is not a well-formed object is written as it is; no text, or null, is taken for an empty object.
  void apply(Output& output, std::string_view object) const;

 private:
  struct MemberEdit {
    Rewrite rewrite;
    bool adds = false;
  };
  std::map<std::string, MemberEdit> changes_;
};

/// Writes an object again with the members for which `keeps(value)` is true, their values through `rewrite`.
void rewrite_members(Output& output, std::string_view object, const std::function<bool(std::string_view)>& keeps,
                     const std::function<void(const std::string&, std::string_view)>& rewrite);

using Members = std::vector<std::pair<std::string, Extent>>;

/// None if the value is no object. Unlike a JsonIndex it notes nothing of what is inside them.
Members members_of(std::string_view text, std::optional<Extent> object);

/// A member that is not null.
std::optional<Extent> member_among(std::string_view text, const Members& members, std::string_view key);
std::optional<Extent> member_of(std::string_view text, std::optional<Extent> object, std::string_view key);

/// The position in a list that a value names, if it is a whole number.
std::optional<uint64_t> position_named(std::string_view value);

/// The text of an object after an edit; without an object, that of a new one.
std::string edited(std::string_view text, std::optional<Extent> object, const JsonEdit& edit);

/// The brackets and commas of a list, with the space around them.
struct ListLayout {
  std::string opening = "[";
  std::string comma = ",";
  std::string closing = "]";
  std::optional<Extent> first{};  ///< element of the list that it was taken from

  /// Reads no further than the second element. Anything but a list with elements gives the tightest layout.
  static ListLayout of(std::string_view text, std::optional<Extent> list);

  [[nodiscard]] std::string joined(std::span<const std::string> elements) const;
};

/// A list of the input, or a new one, with further elements.
std::string extended(std::string_view text, std::optional<Extent> list, std::span<const std::string> more);

}  // namespace v3d
