#include "report/json_parts.h"

#include "report/acceptance_text.h"
#include "report/hints.h"
#include "report/json_fields.h"
#include "report/wording.h"

namespace v3d {
namespace {

void write_file(JsonWriter& json, const FileVerdict& file, const Totals::OfFile& sums) {
  json.line().object([&] {
    json.key("file").value(file.name);
    json.key("input_file_type").value(file.format->name);
    json.key("validity").value(sums.errors.empty());
    json.key("total_features").value(sums.features.total);
    json.key("valid_features").value(sums.features.valid);
    json.key("all_errors").each(sums.errors, [&](const auto& entry) { json.value(number(entry.first)); });
  });
}

void write_features_without_lod(JsonWriter& json, const Results& results) {
  json.array([&] {
    results.left_out.for_each([&](const Verdict& verdict) {
      if (verdict.left_out != LeftOut::lacks_lod) return;
      json.object([&] {
        json.key("id").value(verdict.id);
        if (verdict.id_is_position) json.key("id_is_position").value(true);
        json.key("type").value(verdict.type);
        if (results.many) json.key("file").value(results.files[verdict.file].name);
      });
    });
  });
}

}  // namespace

void write_dataset_errors(JsonWriter& json, const Results& results) {
  for (const FileVerdict& file : results.files) {
    for (const Error& error : file.errors)
      JsonFields(json, {path_of, results.many ? std::string_view(file.name) : ""}).write(error);
  }
}

void write_head_26(JsonWriter& json, const Results& results, const ReportOptions& options) {
  const Totals& totals = results.totals;
  json.key("type").value("val3dity_report");
  json.line().key("val3dity_version").value(version());
  json.line().key("input_file").value(results.input_name);
  json.line().key("input_file_type").value(results.format());
  json.line().key("time").value(results.time);
  json.line().key("validity").value(options.empty_is_valid ? !totals.has_faults() : totals.valid());
  write_parameters(json.line().key("parameters"), results.settings);
  json.line().key("all_errors").each(totals.codes, [&](const auto& entry) { json.value(number(entry.first)); });
  json.line().key("dataset_errors").array([&] { write_dataset_errors(json, results); });
  write_shares(json.line().key("features_overview"), totals.features_by_type);
  write_shares(json.line().key("primitives_overview"), totals.primitives_by_type, "type", options.primitive_types);
  write_coverage(json, results);
}

void write_value(JsonWriter& json, const Parameter& parameter, const Settings& settings) {
  if (parameter.name == "forbid") {
    return json.each(settings.forbid, [&](const std::string& pattern) {
      if (pattern.ends_with('x')) {
        json.value(pattern);
      } else {
        json.raw(pattern);
      }
    });
  }
  const auto write = [&](const auto& value) {
    if constexpr (requires { json.value(value); }) {
      json.value(value);
    } else {
      json.values(value);
    }
  };
  std::visit(write, parameter.get(settings));
}

void write_parameters(JsonWriter& json, const Settings& settings, Decides least) {
  const auto write_those = [&](bool that_are_rules) {
    for (const Parameter& parameter : all_parameters()) {
      if (parameter.decides <= least && parameter.is_rule == that_are_rules && is_recorded(settings, parameter))
        write_value(json.key(parameter.name), parameter, settings);
    }
  };
  json.object([&] {
    write_those(false);
    if (least >= Decides::acceptance && settings.has_contract()) json.key("accept").object([&] { write_those(true); });
  });
}

std::string deciding_parameters(const Settings& settings) {
  return json_string([&](JsonWriter& json) { write_parameters(json, settings, Decides::verdicts); });
}

void write_shares(JsonWriter& json, const Shares& shares, std::string_view name,
                  std::span<const std::string_view> order) {
  json.objects(names_of(shares, order), [&](const std::string& kind) {
    json.key(name).value(kind);
    json.key("total").value(shares.at(kind).total);
    json.key("valid").value(shares.at(kind).valid);
  });
}

void write_tally(JsonWriter& json, const Tally& tally) {
  json.object([&] {
    for (const auto& [what, count] : worded(tally)) json.key(what).value(count);
  });
}

void write_tally_names(JsonWriter& json, const Tally& tally) {
  TallyNames names;
  for (const auto& entry : tally) {
    if (!stored_name_of(entry.first).empty()) names[words_of(entry.first)] = entry.first;
  }
  json.object([&] {
    for (const auto& entry : names) {
      json.key(entry.first).array([&] {
        json.value(stored_name_of(entry.second));
        for (const std::string& detail : entry.second.details) json.value(detail);
      });
    }
  });
}

void write_coverage(JsonWriter& json, const Results& results) {
  const Totals& totals = results.totals;
  if (totals.primitives_by_lod.size() > 1)
    write_shares(json.line().key("lods_overview"), totals.primitives_by_lod, "lod");
  json.line().key("undecided_features").value(totals.undecided);
  json.line().key("features_without_geometry").value(totals.without_geometry);
  write_tally(json.line().key("not_validated"), totals.not_validated);
  if (!results.settings.lod.empty()) write_features_without_lod(json.line().key("features_without_lod"), results);
  json.line().key("notes").values(results.notes());
  json.line().key("hints").values(hints_for(results));
  if (results.settings.repairs) write_repair_overview(json.line().key("repair_overview"), results);
  if (results.acceptance) write_acceptance(json.line().key("acceptance"), *results.acceptance, results);
  if (!results.many) return;
  json.line().key("files").array([&] {
    for (Index file = 0; file < results.files.size(); ++file)
      write_file(json, results.files[file], totals.of_file(file));
  });
}

}  // namespace v3d
