#include "read/json/cityjson_geometry.h"

#include <fmt/format.h>

#include "model/doubles.h"
#include "read/json/cityjson_provenance.h"
#include "read/json/json_check.h"
#include "system/encoding.h"

namespace v3d {
namespace {

[[noreturn]] void throw_no_list(std::string_view of) {
  throw_corrupt(fmt::format("expected a list of {}; the nesting may not fit the type of geometry", of));
}

/// What stands in place of a list may be no JSON at all, which is then the cause to name.
[[noreturn, gnu::noinline]] void throw_no_list_at(JsonCursor cursor, std::string_view text, std::string_view of) {
  check_json(text, cursor.skip());
  throw_no_list(of);
}

/// Calls `visit()` with the cursor at each value of a list.
void for_each_in_list(JsonCursor& cursor, std::string_view text, std::string_view of, const auto& visit) {
  if (cursor.peek() != '[') throw_no_list_at(cursor, text, of);
  cursor.elements(visit);
}

std::vector<Extent> list_under(const JsonIndex& object, std::string_view key, std::string_view of) {
  const std::optional<Extent> value = object.find(key);
  if (!value || object.text[value->begin] != '[') throw_no_list(of);
  return elements_of(object.text, value);
}

/// The position in a list that a value names. JSON has one kind of number, and some writers spell 7 as 7.0.
std::optional<uint64_t> position_in_list(std::string_view text, std::optional<Extent> value) {
  const double real = value ? parse_double(slice(text, *value)).value_or(-1) : -1;
  if (real < 0 || real > 1e18 || real != std::floor(real)) return std::nullopt;
  return static_cast<uint64_t>(real);
}

/// A member that is a string, or a number in its shortest spelling; empty if there is no such member.
std::string word_under(const JsonIndex& object, std::string_view key) {
  const std::optional<Extent> value = object.find(key);
  if (!value) return {};
  if (object.text[value->begin] == '"') return JsonCursor(object.text, *value).string();
  const std::optional<double> number = parse_double(slice(object.text, *value));
  return number ? fmt::to_string(*number) : "";
}

/// Throws unless each member is JSON, apart from the one that stands at `read`.
void check_members(const JsonIndex& geometry, std::optional<Extent> read) {
  for (const auto& [key, value] : geometry.members) {
    check_json_key(geometry.text, geometry.extent, key);
    if (value != read) check_json(geometry.text, value);
  }
}

bool is_points_or_lines(std::string_view type) { return type == "MultiPoint" || type == "MultiLineString"; }

}  // namespace

void GeometryReader::read(const JsonIndex& geometry, Primitive start) {
  const std::string name = word_under(geometry, "type");
  const auto type = primitive_type_named(name);
  // The boundaries of a primitive are checked as they are read.
  check_members(geometry, type ? geometry.find("boundaries") : std::nullopt);
  if (name.empty()) throw_corrupt(fmt::format(R"(geometry {} is not an object with a "type")", start.position));
  if (is_points_or_lines(name)) return builder_.skip(name);
  if (name == "GeometryInstance") return read_instance(geometry, std::move(start));
  if (!type) throw_unsupported(fmt::format("geometry of type {} is not supported", in_quotes(name)));
  start.type = *type;
  start.lod = word_under(geometry, "lod");
  builder_.add_primitive(std::move(start), [&](Primitive& primitive) { read_boundaries(geometry, primitive); });
  if (!builder_.feature().primitives.back().errors.empty()) return cache_.clear();
  if (builder_.traces()) trace_geometry(geometry, builder_);
}

bool GeometryReader::skips(const JsonIndex& geometry, const Primitive& start) {
  if (builder_.settings().lod.empty()) return false;
  const std::string name = word_under(geometry, "type");
  const auto kind = is_points_or_lines(name) ? OtherLod::Kind::other : OtherLod::Kind::primitive;
  // An instance has the LoD of its template, and costs nothing to read.
  const bool is_left_out = name != "GeometryInstance" && builder_.skips({kind, word_under(geometry, "lod"),
                                                                         start.object, start.position, start.offset});
  if (is_left_out) check_members(geometry, std::nullopt);
  return is_left_out;
}

void GeometryReader::read_instance(const JsonIndex& geometry, Primitive start) {
  const uint64_t number = position_in_list(geometry.text, geometry.find("template")).value_or(templates_.size());
  if (number >= templates_.size()) {
    throw_corrupt(fmt::format("an instance names template {}, but there are {}",
                              in_quotes(word_under(geometry, "template")), templates_.size()));
  }
  Instance instance{templates_[number]};
  if (!instance.prototype) return builder_.skip(Topic::skipped_instance);
  if (const Errors& errors = instance.prototype->errors; !errors.empty()) throw Failure(errors[0]);
  for (const auto& [what, count] : instance.prototype->not_validated) builder_.skip(what, count);
  start.type = instance.prototype->primitives[0].type;
  start.lod = instance.prototype->primitives[0].lod;
  builder_.add_primitive(std::move(start), [&](Primitive& primitive) {
    constexpr const char* demand = "an instance needs a matrix of 16 numbers and one vertex";
    const auto matrix = list_under(geometry, "transformationMatrix", R"(16 numbers as "transformationMatrix")");
    const auto anchors = list_under(geometry, "boundaries", R"(one vertex as an instance's "boundaries")");
    if (matrix.size() != 16 || anchors.size() != 1) throw_corrupt(demand);
    for (size_t i = 0; i < instance.matrix.size(); ++i) {
      const std::optional<double> entry = parse_double(slice(geometry.text, matrix[i]));
      if (!entry) throw_corrupt(demand);
      instance.matrix[i] = *entry;
    }
    JsonCursor anchor(geometry.text, anchors[0]);
    instance.anchor = point(anchor);
    primitive.instance = std::move(instance);
  });
}

void GeometryReader::read_boundaries(const JsonIndex& geometry, Primitive& primitive) {
  const std::optional<Extent> boundaries = geometry.find("boundaries");
  if (!boundaries) throw_corrupt(R"(the geometry has no "boundaries")");
  labels_fit_ = true;
  const Labels labels = with_semantics_ ? read_semantics(geometry) : std::nullopt;
  JsonCursor cursor(geometry.text, *boundaries);
  if (has_member_solids(primitive.type)) {
    with_labels(cursor, "solids", labels, [&](Labels own) { primitive.solids.push_back(read_solid(cursor, own)); });
  } else if (is_volume(primitive.type)) {
    primitive.solids.push_back(read_solid(cursor, labels));
  } else {
    primitive.solids.push_back({.shells = {read_shell(cursor, labels)}});
  }
  if (!labels_fit_ && builder_.settings().wants(Extra::semantics)) builder_.skip(Topic::labels_are_unreadable);
}

GeometryReader::Labels GeometryReader::read_semantics(const JsonIndex& geometry) {
  const JsonIndex semantics = geometry.object("semantics");
  const std::optional<Extent> surfaces = semantics.find("surfaces");
  if (!surfaces || geometry.text[surfaces->begin] != '[' || !semantics.has("values")) {
    // Semantics without a list of surfaces or without values cannot be read, but an empty object says nothing.
    labels_fit_ = semantics.members.empty() && !semantics.breaks_off;
    return std::nullopt;
  }
  semantics_.clear();
  for (const Extent surface : elements_of(geometry.text, surfaces))
    semantics_.push_back(semantic_named(word_under(JsonIndex(geometry.text, surface.begin), "type")));
  return semantics.find("values");
}

/// Calls `visit` with the cursor at each item of a list, and with the label at the same position unless that is null.
void GeometryReader::with_labels(JsonCursor& cursor, std::string_view of, Labels labels, const auto& visit) {
  const std::string_view text = vertices_.text;
  const std::vector<Extent> given = elements_of(text, labels);
  size_t count = 0;
  for_each_in_list(cursor, text, of, [&] {
    const bool has_label = count < given.size() && slice(text, given[count]) != "null";
    visit(has_label ? Labels(given[count]) : std::nullopt);
    ++count;
  });
  labels_fit_ &= !labels || (text[labels->begin] == '[' && given.size() == count);
}

Solid GeometryReader::read_solid(JsonCursor& cursor, Labels labels) {
  Solid solid;
  with_labels(cursor, "shells", labels, [&](Labels own) { solid.shells.push_back(read_shell(cursor, own)); });
  return solid;
}

[[gnu::flatten]] Shell GeometryReader::read_shell(JsonCursor& cursor, Labels labels) {
  with_labels(cursor, "surfaces", labels, [&](Labels label) {
    for_each_in_list(cursor, vertices_.text, "rings", [&] {
      for_each_in_list(cursor, vertices_.text, "vertices", [&] { builder_.add_corner(point(cursor)); });
      builder_.end_ring();
    });
    if (!label) return builder_.end_polygon();
    const uint64_t number = position_in_list(vertices_.text, label).value_or(semantics_.size());
    const Semantic semantic = number < semantics_.size() ? semantics_[number] : Semantic::none;
    labels_fit_ &= semantic != Semantic::none;
    builder_.end_polygon(no_offset, {}, semantic);
  });
  return builder_.end_shell();
}

inline PointIndex GeometryReader::point(JsonCursor& cursor) {
  const std::optional<uint64_t> plain = cursor.plain_count();
  const uint64_t number = plain ? *plain : odd_vertex_number(cursor.skip());
  return cache_.point(number, [&] { return read_vertex(number); });
}

[[gnu::noinline]] uint64_t GeometryReader::odd_vertex_number(Extent value) const {
  check_json(vertices_.text, value);
  if (const std::optional<uint64_t> spelled_as_real = position_in_list(vertices_.text, value)) return *spelled_as_real;
  std::string found(slice(vertices_.text, value));
  if (found[0] != '"') std::erase_if(found, [](unsigned char c) { return c <= ' '; });
  throw_corrupt(fmt::format("expected the number of a vertex, found {}", in_quotes(found)));
}

[[gnu::noinline]] PointIndex GeometryReader::read_vertex(uint64_t number) {
  if (number >= vertices_.offsets.size()) {
    throw_corrupt(fmt::format("the geometry names vertex {}, but there are {}, counted from 0", number,
                              vertices_.offsets.size()));
  }
  try {
    JsonCursor cursor(vertices_.text, vertices_.offsets[number]);
    const Coordinates numbers = cursor.point();
    Coordinates point = numbers;
    for (size_t axis = 0; axis < 3 && vertices_.scale; ++axis) point[axis] = point[axis] * (*vertices_.scale)[axis];
    const PointIndex added = builder_.add_point(point);
    if (builder_.traces())
      builder_.provenance().points[added] = {numbers, number, {vertices_.offsets[number], cursor.passed()}};
    return added;
  } catch (const Failure& failure) {
    throw_corrupt(fmt::format("vertex {}: {}", number, failure.what()), vertices_.offsets[number]);
  }
}

}  // namespace v3d
