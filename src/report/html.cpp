#include <set>

#include "report/drawing.h"
#include "report/explanations.h"
#include "report/html_marks.h"
#include "report/html_plans.h"
#include "report/json_fields.h"
#include "report/json_parts.h"
#include "report/surroundings.h"
#include "report/wording.h"
#include "report/writers.h"
#include "report_page.h"

namespace v3d {
namespace {

// What keeps the page small enough to open and to mail. It says what these leave out.
constexpr size_t most_geometry_bytes = size_t{16} << 20;
constexpr size_t most_error_bytes = size_t{32} << 20;
constexpr uint64_t most_rows_of_a_kind = 200'000;
constexpr size_t most_id_bytes_of_a_kind = size_t{8} << 20;

void write_codes(JsonWriter& json, const Totals& totals) {
  json.objects(totals.codes, [&](const auto& entry) {
    const Explanation& code = explanation_of(entry.first);
    json.key("code").value(number(code.code));
    json.key("name").value(info(code.code).name);
    json.key("title").value(code.title);
    json.key("meaning").value(code.meaning);
    json.key("cure").value(code.cure);
    json.key("errors").value(entry.second.errors);
    json.key("features").value(entry.second.features);
  });
}

/// A repair may tell of faults that were hidden in the input.
void write_titles(JsonWriter& json) {
  json.objects(all_codes(), [&](const CodeInfo& known) {
    json.key("code").value(number(known.code));
    json.key("title").value(explanation_of(known.code).title);
  });
}

/// Each row is [position, id, type, file, box on a plan or 0, codes, inner ids, details, marks]. Inner ids are the
/// names of its parts, and the hashes of all ids within it. It has details if it is invalid or was repaired, and ends
/// before the marks if it has none. After the run's features come those that it lacks: buildings without the selected
/// LoD, and removed features, whose file is a name.
class Rows {
 public:
  Rows(JsonWriter& json, const Results& results, const ReportOptions& options)
      : json_(json),
        results_(results),
        options_(options),
        plans_(results),
        stride_(1 + results.totals.features.valid / (most_rows_of_a_kind + 1)) {
    for (const auto& entry : results.totals.features_by_type) types_.push_back(entry.first);
  }

  void write() {
    json_.key("rows").array([&] {
      results_.spool.for_each([&](const Verdict& verdict) { add(verdict); });
      add_absent();
    });
    json_.key("types").values(types_);
    json_.key("no_geometry").value(options_.no_geometry);
    plans_.write(json_.key("plans"));
    json_.key("left_out").object([&] {
      json_.key("valid_rows").value(valid_ - valid_written_);
      json_.key("invalid_rows").value(invalid_ - invalid_written_);
      json_.key("marked_rows").value(marked_left_out_);
      json_.key("inner_ids").value(inner_ids_left_out_);
      json_.key("errors").value(errors_left_out_);
      json_.key("drawings").value(drawings_left_out_);
      json_.key("geometry_limit").value(most_geometry_bytes);
    });
  }

 private:
  void add(const Verdict& verdict) {
    const uint64_t position = valid_ + invalid_;
    // The first feature with each code is spared every limit, so that a rare code late in a run has its picture too.
    bool is_first = false;
    for (const Code code : codes_of(verdict)) is_first |= codes_met_.insert(code).second;
    // Of very many valid features an even sample is kept, so that the plan still shows the whole dataset.
    const bool listed = verdict.valid() ? valid_++ % stride_ == 0 && !options_.only_invalid
                                        : invalid_++ < most_rows_of_a_kind || is_first;
    const bool is_solidified = verdict.valid() && verdict.repair && solidified_++ < most_rows_of_a_kind;
    const RowMarks marks = marks_at(results_, position);
    if (!listed && !is_solidified && !(verdict.valid() && marks.any() && has_room_for_marked())) return;
    ++(verdict.valid() ? valid_written_ : invalid_written_);
    json_.line().array([&] {
      json_.value(position);
      json_.value(verdict.id);
      json_.value(number_of_type(verdict.type));
      json_.value(verdict.file);
      plans_.write_box(json_, verdict);
      json_.each(codes_of(verdict), [&](Code code) { json_.value(number(code)); });
      json_.array([&] { write_inner_ids(verdict); });
      if (!verdict.valid() || verdict.repair) {
        json_.object([&] { write_details(verdict, is_first); });
      } else if (marks.any()) {
        json_.value(0);
      }
      if (marks.any()) write_marks(json_, marks, verdict);
    });
  }

  void add_absent() {
    uint64_t position = valid_ + invalid_;
    const auto add_row = [&](const Verdict& verdict, const auto& file, RowMarks marks) {
      if (!has_room_for_marked()) return;
      json_.line().array([&] {
        json_.value(position++);
        json_.value(verdict.id);
        json_.value(number_of_type(verdict.type));
        json_.value(file);
        json_.value(0);
        json_.array([] {});
        json_.array([] {});
        json_.value(0);
        write_marks(json_, marks, verdict);
      });
    };
    if (const auto& acceptance = results_.acceptance) {
      size_t number = 0;
      results_.left_out.for_each([&](const Verdict& verdict) {
        if (const Terms terms = acceptance->of_left_out.at(number++)) add_row(verdict, verdict.file, {terms});
      });
    }
    if (!results_.changes) return;
    const Terms terms = results_.acceptance && results_.settings.max_removed ? bit_of(Term::max_removed) : 0;
    results_.changes->for_each(ChangeStatus::removed, [&](const Changes::ListedFeature& gone) {
      add_row({.id = gone.id, .type = gone.type}, gone.file, {terms, ChangeStatus::removed});
    });
  }

