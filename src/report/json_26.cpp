#include "report/json_parts.h"
#include "report/wording.h"
#include "report/writers.h"

namespace v3d {
namespace {

void write_stored(JsonWriter& json, const PrimitiveVerdict& primitive) {
  json.key("id").value(primitive.id);
  json.key("geometry").value(primitive.position);
  write_counts(json, primitive.shells, primitive.faces, primitive.vertices);
  json.key("solids").each(primitive.solids, [&](const PrimitiveVerdict::Member& solid) {
    json.object([&] {
      json.key("id").value(solid.id);
      write_counts(json, solid.shells, solid.faces, solid.vertices);
    });
  });
}

void write_stored(JsonWriter& json, const Verdict& verdict) {
  if (!verdict.box.empty()) write_box(json.key("bbox"), verdict.box);
  json.key("north_first").value(verdict.north_first);
  json.key("in_degrees").value(verdict.in_degrees);
  if (!verdict.valid() && !verdict.drawing.empty()) json.key("drawing").raw(verdict.drawing);
}

void write_stored(JsonWriter& json, const FileVerdict& file) {
  json.key("version").value(stored_report_version);
  json.key("stamp").value(file.stamp);
  json.key("format").value(file.format);
  json.key("crs").value(file.crs);
  json.key("unreadable").value(file.unreadable);
  write_tally(json.key("not_validated"), file.not_validated);
}

void write_feature(JsonWriter& json, const Results& results, const Verdict& verdict, const ReportOptions& options) {
  const auto write = [&](const Error& error) { write_error(json, error, path_of(error)); };
  json.key("id").value(verdict.id);
  json.key("type").value(verdict.type);
  json.key("validity").value(verdict.valid());
  write_feature_extras(json, results, verdict);
  json.key("errors").array([&] { for_each_error(verdict, write); });
  json.key("primitives").array([&] {
    for (size_t i = 0; i < verdict.primitives.size(); ++i) {
      const PrimitiveVerdict& primitive = verdict.primitives[i];
      if (options.only_invalid && primitive.valid()) continue;
      json.object([&] {
        json.key("id").value(id_or(primitive.id, i));
        json.key("type").value(name_of(primitive.type));
        json.key("validity").value(primitive.valid());
        write_primitive_extras(json, primitive);
        json.key("errors").each(primitive.errors, write);
        if (options.storable) json.key("stored").object([&] { write_stored(json, primitive); });
      });
    }
  });
  if (options.storable) json.key("stored").object([&] { write_stored(json, verdict); });
}

}  // namespace

void write_json_26(Output& output, const Results& results, const ReportOptions& options) {
  JsonWriter json(output);
  json.object([&] {
    write_head_26(json, results);
    if (options.storable) json.line().key("stored").object([&] { write_stored(json, results.files.at(0)); });
    json.line().key("features").array([&] {
      results.spool.for_each([&](const Verdict& verdict) {
        if (!options.only_invalid || !verdict.valid())
          json.line().object([&] { write_feature(json, results, verdict, options); });
      });
    });
  });
  output << "\n";
}

}  // namespace v3d
