#include "report/json_parts.h"

#include "report/hints.h"
#include "report/json_fields.h"
#include "report/repair_overview.h"
#include "report/wording.h"

namespace v3d {
namespace {

void write_file(JsonWriter& json, const FileVerdict& file, const Totals::OfFile& sums) {
  json.line().object([&] {
    json.key("file").value(file.name);
    json.key("input_file_type").value(file.format);
    json.key("validity").value(sums.errors.empty());
    json.key("total_features").value(sums.features.total);
    json.key("valid_features").value(sums.features.valid);
    json.key("all_errors").each(sums.errors, [&](const auto& entry) { json.value(number(entry.first)); });
  });
}

}  // namespace

void write_dataset_errors(JsonWriter& json, const Results& results) {
  for (const FileVerdict& file : results.files) {
    for (const Error& error : file.errors)
      JsonFields(json, {path_of, results.many ? std::string_view(file.name) : ""}).write(error);
  }
}

void write_head_26(JsonWriter& json, const Results& results) {
  const Totals& totals = results.totals;
  json.key("type").value("val3dity_report");
  json.line().key("val3dity_version").value(version());
  json.line().key("input_file").value(results.input_name);
  json.line().key("input_file_type").value(results.format());
  json.line().key("time").value(results.time);
  json.line().key("validity").value(totals.valid());
  write_parameters(json.line().key("parameters"), results.settings);
  json.line().key("all_errors").each(totals.codes, [&](const auto& entry) { json.value(number(entry.first)); });
  json.line().key("dataset_errors").array([&] { write_dataset_errors(json, results); });
  write_shares(json.line().key("features_overview"), totals.features_by_type);
  write_shares(json.line().key("primitives_overview"), totals.primitives_by_type);
  write_coverage(json, results);
}

void write_parameters(JsonWriter& json, const Settings& settings, Decides least) {
  const auto write = [&](const auto& value) {
    if constexpr (requires { json.value(value); }) {
      json.value(value);
    } else {
      json.values(value);
    }
  };
  json.object([&] {
    for (const Parameter& parameter : all_parameters()) {
      if (parameter.decides > least || (parameter.names_files && files_named(settings, parameter).empty())) continue;
      json.key(parameter.name);
      std::visit(write, parameter.get(settings));
    }
  });
}

void write_shares(JsonWriter& json, const Shares& shares, std::string_view name) {
  json.each(shares, [&](const auto& entry) {
    json.object([&] {
      json.key(name).value(entry.first);
      json.key("total").value(entry.second.total);
      json.key("valid").value(entry.second.valid);
    });
  });
}

void write_tally(JsonWriter& json, const Tally& tally) {
  WordedTally worded;
  add_worded(worded, tally);
  write_tally(json, worded);
}

void write_tally(JsonWriter& json, const WordedTally& tally) {
  json.object([&] {
    for (const auto& [what, count] : tally) json.key(what).value(count);
  });
}

void write_coverage(JsonWriter& json, const Results& results) {
  const Totals& totals = results.totals;
  if (totals.primitives_by_lod.size() > 1)
    write_shares(json.line().key("lods_overview"), totals.primitives_by_lod, "lod");
  json.line().key("undecided_features").value(totals.undecided);
  write_tally(json.line().key("not_validated"), totals.not_validated);
  json.line().key("notes").values(results.notes());
  json.line().key("hints").values(hints_for(results));
  if (results.settings.repairs) write_repair_overview(json.line().key("repair_overview"), results);
  if (!results.many) return;
  json.line().key("files").array([&] {
    for (Index file = 0; file < results.files.size(); ++file) {
      const auto sums = totals.files.find(file);
      write_file(json, results.files[file], sums == totals.files.end() ? Totals::OfFile{} : sums->second);
    }
  });
}

}  // namespace v3d
