#pragma once

#include <utility>

#include "model/verdict_fields.h"
#include "read/json/json_index.h"
#include "report/remarks.h"

namespace v3d {

/// Reads the fields of verdicts from a JSON object that report/json_fields.h wrote. Throws a std::runtime_error if a
/// member is missing or is of the wrong kind.
class StoredFields {
 public:
  /// For the object that starts at `at`.
  StoredFields(std::string_view text, Offset at);
  explicit StoredFields(JsonIndex object) : object_(std::move(object)) {}

  /// A whole feature.
  Verdict verdict();

  /// What the tallies in a file of a report folder mean, by the version of that file.
  [[nodiscard]] TallyNames tally_names(int64_t version) const;

  /// Where a member is that must be there.
  [[nodiscard]] Extent required(std::string_view key) const;

  void always(std::string_view key, auto& value) { read(required(key), value); }
  void if_set(std::string_view key, auto& value) {
    if (const auto extent = object_.find(key)) read(*extent, value);
  }
  void json_text(std::string_view key, std::string& text) const;
  void stored(const auto& list) {
    JsonIndex outer = std::exchange(object_, StoredFields(object_.text, required("stored").begin).object_);
    list();
    object_ = std::move(outer);
  }
  void in_this_run(const auto&... /*members*/) {}
  void derived_from(const auto& /*whole*/) {}
  void derived_from(Error& error);

 private:
  template <class T>
  void read(Extent extent, T& value) const {
    if constexpr (std::is_integral_v<T>) {
      const int64_t number = integer_at(extent);
      if (!std::in_range<T>(number)) refuse(extent);
      value = static_cast<T>(number);
    } else if constexpr (requires { value.has_value(); }) {
      read(extent, value.emplace());
    } else if constexpr (requires { value.clear(); }) {
      JsonCursor list(object_.text, extent);
      list.elements([&] { read(list.skip(), value.emplace_back()); });
    } else {
      StoredFields inner(object_.text, extent.begin);
      fields(inner, value);
    }
  }
  void read(Extent extent, bool& value) const;
  void read(Extent extent, double& value) const;
  void read(Extent extent, std::string& value) const;
  void read(Extent extent, Vec3& point) const;
  void read(Extent extent, Box& box) const;
  void read(Extent extent, Code& code) const;
  void read(Extent extent, PrimitiveType& type) const;
  void read(Extent extent, const Format*& format) const;
  void read(Extent extent, Level& level) const { level = static_cast<Level>(position_in(level_names, extent)); }
  void read(Extent extent, LeftOut& why) const { why = static_cast<LeftOut>(position_in(left_out_names, extent)); }
  void read(Extent extent, Step& step) const { step = static_cast<Step>(position_in(step_names, extent)); }
  void read(Extent extent, Obstacle& obstacle) const {
    obstacle = static_cast<Obstacle>(position_in(obstacle_names, extent));
  }
  void read(Extent extent, RepairOutcome& outcome) const {
    outcome = static_cast<RepairOutcome>(position_in(repair_outcome_names, extent));
  }
  void read(Extent extent, Remarks& remarks) const;
  void read(Extent extent, Tally& tally) const;

  [[nodiscard]] size_t position_in(std::span<const std::string_view> names, Extent extent) const;
  [[nodiscard]] int64_t integer_at(Extent extent) const;
  [[nodiscard]] std::string string_at(Extent extent) const { return JsonCursor(object_.text, extent).string(); }
  [[noreturn]] void refuse(Extent extent) const;

  JsonIndex object_;
};

}  // namespace v3d
