#include "report/json_parts.h"

#include "report/wording.h"

namespace v3d {
namespace {

void write_place(JsonWriter& json, const Place& place) {
  const auto step = [&](const std::string& name, const Ref& ref) {
    if (ref) json.key(name).value(ref.index);
    if (!ref.id.empty()) json.key(name + "_id").value(ref.id);
  };
  json.object([&] {
    if (!place.object.empty()) json.key("object").value(place.object);
    if (place.primitive >= 0) json.key("primitive").value(place.primitive);
    step("geometry", place.geometry);
    step("solid", place.solid);
    step("shell", place.shell);
    step("face", place.face);
    if (place.ring >= 0) json.key("ring").value(place.ring);
  });
}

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

void write_error(JsonWriter& json, const Error& error, const std::string& id, std::string_view file) {
  json.object([&] {
    json.key("type").value("Error");
    json.key("code").value(number(error.code));
    json.key("description").value(info(error.code).name);
    json.key("id").value(id);
    json.key("info").value(info_of(error));
    if (!file.empty()) json.key("file").value(file);
    if (!error.lod.empty()) json.key("lod").value(error.lod);
    if (error.location) json.key("location").values(*error.location);
    if (error.measured) json.key("measured").value(*error.measured);
    if (error.tolerance) json.key("tolerance").value(*error.tolerance);
    if (error.line > 0) json.key("line").value(error.line);
    if (!error.cause.empty()) json.key("cause").value(words_of(error.cause));
    if (!error.place.object.empty()) write_place(json.key("place"), error.place);
    if (error.other) write_place(json.key("other"), *error.other);
    if (error.other_feature >= 0) json.key("other_feature").value(error.other_feature);
    if (!error.outline.empty()) json.key("outline").each(error.outline, [&](const Vec3& point) { json.values(point); });
  });
}

void write_dataset_errors(JsonWriter& json, const Results& results) {
  for (const FileVerdict& file : results.files) {
    for (const Error& error : file.errors) write_error(json, error, path_of(error), results.many ? file.name : "");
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

void write_box(JsonWriter& json, const Box& box) {
  json.values(std::array{box.low[0], box.low[1], box.low[2], box.high[0], box.high[1], box.high[2]});
}

void write_coverage(JsonWriter& json, const Results& results) {
  const Totals& totals = results.totals;
  if (totals.primitives_by_lod.size() > 1)
    write_shares(json.line().key("lods_overview"), totals.primitives_by_lod, "lod");
  json.line().key("undecided_features").value(totals.undecided);
  write_tally(json.line().key("not_validated"), totals.not_validated);
  json.line().key("notes").values(results.notes());
  json.line().key("hints").values(hints_for(results));
  if (!results.many) return;
  json.line().key("files").array([&] {
    for (Index file = 0; file < results.files.size(); ++file) {
      const auto sums = totals.files.find(file);
      write_file(json, results.files[file], sums == totals.files.end() ? Totals::OfFile{} : sums->second);
    }
  });
}

void write_feature_extras(JsonWriter& json, const Results& results, const Verdict& verdict) {
  if (results.many) json.key("file").value(results.files[verdict.file].name);
  if (!verdict.valid() && !verdict.box.empty()) write_box(json.key("bbox"), verdict.box);
  if (!verdict.not_validated.empty()) write_tally(json.key("not_validated"), verdict.not_validated);
}

void write_primitive_extras(JsonWriter& json, const PrimitiveVerdict& primitive) {
  json.key("object").value(primitive.object);
  if (!primitive.lod.empty()) json.key("lod").value(primitive.lod);
  if (primitive.not_reached.empty()) return;
  json.key("not_reached").each(primitive.not_reached, [&](Level level) {
    json.value(level_names[static_cast<size_t>(level)]);
  });
}

void write_counts(JsonWriter& json, uint64_t shells, uint64_t faces, uint64_t vertices) {
  json.key("numbershells").value(shells);
  json.key("numberfaces").value(faces);
  json.key("numbervertices").value(vertices);
}

}  // namespace v3d
