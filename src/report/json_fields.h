#pragma once

#include "model/verdict_fields.h"
#include "report/json_writer.h"
#include "report/results.h"
#include "report/writers.h"

namespace v3d {

/// Writes the fields of verdicts as members of JSON objects, with the keys that reports derive from them.
class JsonFields {
 public:
  /// What one layout or use does otherwise than another.
  struct JsonLayout {
    std::string (*error_id)(const Error&);
    std::string_view error_file{};     ///< for an error of a file among several
    const Results* results = nullptr;  ///< required for features
    ReportOptions options{};
  };

  /// `feature` is the one whose errors it gets, if it does not get the whole.
  JsonFields(JsonWriter& json, JsonLayout layout, const Verdict* feature = nullptr)
      : json_(json), layout_(std::move(layout)), feature_(feature) {}

  /// The members alone, within an object that is open.
  template <class T>
  void members(const T& whole) {
    // The lists serve reading too, so they take what they could change.
    fields(*this, const_cast<T&>(whole));
  }

  void write(const Verdict& verdict);
  void write(const Error& error);

  void always(std::string_view key, const auto& value) {
    json_.key(key);
    write(value);
  }
  void if_set(std::string_view key, const auto& value) {
    if (is_set(value)) always(key, value);
  }
  void json_text(std::string_view key, const std::string& text) {
    if (!text.empty()) json_.key(key).raw(text);
  }
  void stored(const auto& list) {
    if (layout_.options.storable) json_.key("stored").object(list);
  }
  void in_this_run(const auto&... /*members*/) {}
  void derived_from(const Error& error);
  void derived_from(const PrimitiveVerdict& primitive);
  void derived_from(const Verdict& verdict);
  void derived_from(const Change& change);
  void derived_from(const RepairReason& reason);

 private:
  template <class T>
  static bool is_set(const T& value) {
    if constexpr (std::is_same_v<T, Place>) {
      return !value.object.empty();
    } else if constexpr (requires { value.empty(); }) {
      return !value.empty();
    } else if constexpr (std::is_signed_v<T>) {
      return value >= 0;
    } else {
      return static_cast<bool>(value);
    }
  }

  template <class T>
  void write(const T& value) {
    if constexpr (requires { value.has_value(); }) {
      if (value) write(*value);
    } else if constexpr (requires { name_of(value); }) {
      json_.value(name_of(value));
    } else if constexpr (requires { json_.value(value); }) {
      json_.value(value);
    } else if constexpr (requires { value.begin(); }) {
      json_.each(value, [&](const auto& item) { write(item); });
    } else {
      json_.object([&] { members(value); });
    }
  }
  void write(Code code) { json_.value(number(code)); }
  void write(const Format* format) { json_.value(format->name); }
  void write(const Remarks& remarks) { json_.value(words_of(remarks)); }
  void write(const Tally& tally);
  void write(const Box& box);
  void write(const std::vector<PrimitiveVerdict>& primitives);

  JsonWriter& json_;
  JsonLayout layout_;
  const Verdict* feature_;
};

}  // namespace v3d
