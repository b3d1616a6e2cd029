#include "read/json/json_document.h"

#include <fmt/format.h>

#include <utility>

#include "read/gis/tables.h"
#include "read/gis/text_tables.h"
#include "read/json/cityjson.h"
#include "read/json/json_root.h"
#include "system/encoding.h"

namespace v3d {
namespace {

using ReadFeature = std::function<Feature(const JsonIndex&)>;

Job feature_job(const SourcePtr& source, Extent extent, const ReadFeature& read) {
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

/// A job for each element of "features". Those before a break in the text are still read.
Reader open_collection(std::string format, const SourcePtr& source, JsonIndex root, const ReadFeature& read) {
  const auto features = root.find("features");
  if (!features) {
    root.require_whole();
    throw_corrupt(R"(the member "features" is missing)", root.extent.begin);
  }
  Notes notes = notes_on_paging(root.string("numberMatched"), root.string("numberReturned"));
  JsonCursor cursor(root.text, *features);
  const bool any = cursor.enter('[', ']');
  auto next = [source, root = std::move(root), read, cursor, more = any,
               started = false]() mutable -> std::optional<Job> {
    if (std::exchange(started, true)) more = more && cursor.advance(']');
    if (more) return feature_job(source, cursor.skip(), read);
    require_end(root);
    root.check_members_except({"features"});
    return std::nullopt;
  };
  return {std::move(format), std::move(next), true, std::move(notes)};
}

Reader open_single(std::string format, const SourcePtr& source, const JsonIndex& root, const ReadFeature& read) {
  require_end(root);
  Reader reader = single_job(std::move(format), feature_job(source, root.extent, read));
  reader.needs_primitives = true;
  return reader;
}

}  // namespace

Reader open_json(const SourcePtr& source, const Settings& settings) {
  JsonIndex root = index_root(source->text());
  const std::string type = root.string("type");
  if (is_cityjson(root)) return open_cityjson(source, std::move(root), settings);
  if (type == "CityJSONFeature")
    throw_corrupt("a CityJSONFeature needs the first line of its CityJSONSeq, which has the transform", 0);

  if (is_plain_geojson(root)) {
    Notes notes = notes_on_paging(root.string("numberMatched"), root.string("numberReturned"));
    Reader reader = open_table(geojson_table(source, std::move(root), table_name_for(source->name())), settings);
    reader.notes.insert(reader.notes.end(), notes.begin(), notes.end());
    return reader;
  }

  const ReadFeature tu3djson = [&settings, crs = root.string("crs")](const JsonIndex& feature) {
    return read_tu3djson_feature(feature, crs, settings);
  };
  const ReadFeature jsonfg = [&settings, crs = jsonfg_crs(root)](const JsonIndex& feature) {
    return read_jsonfg_feature(feature, crs, settings);
  };
  if (type == "tu3djson") return open_collection("tu3djson", source, std::move(root), tu3djson);
  if (type == "FeatureCollection") return open_collection("JSON-FG", source, std::move(root), jsonfg);
  if (root.find("boundaries")) return open_single("tu3djson", source, root, tu3djson);
  if (type == "Feature" || root.find("coordinates")) return open_single("JSON-FG", source, root, jsonfg);
  root.require_whole();
  if (root.find("CityObjects")) throw_corrupt(R"(the file has "CityObjects", but its "type" is not "CityJSON")", 0);
  throw_unsupported(type.empty()
                        ? "JSON of no type is not CityJSON, JSON-FG or tu3djson"
                        : fmt::format("JSON of type {} is not CityJSON, JSON-FG or tu3djson", in_quotes(type)));
}

}  // namespace v3d
