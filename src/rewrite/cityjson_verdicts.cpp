#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "model/packing.h"
#include "model/verdict_fields.h"
#include "read/json/cityjson.h"
#include "report/json_parts.h"
#include "report/wording.h"
#include "rewrite/json_text.h"
#include "rewrite/rewrite.h"

namespace v3d {
namespace {

constexpr std::string_view extension =
    R"({"url":"https://cityjson.github.io/extensions/val3dity/0.3.0/val3dity.ext.json","version":"0.3.0"})";

constexpr const char* validation_key = "+val3dity-validation";

std::string json_text(const std::function<void(JsonWriter&)>& fill) {
  return json_string([&](JsonWriter& json) { json.object([&] { fill(json); }); });
}

void write_description(JsonWriter& json, const Error& error) {
  json.key("code").value(number(error.code));
  json.key("description").value(info(error.code).name);
  json.key("info").value(info_of(error));
  json.key("sourceId").value(path_of(error));
}

void write_located(JsonWriter& json, const Error& error) {
  json.object([&] {
    write_description(json, error);
    json.key("location").object([&] {
      if (error.place.shell) json.key("shellIndex").value(error.place.shell.index);
      if (error.place.face) json.key("faceIndex").value(error.place.face.index);
      if (error.place.ring >= 0) json.key("ringIndex").value(error.place.ring);
      if (!error.location) return;
      json.key("point").object([&] {
        json.key("role").value("reported");
        json.key("coordinates").values(*error.location);
      });
    });
  });
}

/// A verdict with its faults sorted by object. The top object speaks for the whole feature, a part for itself.
class ObjectVerdicts {
 public:
  void load(std::string_view bytes) {
    faults_.clear();
    Unpacker{bytes}(verdict_);
    for (const Error& error : verdict_.errors) {
      std::set<std::string_view> concerned{verdict_.id, error.place.object};
      if (error.other && error.other_feature < 0) concerned.insert(error.other->object);
      for (const std::string_view id : concerned) faults_[id].errors.push_back(&error);
    }
    for (const PrimitiveVerdict& primitive : verdict_.primitives) {
      if (!primitive.valid()) faults_[primitive.object].geometries.push_back(&primitive);
    }
    is_valid_ = verdict_.valid();
  }

  [[nodiscard]] std::string attribute_of(std::string_view id) const {
    const auto found = faults_.find(id);
    return json_text([&](JsonWriter& json) {
      json.key("validity").value(id == verdict_.id ? is_valid_ : found == faults_.end());
      write_faults(json, found == faults_.end() ? Faults{} : found->second);
    });
  }

 private:
  struct Faults {
    std::vector<const PrimitiveVerdict*> geometries;
    std::vector<const Error*> errors;
  };

  static void write_faults(JsonWriter& json, const Faults& faults) {
    const auto write_geometry = [&](const PrimitiveVerdict* primitive) {
      json.object([&] {
        json.key("geometryIndex").value(primitive->position);
        json.key("errors").each(primitive->errors, [&](const Error& error) { write_located(json, error); });
      });
    };
    // Readers of the extension take this list for granted.
    json.key("geometries").each(faults.geometries, write_geometry);
    if (!faults.errors.empty())
      json.key("features").each(faults.errors, [&](const Error* error) { write_located(json, *error); });
  }

