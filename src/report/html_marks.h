#pragma once

#include "report/json_writer.h"
#include "report/results.h"

/// What the HTML report says of one feature under a contract or a comparison.
namespace v3d {

struct RowMarks {
  Terms terms = 0;  ///< that it counts against
  ChangeStatus status = ChangeStatus::not_compared;

  /// Whether there is anything to say.
  [[nodiscard]] bool any() const { return terms != 0 || status < ChangeStatus::still_valid; }
};

/// Of the feature at a position in the run.
RowMarks marks_at(const Results& results, uint64_t position);

/// An object with `rules`, `change`, and what tells why the feature counts against a rule.
void write_marks(JsonWriter& json, RowMarks marks, const Verdict& verdict);

/// The counts of a comparison, without the ids.
void write_change_counts(JsonWriter& json, const Results& results);

}  // namespace v3d
