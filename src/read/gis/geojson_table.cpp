#include <map>
#include <utility>

#include "read/gis/tables.h"
#include "read/gis/text_tables.h"

namespace v3d {
namespace {

/// The features of a collection, or else the root itself.
class FeatureCursor {
 public:
  explicit FeatureCursor(const JsonIndex& root) : root_(root), cursor_(root.text) {
    const auto features = root.string("type") == "FeatureCollection" ? root.find("features") : std::nullopt;
    is_collection_ = features.has_value();
    if (features) cursor_ = JsonCursor(root.text, *features);
  }

  /// Throws a Failure where the text breaks off.
  std::optional<JsonIndex> next() {
    const bool is_first = !std::exchange(has_started_, true);
    if (!is_collection_) return is_first ? std::optional(root_) : std::nullopt;
    if (!(is_first ? cursor_.enter('[', ']') : cursor_.advance(']'))) return std::nullopt;
    const Extent feature = cursor_.skip();
    return JsonIndex(root_.text.substr(0, feature.end), feature.begin);
  }

 private:
  const JsonIndex& root_;
  JsonCursor cursor_;
  bool is_collection_ = false;
  bool has_started_ = false;
};

std::optional<Extent> geometry_in(const JsonIndex& feature) {
  return feature.find("coordinates") || feature.find("geometries") ? feature.extent : feature.find("geometry");
}

bool has_jsonfg_member(const JsonIndex& object) {
  const std::string type = object.string("type");
  return type.ends_with("Polyhedron") || type.ends_with("Prism") ||
         std::ranges::any_of(object.members, [](const auto& member) {
           return member.first == "place" || member.first == "conformsTo" || member.first == "coordRefSys";
         });
}

/// Calls `visit(name, value)` for its id, and then for each property.
void for_each_property(const JsonIndex& feature, const auto& visit) {
  if (const auto id = feature.find("id")) visit("feature_id", *id);
  const auto properties = feature.find("properties");
  if (!properties || feature.text[properties->begin] != '{') return;
  JsonCursor cursor(feature.text, *properties);
  cursor.members([&](const std::string& name) {
    const Extent value = cursor.skip();
    visit(name == "feature_id" && feature.find("id") ? name + "_" : name, value);
  });
}

TableColumn::Type type_of_json(std::string_view value) {
  using Type = TableColumn::Type;
  if (value == "true" || value == "false") return Type::truth;
  if (value.starts_with('{') || value.starts_with('[')) return Type::json;
  if (parse_integer(value)) return Type::integer;
  return value.starts_with('"') || value.find_first_of(".eE") == std::string_view::npos ? Type::text : Type::real;
}

class GeoJsonTable final : public Table {
 public:
  GeoJsonTable(SourcePtr source, JsonIndex root, const std::string& name)
      : source_(std::move(source)), root_(std::move(root)) {
    const std::string own_name = root_.string("name");
    TableLayer& layer = layers.emplace_back();
    layer.name = own_name.empty() ? name : own_name;
    layer.encoding = TableLayer::Encoding::geojson;
    // Its first version could name a CRS, and most writers still do.
    if (const auto crs = root_.find("crs")) {
      if (const auto properties = JsonIndex(root_.text, crs->begin).find("properties"))
        layer.crs.code = JsonIndex(root_.text, properties->begin).string("name");
    }
    if (layer.crs.code.empty()) layer.crs = {"OGC:CRS84h", true};
    survey(layer.columns);
  }

  void start(size_t /*layer*/, const std::vector<size_t>& columns) override {
    features_ = std::make_unique<FeatureCursor>(root_);
    wanted_ = columns;
    rows_ = 0;
  }