  Verdict verdict_;
  bool is_valid_ = true;
  std::map<std::string_view, Faults> faults_;
};

std::string report_of(const ValidatedInput& input) {
  const Settings& settings = input.results.settings;
  const FileVerdict& file = input.results.files[input.file];
  Totals totals;
  input.results.spool.for_each_in(input.file, [&](const Verdict& verdict) { totals.add(verdict); });
  totals.add(input.file, file);
  // The extension allows no lists among the parameters, so those become text.
  const std::string parameters = write_string([&](Output& output) {
    JsonWriter json(output);
    write_parameters(json, settings);
  });
  return json_text([&](JsonWriter& json) {
    json.key("val3dity_version").value(version());
    json.key("validity").value(totals.valid());
    json.key("parameters").object([&] {
      for (const auto& [key, extent] : JsonIndex(parameters, 0).members) {
        const std::string_view value = slice(parameters, extent);
        if (value == "[]") continue;
        if (value.starts_with('[') || value.starts_with('{')) {
          json.key(key).value(value);
        } else {
          json.key(key).raw(value);
        }
      }
    });
    write_shares(json.key("features_overview"), totals.features_by_type);
    write_shares(json.key("primitives_overview"), totals.primitives_by_type);
    json.key("error_code_summary").each(totals.codes, [&](const auto& entry) {
      json.object([&] {
        json.key("code").value(number(entry.first));
        json.key("count").value(entry.second.errors);
      });
    });
    json.key("dataset_errors").each(file.errors, [&](const Error& error) {
      json.object([&] { write_description(json, error); });
    });
  });
}

/// For an object that was left out: a verdict from an earlier run must not pass for one of this.
void write_without_verdict(Output& output, std::string_view object) {
  const auto write_others = [](Output& to, std::string_view old) {
    const JsonIndex attributes(old, 0);
    const auto stale = attributes.find(validation_key);
    if (!stale || attributes.breaks_off) return void(to << old);
    rewrite_members(
        to, old, [&](std::string_view value) { return value.data() != old.data() + stale->begin; },
        [&](const std::string& /*key*/, std::string_view value) { to << value; });
  };
  JsonEdit().change("attributes", write_others).apply(output, object);
}

/// The attribute of each object, by where the object starts. They wait on disk when they are many.
class Validations {
 public:
  explicit Validations(const ValidatedInput& input) : text_(input.source.text()) {
    input.results.spool.for_each_in(input.file, [&](const Verdict& verdict) {
      for (const Extent& extent : verdict.extents) starts_.emplace_back(extent.begin, store_.size());
      store_.append(packed(verdict));
    });
    store_.seal();
    std::ranges::sort(starts_);
  }

  void write_objects(Output& output, std::string_view objects) {
    if (!objects.starts_with('{')) return void(output << objects);
    rewrite_members(
        output, objects, [](std::string_view) { return true; },
        [&](const std::string& id, std::string_view object) {
          const Offset start = object.data() - text_.data();
          const auto entry = std::ranges::lower_bound(starts_, std::pair<Offset, uint64_t>{start, 0});
          if (entry == starts_.end() || entry->first != start) return write_without_verdict(output, object);
          if (std::exchange(loaded_, entry->second) != entry->second) verdict_.load(store_.view().substr(loaded_));
          const auto attributes = JsonEdit().set(validation_key, verdict_.attribute_of(id));
          JsonEdit()
              .set("attributes", [&](Output& to, std::string_view old) { attributes.apply(to, old); })
              .apply(output, object);
        });
  }

 private:
  std::string_view text_;
  Bytes store_;
  std::vector<std::pair<Offset, uint64_t>> starts_;
  uint64_t loaded_ = ~uint64_t{0};
  ObjectVerdicts verdict_;
};

}  // namespace

void write_verdicts_into_cityjson(Output& output, const ValidatedInput& input) {
  const std::string_view text = input.source.text();
  const JsonIndex root(text, JsonCursor(text).offset());
  root.require_whole();
  Validations validations(input);
  JsonEdit edit;
  edit.change("CityObjects", [&](Output& to, std::string_view objects) { validations.write_objects(to, objects); });
  JsonEdit(edit)
      .set("+val3dity-report", report_of(input))
      .set("extensions",
           [](Output& to, std::string_view old) { JsonEdit().set("val3dity", std::string(extension)).apply(to, old); })
      .apply(output, text.substr(0, root.extent.end));
  Offset at = root.extent.end;
  SequenceLines lines(root);
  while (const auto line = lines.next()) {
    output << slice(text, {at, line->begin});
    // A line that could not be read stays as it is.
    if (JsonIndex(text.substr(0, line->end), line->begin).breaks_off) {
      output << slice(text, *line);
    } else {
      edit.apply(output, slice(text, *line));
    }
    at = line->end;
  }
  output << text.substr(at);
}

}  // namespace v3d
