#include <fmt/format.h>

#include <set>

#include "model/crs.h"
#include "report/table_rows.h"
#include "report/wording.h"

namespace v3d {
namespace {

constexpr auto error_columns = std::to_array<std::string_view>(
    {"file", "feature", "feature_type", "part", "lod", "polygon", "code", "description", "place", "x", "y", "z",
     "measured", "tolerance", "line", "info", "repair", "repair_reasons"});

Field text(const std::string& value) { return value.empty() ? Field{} : value; }
Field real(const std::optional<double>& value) { return value ? *value : Field{}; }

Field outcome_of(const Verdict& feature) {
  return feature.repair ? std::string(name_of(feature.repair->outcome)) : Field{};
}

Field reasons_of(const Verdict& feature) {
  if (!feature.repair) return {};
  std::set<Obstacle> met;
  std::string names;
  for (const RepairReason& reason : feature.repair->reasons) {
    if (met.insert(reason.obstacle).second) names.append(names.empty() ? "" : " ").append(name_of(reason.obstacle));
  }
  return text(names);
}

ErrorRow row_of(const Settings& settings, const FileVerdict& file, const Verdict& feature, const Error& error) {
  const auto coordinate = [&](int axis) { return error.location ? (*error.location)[axis] : Field{}; };
  ErrorRow row{{file.name, text(feature.id), text(feature.type),
                error.place.object == feature.id ? Field{} : text(error.place.object), text(error.lod),
                error.place.face ? error.place.face.label() : Field{}, static_cast<double>(number(error.code)),
                std::string(info(error.code).name), text(path_of(error)), coordinate(0), coordinate(1), coordinate(2),
                real(error.measured), real(error.tolerance), error.line > 0 ? static_cast<double>(error.line) : Field{},
                text(info_of(error)), outcome_of(feature), reasons_of(feature)},
               {}};
  row.fields.resize(error_columns_of(settings).size());
  if (error.location || !feature.box.empty()) {
    row.on_map = swapped_if(feature.north_first, error.location.value_or(feature.box.centre()));
    row.position = error.location ? "fault" : "feature";
  } else if (!file.box.empty()) {
    row.on_map = file.box.centre();
    row.position = "file";
  }
  for (const Vec3& point : error.outline) row.outline.push_back(swapped_if(feature.north_first, point));
  return row;
}

}  // namespace

ColumnNames error_columns_of(const Settings& settings) {
  return std::span(error_columns).first(error_columns.size() - (settings.repairs ? 0 : 2));
}

std::string crs_of_map(const Results& results) {
  std::string crs;
  for (const FileVerdict& file : results.files) {
    if (!crs.empty() && !file.crs.empty() && !is_same_on_map(file.crs, crs))
      throw std::runtime_error(fmt::format("a map has one CRS, but the inputs are in {} and {}", crs, file.crs));
    if (crs.empty()) crs = file.crs;
  }
  return crs;
}

void for_each_error_row(const Results& results, const std::function<void(const ErrorRow&)>& visit) {
  for (Index index = 0; index < results.files.size(); ++index) {
    const FileVerdict& file = results.files[index];
    for (const Error& error : file.errors) visit(row_of(results.settings, file, {}, error));
    results.spool.for_each_in(index, [&](const Verdict& verdict) {
      for_each_error(verdict, [&](const Error& error) { visit(row_of(results.settings, file, verdict, error)); });
    });
  }
}

}  // namespace v3d
