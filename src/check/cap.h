#pragma once

#include "model/error.h"
#include "model/limits.h"

namespace v3d {

/// Adds to an error that more like it were not looked for.
inline void mark_as_last(Error& error) { error.cause.emplace_back(Topic::search_stopped, limits::errors_of_a_code); }

inline bool is_marked_as_last(const Error& error) { return error.is_about(Topic::search_stopped); }

/// Takes the errors of one code from a search that may find as many as the square of its parts, up to one past the
/// limit.
class CappedErrors {
 public:
  explicit CappedErrors(Errors& errors) : errors_(errors) {}

  /// Whether the search may stop. The last error says so by then.
  [[nodiscard]] bool is_past_limit() const { return count_ > limits::errors_of_a_code; }

  void add(Error error) {
    if (is_past_limit()) return;
    errors_.push_back(std::move(error));
    if (++count_ > limits::errors_of_a_code) mark_as_last(errors_.back());
  }

 private:
  Errors& errors_;
  size_t count_ = 0;
};

}  // namespace v3d