  std::optional<TableRow> next() override {
    const std::optional<JsonIndex> feature = features_->next();
    if (!feature) {
      root_.require_whole();
      if (JsonCursor rest(root_.text, root_.extent.end); !rest.at_end()) rest.fail("the end of the file");
      root_.check_members_except({"features", "geometry", "coordinates"});
      return std::nullopt;
    }
    if (is_time_to_release(feature->extent.begin, feature->extent.end + 1)) source_->release_pages();
    TableRow row{.key = rows_++, .offset = feature->extent.begin};
    std::vector<TableValue> values(positions_.size());
    std::vector<Offset> offsets(keeps_value_offsets ? positions_.size() : 0);
    try {
      feature->require_whole();
      for_each_property(*feature, [&](const std::string& name, Extent value) {
        const auto known = positions_.find(name);
        if (known == positions_.end() || wanted_.empty()) return;
        values[known->second] = value_at(value, layers[0].columns[known->second].type);
        if (keeps_value_offsets) offsets[known->second] = value.begin;
      });
      feature->check_members_except({"geometry", "coordinates"});
      if (const auto geometry = geometry_in(*feature)) {
        row.geometry = slice(root_.text, *geometry);
        row.offset = geometry->begin;
      }
    } catch (const Failure& failure) {
      row.fault = failure.what();
    }
    for (const size_t column : wanted_) {
      row.values.push_back(std::move(values[column]));
      if (keeps_value_offsets) row.value_offsets.push_back(offsets[column]);
    }
    return row;
  }

 private:
  [[nodiscard]] TableValue value_at(Extent value, TableColumn::Type type) const {
    const std::string_view text = slice(root_.text, value);
    if (text == "null") return std::nullopt;
    if (type == TableColumn::Type::truth) return text == "true" ? "1" : "0";
    // This is how JSON's writers tell a real from an integer, as the column's type does.
    if (type == TableColumn::Type::real && text.ends_with(".0")) return std::string(text.substr(0, text.size() - 2));
    return text.starts_with('"') ? JsonCursor(root_.text, value).string() : source_->decode(text);
  }

  void survey(std::vector<TableColumn>& columns) {
    std::vector<std::optional<TableColumn::Type>> types;
    const auto note = [&](const std::string& name, Extent value) {
      const auto [known, is_new] = positions_.try_emplace(name, columns.size());
      if (is_new) columns.push_back({name});
      types.resize(columns.size());
      const std::string_view text = slice(root_.text, value);
      if (text != "null") types[known->second] = widened_type(types[known->second], type_of_json(text));
    };
    try {
      for (FeatureCursor features(root_); const auto feature = features.next();) {
        if (is_time_to_release(feature->extent.begin, feature->extent.end + 1)) source_->release_pages();
        try {
          for_each_property(*feature, note);
        } catch (const Failure&) {
          continue;
        }
      }
    } catch (const Failure&) {
      // What is wrong is met again when the rows are read.
    }
    for (size_t i = 0; i < columns.size(); ++i) columns[i].type = types[i].value_or(TableColumn::Type::text);
  }

  SourcePtr source_;
  JsonIndex root_;
  std::map<std::string, size_t> positions_;
  std::unique_ptr<FeatureCursor> features_;
  std::vector<size_t> wanted_;
  int64_t rows_ = 0;
};

}  // namespace

bool is_plain_geojson(const JsonIndex& root) {
  const std::string type = root.string("type");
  const bool is_collection = type == "FeatureCollection" && root.find("features");
  if (has_jsonfg_member(root) ||
      (!is_collection && type != "Feature" && !root.find("coordinates") && !root.find("geometries")))
    return false;
  bool has_features = false;
  try {
    for (FeatureCursor features(root); const auto feature = features.next(); has_features = true) {
      const auto geometry = feature->find("geometry");
      if (has_jsonfg_member(*feature) || (geometry && has_jsonfg_member(JsonIndex(feature->text, geometry->begin))))
        return false;
    }
  } catch (const Failure&) {
    // What precedes the break decides.
  }
  return has_features;
}

std::unique_ptr<Table> geojson_table(const Format& /*format*/, const SourcePtr& source) {
  return indexed_geojson_table(source, JsonIndex(source->text(), JsonCursor(source->text()).offset()));
}

std::unique_ptr<Table> indexed_geojson_table(SourcePtr source, JsonIndex root) {
  const std::string name = table_name_for(source->name());
  return std::make_unique<GeoJsonTable>(std::move(source), std::move(root), name);
}

}  // namespace v3d