  /// For one more row that only its marks bring into the page.
  bool has_room_for_marked() {
    const bool has_room = marked_++ < most_rows_of_a_kind;
    marked_left_out_ += has_room ? 0 : 1;
    return has_room;
  }

  size_t number_of_type(const std::string& type) {
    const auto number = static_cast<size_t>(std::ranges::find(types_, type) - types_.begin());
    if (number == types_.size()) types_.push_back(type);
    return number;
  }

  void write_inner_ids(const Verdict& verdict) {
    std::set<std::string_view> parts;
    for (const PrimitiveVerdict& primitive : verdict.primitives) parts.insert(primitive.object);
    parts.erase(verdict.id);
    constexpr size_t bytes_of_hash = 11;
    size_t bytes = bytes_of_hash * verdict.id_hashes.size();
    for (const std::string_view part : parts) bytes += part.size() + 3;
    size_t& used = verdict.valid() ? id_bytes_of_valid_ : id_bytes_of_invalid_;
    if (used + bytes > most_id_bytes_of_a_kind) return void(++inner_ids_left_out_);
    used += bytes;
    for (const std::string_view part : parts) json_.value(part);
    for (const uint32_t hash : verdict.id_hashes) json_.value(hash);
  }

  /// The counts are in the order of the row's codes, and stay when the page has no room for the errors.
  void write_errors(const Verdict& verdict, bool is_spared) {
    const bool has_room = is_spared || error_bytes_ < most_error_bytes;
    errors_left_out_ += has_room || verdict.valid() ? 0 : 1;
    const std::string errors = json_string([&](JsonWriter& json) {
      json.each(has_room ? listed_errors(verdict) : std::vector<const Error*>{},
                [&](const Error* error) { JsonFields(json, {path_of}).write(*error); });
    });
    error_bytes_ += errors.size();
    json_.key("errors").raw(errors);
    std::map<int, uint64_t> counts;
    for_each_error(verdict, [&](const Error& error) { ++counts[number(error.code)]; });
    json_.key("counts").each(counts, [&](const auto& entry) { json_.value(entry.second); });
  }

  void write_details(const Verdict& verdict, bool is_spared) {
    write_errors(verdict, is_spared);
    std::set<Level> not_reached(verdict.not_reached.begin(), verdict.not_reached.end());
    for (const PrimitiveVerdict& primitive : verdict.primitives)
      not_reached.insert(primitive.not_reached.begin(), primitive.not_reached.end());
    json_.key("not_reached").each(not_reached, [&](Level level) { json_.value(name_of(level)); });
    if (verdict.repair) write_repair(*verdict.repair);
    if (!verdict.drawing.empty() && !options_.no_geometry) write_drawings(verdict, is_spared);
  }

  void write_drawings(const Verdict& verdict, bool is_spared) {
    const std::string drawing = cut_down(verdict.drawing, verdict);
    const std::string repaired = verdict.repair ? cut_down(verdict.repair->drawing, verdict) : "";
    if (!is_spared && geometry_bytes_ + drawing.size() + repaired.size() > most_geometry_bytes) {
      ++drawings_left_out_;
      return json_.key("too_large").value(true);
    }
    geometry_bytes_ += drawing.size() + repaired.size();
    json_.key("drawing").raw(drawing);
    if (!repaired.empty()) json_.key("repaired_drawing").raw(repaired);
  }

  void write_repair(const RepairRecord& repair) {
    const size_t most = error_bytes_ < most_error_bytes ? most_errors_of_a_feature : 0;
    const auto first_of = [&](const auto& all) {
      return std::vector(all.begin(), all.begin() + static_cast<std::ptrdiff_t>(std::min(most, all.size())));
    };
    const std::string text = json_string([&](JsonWriter& json) {
      json.object([&] {
        JsonFields(json, {path_of})
            .members(RepairRecord{repair.outcome, first_of(repair.steps), repair.errors_left, first_of(repair.reasons),
                                  repair.objects});
        json.key("step_count").value(repair.steps.size());
      });
    });
    error_bytes_ += text.size();
    json_.key("repair").raw(text);
  }

  JsonWriter& json_;
  const Results& results_;
  const ReportOptions& options_;
  Plans plans_;
  uint64_t stride_;
  std::vector<std::string> types_;
  uint64_t valid_ = 0;
  uint64_t invalid_ = 0;
  uint64_t solidified_ = 0;
  uint64_t marked_ = 0;
  uint64_t marked_left_out_ = 0;
  uint64_t valid_written_ = 0;
  uint64_t invalid_written_ = 0;
  std::set<Code> codes_met_;
  uint64_t drawings_left_out_ = 0;
  size_t geometry_bytes_ = 0;
  size_t error_bytes_ = 0;
  uint64_t errors_left_out_ = 0;  ///< the features of which none is listed
  size_t id_bytes_of_valid_ = 0;
  size_t id_bytes_of_invalid_ = 0;
  uint64_t inner_ids_left_out_ = 0;
};

}  // namespace

void write_html(Output& output, const Results& results, const ReportOptions& options) {
  constexpr std::string_view slot = "@REPORT_DATA@";
  const std::string_view page = embedded::report_page();
  const size_t at = page.find(slot);
  output << page.substr(0, at);
  JsonWriter json(output);
  json.object([&] {
    write_head_26(json, results, {});
    write_codes(json.key("codes"), results.totals);
    if (results.settings.repairs) write_titles(json.key("titles"));
    write_change_counts(json, results);
    Rows(json, results, options).write();
  });
  output << page.substr(at + slot.size());
}

}  // namespace v3d
