#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "read/json/json_cursor.h"

namespace v3d {

/// Where a City Object is, and what ties it to others.
struct ObjectEntry {
  std::string id{};
  std::string type{};
  Extent extent{};
  std::vector<std::string> parents{};
  std::vector<std::string> children{};
  std::shared_ptr<const Error> error{};  ///< if the above could not all be read
};

/// The members of a JSON object, found in one pass without parsing them. Those of CityJSON that can be far larger
/// than memory should hold are indexed further.
struct JsonIndex {
  std::string_view text;
  Extent extent;
  std::vector<std::pair<std::string, Extent>> members;
  std::vector<ObjectEntry> objects;  ///< of "CityObjects"
  std::vector<Offset> vertices;      ///< of "vertices"
  std::optional<Error> breaks_off;   ///< if so, the last member runs to the end of the text

  /// Indexes the object that starts at `at`. `pass_list`, if given, passes over each list that is not indexed further.
  JsonIndex(std::string_view whole, Offset at, const std::function<void(JsonCursor&)>& pass_list = {},
            const std::function<std::vector<Offset>(JsonCursor&)>& pass_vertices = &JsonCursor::starts_of_elements);

  /// Also if it is null.
  [[nodiscard]] bool has(std::string_view key) const;

  /// A member that is not null.
  [[nodiscard]] std::optional<Extent> find(std::string_view key) const;

  /// A member that is a string, or else its text; empty if there is none.
  [[nodiscard]] std::string string(std::string_view key) const;

  /// A member that is an object. If there is no such member, the result has none itself.
  [[nodiscard]] JsonIndex object(std::string_view key) const;

  /// Throws if the object breaks off.
  void require_whole() const;

  /// Throws if a member other than those named is not JSON.
  void check_members_except(std::initializer_list<std::string_view> keys) const;
};

/// The elements of an array; none if the value is anything else.
std::vector<Extent> elements_of(std::string_view text, std::optional<Extent> value);

}  // namespace v3d
