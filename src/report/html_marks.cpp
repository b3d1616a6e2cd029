#include "report/html_marks.h"

#include "report/json_parts.h"

namespace v3d {

RowMarks marks_at(const Results& results, uint64_t position) {
  RowMarks marks;
  if (results.acceptance) marks.terms = results.acceptance->of_features.at(position);
  if (results.changes) marks.status = results.changes->of_features.at(position);
  return marks;
}

void write_marks(JsonWriter& json, RowMarks marks, const Verdict& verdict) {
  const auto counts_against = [&](Term term) { return (marks.terms & bit_of(term)) != 0; };
  json.object([&] {
    json.key("rules").array([&] {
      for (size_t term = 0; term < term_names.size(); ++term) {
        if (counts_against(static_cast<Term>(term))) json.value(term_names[term]);
      }
    });
    if (marks.status < ChangeStatus::still_valid)
      json.key("change").value(change_status_names[static_cast<size_t>(marks.status)]);
    if (verdict.left_out == LeftOut::lacks_lod) json.key("lacks_lod").value(true);
    if (counts_against(Term::require_lod) && verdict.building_lods) json.key("lods").values(*verdict.building_lods);
    if (!counts_against(Term::all_checked)) return;
    json.key("primitives").value(verdict.primitives.size());
    write_tally(json.key("not_validated"), verdict.not_validated);
  });
}

void write_change_counts(JsonWriter& json, const Results& results) {
  if (!results.changes) return;
  const Changes& changes = *results.changes;
  json.key("changes").object([&] {
    json.key("old").value(results.settings.compare);
    json.key("still_valid").value(changes.count(ChangeStatus::still_valid));
    json.key("not_compared").value(changes.count(ChangeStatus::not_compared));
    for (size_t status = 0; status < change_status_names.size(); ++status)
      json.key(change_status_names[status]).value(changes.counts[status]);
  });
}

}  // namespace v3d
