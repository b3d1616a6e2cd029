#include <fmt/format.h>

#include <set>

#include "model/doubles.h"
#include "report/table_rows.h"

namespace v3d {
namespace {

constexpr auto object_columns = std::to_array<std::string_view>(
    {"file", "feature", "object", "type", "lod", "valid", "codes", "volume", "area", "roof_area", "wall_area",
     "ground_area", "unit", "repair", "moved", "area_added", "area_removed", "area_set_aside", "volume_after"});

using CodeSet = std::set<Code>;

/// Without the noise that a sum of doubles has in its last digits.
Field figure(std::optional<double> value) {
  if (!value) return {};
  constexpr int digits = 12;
  return parse_double(rounded(*value, digits)).value_or(*value);
}

/// The sums of the audit for the object and LoD of a primitive; for all of the feature if there is none.
std::optional<ObjectAudit> audit_of(const Verdict& verdict, const PrimitiveVerdict* primitive) {
  if (!verdict.repair) return std::nullopt;
  std::optional<ObjectAudit> sum;
  for (const ObjectAudit& audit : verdict.repair->objects) {
    if (primitive != nullptr && (audit.object != primitive->object || audit.lod != primitive->lod)) continue;
    if (sum) {
      sum->add(audit);
    } else {
      sum = audit;
    }
  }
  return sum;
}

ObjectRow object_row(const std::string& file, const Verdict& verdict, const Figures& figures, const CodeSet& codes) {
  const PrimitiveVerdict* first = figures.primitives.empty() ? nullptr : &verdict.primitives[figures.primitives[0]];
  std::string numbers;
  for (const Code code : codes) numbers.append(numbers.empty() ? "" : " ").append(std::to_string(number(code)));
  const std::optional<ObjectAudit> audit = audit_of(verdict, first);
  const auto of_audit = [&](auto amount) { return audit ? figure((*audit).*amount) : Field{}; };
  return {file,
          verdict.id,
          first != nullptr ? first->object : verdict.id,
          figures.type,
          first != nullptr ? first->lod : "",
          std::string(codes.empty() ? "true" : "false"),
          numbers,
          figure(figures.volume),
          figure(figures.area),
          figure(figures.roof_area),
          figure(figures.wall_area),
          figure(figures.ground_area),
          figures.unit,
          verdict.repair ? std::string(name_of(verdict.repair->outcome)) : Field{},
          of_audit(&ObjectAudit::moved),
          of_audit(&ObjectAudit::area_added),
          of_audit(&ObjectAudit::area_removed),
          of_audit(&ObjectAudit::area_set_aside),
          of_audit(&ObjectAudit::volume_after)};
}

/// For each of a feature's figures. An error that names no primitive is one of them all.
std::vector<CodeSet> codes_by_row(const Verdict& verdict) {
  std::vector<CodeSet> codes(verdict.figures.size());
  std::map<int64_t, size_t> row_of;
  for (size_t row = 0; row < codes.size(); ++row) {
    for (const Index primitive : verdict.figures[row].primitives) {
      row_of[primitive] = row;
      for (const Error& error : verdict.primitives[primitive].errors) codes[row].insert(error.code);
    }
  }
  CodeSet of_all;
  for (const Error& error : verdict.errors) {
    const auto add_to = [&](const Place& place) {
      const auto row = row_of.find(place.primitive);
      (row == row_of.end() ? of_all : codes[row->second]).insert(error.code);
    };
    add_to(error.place);
    if (error.other && error.other_feature < 0) add_to(*error.other);
  }
  for (CodeSet& of_row : codes) of_row.insert(of_all.begin(), of_all.end());
  return codes;
}

}  // namespace

ColumnNames object_columns_of(const Settings& settings) {
  return std::span(object_columns).first(object_columns.size() - (settings.repairs ? 0 : 6));
}

void for_each_object_row(const Results& results,
                         const std::function<void(const ObjectRow&, const std::string&)>& visit_row) {
  const auto visit = [&](ObjectRow row, const std::string& footprint) {
    row.resize(object_columns_of(results.settings).size());
    visit_row(row, footprint);
  };
  for (Index number = 0; number < results.files.size(); ++number) {
    const FileVerdict& file = results.files[number];
    const auto visit_whole = [&](const Verdict& verdict) {
      const std::vector<Code> codes = codes_of(verdict);
      visit(object_row(file.name, verdict, {.type = verdict.type}, {codes.begin(), codes.end()}), {});
    };
    results.spool.for_each_in(number, [&](const Verdict& verdict) {
      if (verdict.primitives.empty()) return visit_whole(verdict);
      if (verdict.figures.empty())
        throw std::runtime_error(fmt::format(
            "the report of {} is from a release that kept no figures; a run with --resume makes it again", file.name));
      const std::vector<CodeSet> codes = codes_by_row(verdict);
      for (size_t row = 0; row < codes.size(); ++row)
        visit(object_row(file.name, verdict, verdict.figures[row], codes[row]), verdict.figures[row].footprint);
    });
    if (!file.errors.empty()) visit_whole({.errors = file.errors});
  }
}

}  // namespace v3d
