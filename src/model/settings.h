#pragma once

#include <algorithm>

#include "model/deadline.h"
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

  /// Has readers fill Object::attributes. It is no parameter: whoever judges them asks for it.
  bool keeps_attributes = false;

  /// Whether the run also writes its inputs again, repaired. It is no parameter, since it needs a place to write to.
  bool repairs = false;

  /// Has each verdict get its `figures`. It is no parameter: whoever writes them asks for it.
  bool measures = false;

  /// Has those figures include a footprint.
  bool draws_footprints = false;

  /// Has a run keep what a contract needs, though it has none, since a merge may bring one.
  bool may_be_judged = false;

  /// Whether the user has named a primitive, if only the default.
  bool names_primitive = false;

  /// A front may set this from another thread, after which all that has a deadline fails.
  const std::atomic<bool>* stop = nullptr;

  /// For one feature, from now.
  [[nodiscard]] Deadline deadline(double share = 1) const { return Deadline(share * timeout, stop); }

  [[nodiscard]] bool uses_shortcuts() const { return !no_shortcuts; }
  [[nodiscard]] bool ignores(Code code) const { return std::ranges::binary_search(ignore, code); }
  [[nodiscard]] bool wants(Extra extra) const { return std::ranges::binary_search(checks, extra); }
  [[nodiscard]] bool skips(Step step) const { return std::ranges::binary_search(repair_skip, step); }
  [[nodiscard]] bool looks_for(Code code) const {
    const std::optional<Extra> check = check_that_finds(code);
    return !ignores(code) && (!check || wants(*check));
  }
  [[nodiscard]] bool has_contract() const {
    return min_valid_percent || !forbid.empty() || !require_lod.empty() || max_removed;
  }
  [[nodiscard]] bool serves_a_contract() const { return may_be_judged || has_contract(); }
  [[nodiscard]] bool selects() const { return !lod.empty() || selects_by_name(); }
  [[nodiscard]] bool selects_by_name() const { return !id.empty() || !type.empty(); }
  [[nodiscard]] bool speaks_of_tables() const {
    return !layer.empty() || !where.empty() || !sql.empty() || !id_field.empty();
  }
  [[nodiscard]] bool uses_own_terrain() const { return wants(Extra::terrain) && terrain.empty(); }
  [[nodiscard]] bool looks_across_files() const { return wants(Extra::overlap) || wants(Extra::ids); }
  [[nodiscard]] bool looks_between_features() const {
    return wants(Extra::overlap) || wants(Extra::terrain) || wants(Extra::ids);
  }
};

}  // namespace v3d
