#pragma once

#include <algorithm>

#include "model/parameter_kinds.h"

namespace v3d {

/// The value of each parameter in parameters.def.
struct Settings {
  /// With the command line's defaults.
  Settings();

#define PARAMETER(name, Kind, ...) kinds::Kind::Value name{};  // NOLINT(bugprone-macro-parentheses)
#include "model/parameters.def"
#undef PARAMETER

  /// Has readers fill Feature::provenance. It is no parameter: whoever edits the input asks for it.
  bool keeps_provenance = false;

  /// Whether the run also writes its inputs again, repaired. It is no parameter, since it needs a place to write to.
  bool repairs = false;

  /// Whether the user has named a primitive, if only the default.
  bool names_primitive = false;

  [[nodiscard]] bool uses_shortcuts() const { return !no_shortcuts; }
  [[nodiscard]] bool ignores(Code code) const { return std::ranges::binary_search(ignore, code); }
  [[nodiscard]] bool wants(Extra extra) const { return std::ranges::binary_search(checks, extra); }
  [[nodiscard]] bool skips(Step step) const { return std::ranges::binary_search(repair_skip, step); }
  [[nodiscard]] bool looks_between_features() const {
    return wants(Extra::overlap) || wants(Extra::terrain) || wants(Extra::ids);
  }
};

}  // namespace v3d
