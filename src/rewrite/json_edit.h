#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>

#include "read/json/json_cursor.h"
#include "system/output.h"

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
  struct Change {
    Rewrite rewrite;
    bool adds = false;
  };
  std::map<std::string, Change> changes_;
};

/// Writes an object again with the members for which `keeps(value)` is true, their values through `rewrite`.
void rewrite_members(Output& output, std::string_view object, const std::function<bool(std::string_view)>& keeps,
                     const std::function<void(const std::string&, std::string_view)>& rewrite);

/// Writes an array again with each element through `rewrite`; anything else as it is.
void rewrite_elements(Output& output, std::string_view array, const std::function<void(std::string_view)>& rewrite);

}  // namespace v3d
