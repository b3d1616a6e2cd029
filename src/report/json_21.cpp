#include "report/acceptance_text.h"
#include "report/json_fields.h"
#include "report/json_parts.h"
#include "report/wording.h"
#include "report/writers.h"

namespace v3d {
namespace {

/// This layout has null for an empty list.
void list(JsonWriter& json, bool any, const auto& fill) {
  if (any) {
    json.array(fill);
  } else {
    json.raw("null");
  }
}

void write_errors(JsonWriter& json, JsonFields& members, const Errors& errors) {
  list(json, !errors.empty(), [&] {
    for (const Error& error : errors) members.write(error);
  });
}

/// The solid whose own fault an error is, or -1 if it is one of the whole.
int member_of(const Error& error) { return level_of(error.code) == Level::composite ? -1 : error.place.solid.index; }

/// Its own errors, and then its solids with theirs.
void write_errors_and_solids(JsonWriter& json, JsonFields& members, const PrimitiveVerdict& primitive,
                             const ReportOptions& options) {
  std::map<int, Errors> by_member;
  for (const Error& error : primitive.errors) by_member[member_of(error)].push_back(error);
  write_errors(json.key("errors"), members, by_member[-1]);
  if (!has_member_solids(primitive.type)) return;
  by_member.erase(-1);
  json.key("numbersolids").value(primitive.solids.size());
  list(json.key("primitives"), options.only_invalid ? !by_member.empty() : !primitive.solids.empty(), [&] {
    for (int i = 0; i < static_cast<int>(primitive.solids.size()); ++i) {
      const PrimitiveVerdict::Member& solid = primitive.solids[i];
      const bool valid = !by_member.contains(i);
      if (valid && options.only_invalid) continue;
      json.object([&] {
        json.key("id").value(id_or(solid.id, i));
        json.key("type").value("Solid");
        json.key("validity").value(valid);
        count_fields(members, solid);
        write_errors(json.key("errors"), members, by_member[i]);
      });
    }
  });
}

void write_feature(JsonWriter& json, const Results& results, const Verdict& verdict, const ReportOptions& options) {
  JsonFields members(json, {.error_id = last_step_of, .results = &results, .options = {.error_id = options.error_id}},
                     &verdict);
  feature_heading_fields(members, verdict);
  write_errors(json.key("errors_feature"), members, verdict.errors);
  const auto is_listed = [&](const PrimitiveVerdict& primitive) { return !options.only_invalid || !primitive.valid(); };
  list(json.key("primitives"), std::ranges::any_of(verdict.primitives, is_listed), [&] {
    for (size_t i = 0; i < verdict.primitives.size(); ++i) {
      const PrimitiveVerdict& primitive = verdict.primitives[i];
      if (!is_listed(primitive)) continue;
      json.object([&] {
        json.key("id").value(id_or(primitive.id, i));
        primitive_heading_fields(members, primitive);
        count_fields(members, primitive);
        write_errors_and_solids(json, members, primitive, options);
      });
    }
  });
}

void write_overview(JsonWriter& json, const std::string& noun, const Share& share,
                    const std::vector<std::string>& types) {
  list(json.line().key("overview_" + noun), !types.empty(), [&] {
    for (const std::string& type : types) json.value(type);
  });
  json.line().key("total_" + noun).value(share.total);
  json.line().key("valid_" + noun).value(share.valid);
  json.line().key("invalid_" + noun).value(share.invalid());
}

}  // namespace

void write_json_21(Output& output, const Results& results, const ReportOptions& options) {
  const Totals& totals = results.totals;
  JsonWriter json(output);
  json.object([&] {
    json.key("type").value("val3dity report");
    json.line().key("val3dity_version").value(version());
    json.line().key("input_file").value(results.input_name);
    json.line().key("time").value(results.time);
    // The original has its four tolerances at the top.
    for (const Parameter& tolerance : all_parameters().first(4))
      json.line().key(tolerance.name).value(std::get<double>(tolerance.get(results.settings)));
    write_parameters(json.line().key("parameters"), results.settings);
    write_overview(json, "features", totals.features, names_of(totals.features_by_type));
    write_overview(json, "primitives", totals.primitives, names_of(totals.primitives_by_type, options.primitive_types));
    list(json.line().key("overview_errors"), !totals.codes.empty(), [&] {
      for (const auto& entry : totals.codes) json.value(number(entry.first));
    });
    const bool any = std::ranges::any_of(results.files, [](const FileVerdict& file) { return !file.errors.empty(); });
    list(json.line().key("errors_dataset"), any, [&] { write_dataset_errors(json, results); });
    write_coverage(json, results);
    write_comparison(json, results);
    list(json.line().key("features"), (options.only_invalid ? totals.features.invalid() : totals.features.total) > 0,
         [&] {
           results.spool.for_each([&](const Verdict& verdict) {
             if (!options.only_invalid || !verdict.valid())
               json.line().object([&] { write_feature(json, results, verdict, options); });
           });
         });
  });
  output << "\n";
}

}  // namespace v3d
