#include "read/json/json_document.h"

#include <fmt/format.h>

#include <utility>

#include "read/gis/tables.h"
#include "read/gis/text_tables.h"
#include "system/encoding.h"

namespace v3d {
namespace {

using ReadFeature = std::function<Feature(const JsonIndex&)>;

ReadTask feature_task(const SourcePtr& source, Extent extent, const ReadFeature& read) {
  return {[source, extent, read] {
            std::string id;
            try {
              const JsonIndex feature(source->text().substr(0, extent.end), extent.begin);
              id = feature.string("id");
              feature.require_whole();
              return only(read(feature));
            } catch (const std::exception& thrown) {
              return only(lost_feature(id, "GenericObject", error_for(thrown, extent.begin)));
            }
          },
          extent.end - extent.begin};
}

void require_end(const JsonIndex& root) {
  root.require_whole();
  if (JsonCursor rest(root.text, root.extent.end); !rest.at_end()) rest.fail("the end of the file");
}

/// A task for each element of "features". Those before a break in the text are still read.
Reader open_collection(const SourcePtr& source, JsonIndex root, const ReadFeature& read) {
  const auto features = root.find("features");
  if (!features) {
    root.require_whole();
    throw_corrupt(R"(the member "features" is missing)", root.extent.begin);
  }
  Notes notes = notes_on_paging(root.string("numberMatched"), root.string("numberReturned"));
  JsonCursor cursor(root.text, *features);
  const bool any = cursor.enter('[', ']');
  auto next = [source, root = std::move(root), read, cursor, more = any,
               started = false]() mutable -> std::optional<ReadTask> {
    if (std::exchange(started, true)) more = more && cursor.advance(']');
    if (more) return feature_task(source, cursor.skip(), read);
    require_end(root);
    root.check_members_except({"features"});
    return std::nullopt;
  };
  return {std::move(next), true, std::move(notes)};
}

Reader open_single(const SourcePtr& source, const JsonIndex& root, const ReadFeature& read) {
  require_end(root);
  Reader reader = single_task(feature_task(source, root.extent, read));
  reader.needs_primitives = true;
  return reader;
}

bool is_json_but_no_lone_feature(Probe& document) {
  return document.is_json() && document.json().string("type") != "CityJSONFeature";
}

}  // namespace

bool is_geojson(Probe& document) { return is_json_but_no_lone_feature(document) && is_plain_geojson(document.json()); }

bool is_tu3djson(Probe& document) {
  if (!is_json_but_no_lone_feature(document)) return false;
  const std::string type = document.json().string("type");
  return type == "tu3djson" || (type != "FeatureCollection" && document.json().find("boundaries"));
}

bool is_jsonfg(Probe& document) {
  if (!is_json_but_no_lone_feature(document)) return false;
  const std::string type = document.json().string("type");
  return type == "FeatureCollection" || type == "Feature" || document.json().find("coordinates");
}

Reader open_geojson(const Format& format, Probe& document, const Settings& settings) {
  JsonIndex& root = document.json();
  const Notes notes = notes_on_paging(root.string("numberMatched"), root.string("numberReturned"));
  Reader reader = read_rows(format, indexed_geojson_table(document.source(), std::move(root)), settings);
  reader.notes.insert(reader.notes.end(), notes.begin(), notes.end());
  return reader;
}

Reader open_tu3djson(const Format& /*format*/, Probe& document, const Settings& settings) {
  JsonIndex& root = document.json();
  const ReadFeature read = [&settings, crs = root.string("crs")](const JsonIndex& feature) {
    return read_tu3djson_feature(feature, crs, settings);
  };
  if (root.string("type") == "tu3djson") return open_collection(document.source(), std::move(root), read);
  return open_single(document.source(), root, read);
}

Reader open_jsonfg(const Format& /*format*/, Probe& document, const Settings& settings) {
  JsonIndex& root = document.json();
  const ReadFeature read = [&settings, crs = jsonfg_crs(root)](const JsonIndex& feature) {
    return read_jsonfg_feature(feature, crs, settings);
  };
  if (root.string("type") == "FeatureCollection") return open_collection(document.source(), std::move(root), read);
  return open_single(document.source(), root, read);
}

void refuse_json(const JsonIndex& root) {
  const std::string type = root.string("type");
  if (type == "CityJSONFeature")
    throw_corrupt("a CityJSONFeature needs the first line of its CityJSONSeq, which has the transform", 0);
  root.require_whole();
  if (root.find("CityObjects")) throw_corrupt(R"(the file has "CityObjects", but its "type" is not "CityJSON")", 0);
  throw_unsupported(type.empty()
                        ? "JSON of no type is not CityJSON, JSON-FG or tu3djson"
                        : fmt::format("JSON of type {} is not CityJSON, JSON-FG or tu3djson", in_quotes(type)));
}

}  // namespace v3d
