#include "read/json/cityjson.h"

#include <algorithm>

#include "model/selection.h"
#include "read/json/cityjson_families.h"
#include "read/json/cityjson_geometry.h"
#include "read/json/json_attributes.h"
#include "read/json/json_check.h"

namespace v3d {
namespace {

/// The corners of an object's "geographicalExtent"; none if it has none that can be read.
std::vector<Coordinates> extent_of(const JsonIndex& object) {
  std::vector<Decimal> numbers;
  try {
    for (const Extent number : elements_of(object.text, object.find("geographicalExtent")))
      numbers.push_back(parse_decimal(slice(object.text, number)).value_or(Decimal{}));
  } catch (const Failure&) {
    return {};
  }
  if (numbers.size() != 6) return {};
  return {{numbers[0], numbers[1], numbers[2]}, {numbers[3], numbers[4], numbers[5]}};
}

FeatureBuilder builder_for(std::string id, std::string type, const CityJsonHeader& header, const Settings& settings) {
  FeatureBuilder builder(std::move(id), std::move(type), settings);
  builder.georeference() = {.custom = AxisCustom::east_first, .shift = header.translate, .may_guess = true};
  builder.use_crs(header.crs);
  return builder;
}

std::string type_of(const ObjectEntry& root) { return root.type.empty() ? "CityObject" : root.type; }

size_t size_of(const JsonIndex& index, const Family& family) {
  size_t size = 0;
  for (const Index object : family.objects)
    size += index.objects[object].extent.end - index.objects[object].extent.begin;
  return size;
}

/// The location of an address is geometry, and no value.
void add_attributes_of(const JsonIndex& object, std::vector<Attribute>& attributes) {
  add_members_as_attributes(object, "attributes", &attributes);
  const std::optional<Extent> address = object.find("address");
  if (!address) return;
  JsonCursor cursor(object.text, *address);
  add_json_attributes(cursor, object.text, "address", attributes);
  std::erase_if(attributes, [](const Attribute& value) { return value.path.starts_with("address/location/"); });
}

/// Those of a City Object. Throws a Failure if the rest of it is not JSON.
std::vector<JsonIndex> geometries_of(std::string_view text, Extent object) {
  std::vector<JsonIndex> geometries;
  JsonCursor cursor(text, object);
  int lists = 0;
  cursor.members([&](const std::string& key) {
    check_json_key(text, object, key);
    if (key == "geometry" && ++lists > 1) throw_corrupt(R"(the member "geometry" occurs twice)", cursor.offset());
    if (key != "geometry" || cursor.peek() != '[') {
      const Extent value = cursor.skip();
      check_json(text, value);
      if (key == "geometry" && slice(text, value) != "null") throw_corrupt(R"("geometry" is not a list)");
      return;
    }
    cursor.elements([&] {
      const bool is_object = cursor.peek() == '{';
      const JsonIndex& geometry = geometries.emplace_back(text, cursor.offset());
      if (!is_object) return check_json(text, cursor.skip());
      geometry.require_whole();
      cursor = JsonCursor(text, {geometry.extent.end, object.end});
    });
  });
  return geometries;
}

Feature read_objects(const JsonIndex& index, const Family& family, const CityJsonHeader& header,
                     const Settings& settings) {
  const ObjectEntry& root = index.objects[family.objects[0]];
  FeatureBuilder builder = builder_for(root.id, type_of(root), header, settings);
  Feature& feature = builder.feature();
  feature.errors = family.errors;
  feature.may_have_buildings = true;
  constexpr size_t usual_bytes_of_a_corner = 8;
  builder.expect_corners(size_of(index, family) / usual_bytes_of_a_corner);
  GeometryReader reader(builder, {index.text, index.vertices, header.scale}, header.templates, size_of(index, family));
  for (const Index number : family.objects) {
    const ObjectEntry& entry = index.objects[number];
    const size_t position_in_family = feature.objects.size();
    const Index object = &entry == &root ? 0
                                         : builder.add_object(entry.id, entry.type, family.wholes[position_in_family],
                                                              family.parents[position_in_family]);
    feature.objects[object].has_parts = !entry.children.empty();
    feature.extents.push_back(entry.extent);
    if (settings.wants(Extra::ids)) feature.declared_ids.push_back({entry.id, entry.extent.begin});
    const auto guarded = [&](auto work) {
      try {
        work();
      } catch (const Failure& failure) {
        feature.errors.push_back(failure.error(entry.extent.begin));
        feature.errors.back().place.object = entry.id;
      }
    };
    guarded([&] {
      const std::vector<JsonIndex> geometries = geometries_of(index.text, entry.extent);
      if (entry.error) throw Failure(*entry.error);
      if (entry.type.empty()) throw_corrupt(R"(the City Object has no "type")");
      if (auto* attributes = builder.attributes_of(object))
        add_attributes_of(JsonIndex(index.text, entry.extent.begin), *attributes);
      for (int position = 0; const JsonIndex& geometry : geometries) {
        Primitive start{.object = object, .position = position++, .offset = entry.extent.begin};
        guarded([&] {
          if (!reader.skips(geometry, start)) reader.read(geometry, std::move(start));
        });
      }
    });
  }
  if (builder.needs_whereabouts())
    builder.place_near(extent_of(JsonIndex(index.text.substr(0, root.extent.end), root.extent.begin)));
  return std::move(builder).finish();
}

bool must_be_read(const JsonIndex& index, const Family& family, const Settings& settings) {
  if (!settings.selects_by_name()) return true;
  NameMatch match(settings, !index.objects[family.objects[0]].id.empty());
  for (const Index number : family.objects) {
    match.add_id(index.objects[number].id);
    match.add_type(type_of(index.objects[number]));
  }
  return match.must_be_read();
}

Feature read_family(const JsonIndex& index, const Family& family, const CityJsonHeader& header,
                    const Settings& settings) {
  const ObjectEntry& root = index.objects[family.objects[0]];
  Errors errors;
  try {
    if (must_be_read(index, family, settings)) return read_objects(index, family, header, settings);
  } catch (const std::exception& thrown) {
    errors.push_back(error_for(thrown, root.extent.begin));
  }
  Feature unread = unread_feature(root.id, type_of(root));
  unread.errors = std::move(errors);
  for (const Index number : family.objects) unread.extents.push_back(index.objects[number].extent);
  return unread;
}

/// The file's extent, and faults in the members that hold no geometry, which cost no feature.
std::vector<Feature> check_rest(const JsonIndex& index, const CityJsonHeader& header, const Settings& settings) {
  FeatureBuilder builder = builder_for({}, {}, header, settings);
  builder.place_near(extent_of(index.object("metadata")));
  try {
    index.check_members_except({"CityObjects", "vertices"});
  } catch (const Failure& failure) {
    builder.feature().errors.push_back(failure.error());
  }
  return only(std::move(builder).finish());
}

struct Document {
  SourcePtr source;
  JsonIndex root;
  CityJsonHeader header;
  std::vector<Family> families;
};

}  // namespace

std::vector<Feature> read_sequence_line(std::string_view text, Extent line, const CityJsonHeader& header,
                                        const Settings& settings) {
  const JsonIndex index(text.substr(0, line.end), line.begin);
  std::vector<Feature> features;
  std::string id;
  try {
    id = index.string("id");
    index.require_whole();
    if (JsonCursor rest(index.text, index.extent.end); !rest.at_end()) rest.fail("the end of the line");
    if (index.string("type") != "CityJSONFeature") throw_corrupt(R"(the line is not of type "CityJSONFeature")");
    require_content(index);
    for (const Family& family : families_of(index.objects))
      features.push_back(read_family(index, family, header, settings));
    if (features.empty()) throw_corrupt("the CityJSONFeature has no City Object");
    index.check_members_except({"CityObjects", "vertices"});
  } catch (const std::exception& thrown) {
    if (features.empty()) {
      features.emplace_back().id = id;
      features[0].type = "CityJSONFeature";
    }
    features[0].errors.push_back(error_for(thrown, line.begin));
  }
  for (Feature& feature : features) feature.extents.push_back(line);
  return features;
}

SequenceLines::SequenceLines(const JsonIndex& first) : text_(first.text), at_(first.extent.end) {
  const std::string_view after = text_.substr(std::min(text_.find_first_not_of(" \t", at_), text_.size()));
  const char line_end = after.starts_with('\r') && !after.starts_with("\r\n") ? '\r' : '\n';
  if (after.find_first_of("\r\n") == 0 && text_.find(line_end, first.extent.begin) >= at_) line_end_ = line_end;
}

std::optional<Extent> SequenceLines::next() {
  JsonCursor cursor(text_, at_);
  if (cursor.at_end()) return std::nullopt;
  const Offset begin = cursor.offset();
  at_ = line_end_ != 0 ? std::min(text_.find(line_end_, begin), text_.size()) : cursor.skip().end;
  return Extent{begin, text_[at_ - 1] == '\r' ? at_ - 1 : at_};
}

bool is_cityjson(Probe& document) {
  if (!document.is_json()) return false;
  const JsonIndex& root = document.json();
  // The first versions had another name for it.
  const std::string type = root.string("type");
  return type == "CityJSON" || (type == "CityModel" && root.find("CityObjects"));
}

bool is_cityjson_sequence(Probe& document) {
  return is_cityjson(document) && !document.json().breaks_off &&
         !JsonCursor(document.text(), document.json().extent.end).at_end();
}

Reader open_cityjson(const Format& format, Probe& probe, const Settings& settings) {
  JsonIndex& root = probe.json();
  root.require_whole();
  JsonCursor rest(root.text, root.extent.end);
  const bool is_sequence = format.holds.feature_lines;
  if (is_sequence && !root.objects.empty() && rest.peek() != '{') rest.fail("the end of the file");
  CityJsonHeader header(root, is_sequence, settings);
  std::vector<Family> families = families_of(root.objects);
  const auto document = std::make_shared<const Document>(
      Document{probe.source(), std::move(root), std::move(header), std::move(families)});

  auto next = [document, &settings, step = size_t{0},
               lines = SequenceLines(document->root)]() mutable -> std::optional<ReadTask> {
    if (step++ == 0)
      return ReadTask{[document, &settings] { return check_rest(document->root, document->header, settings); }};
    if (step - 2 < document->families.size()) {
      const Family& family = document->families[step - 2];
      return ReadTask{[document, &family, &settings] {
                        return only(read_family(document->root, family, document->header, settings));
                      },
                      size_of(document->root, family)};
    }
    const auto line = lines.next();
    if (!line) return std::nullopt;
    return ReadTask{[document, line = *line, &settings] {
                      return read_sequence_line(document->root.text, line, document->header, settings);
                    },
                    line->end - line->begin};
  };
  return {std::move(next)};
}

}  // namespace v3d
