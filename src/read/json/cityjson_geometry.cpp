#include "read/json/cityjson_geometry.h"

#include <fmt/format.h>

#include "read/json/cityjson_provenance.h"
#include "read/json/json_cursor.h"
#include "system/encoding.h"

namespace v3d {
namespace {

using simdjson::SUCCESS;
using Labels = simdjson::simdjson_result<JsonValue>;

simdjson::dom::array list(Labels value, std::string_view of) {
  simdjson::dom::array result;
  if (value.get(result) != SUCCESS)
    throw_corrupt(fmt::format("expected a list of {}; the nesting may not fit the type of geometry", of));
  return result;
}

inline simdjson::dom::array list(JsonValue value, std::string_view of) {
  if (!value.is_array())
    throw_corrupt(fmt::format("expected a list of {}; the nesting may not fit the type of geometry", of));
  return value.get_array().value_unsafe();
}

bool says_nothing(Labels labels) { return labels.error() != SUCCESS || labels.value_unsafe().is_null(); }

/// The position in a list that a value names. JSON has one kind of number, and some writers spell 7 as 7.0.
std::optional<uint64_t> position_in_list(Labels value) {
  if (uint64_t number = 0; value.get(number) == SUCCESS) return number;
  double real = -1;
  if (value.get(real) != SUCCESS) return std::nullopt;
  return real < 0 || real > 1e18 || real != std::floor(real) ? std::nullopt
                                                             : std::optional(static_cast<uint64_t>(real));
}

/// Calls `visit` with each item of a list and the label at the same position. Returns whether the labels fit the list.
template <class Visit>
bool with_labels(simdjson::dom::array items, Labels labels, Visit visit) {
  simdjson::dom::array given;
  if (labels.get(given) != SUCCESS) {
    for (const JsonValue item : items) visit(item, Labels(simdjson::NO_SUCH_FIELD));
    return says_nothing(labels);
  }
  auto label = given.begin();
  for (const JsonValue item : items)
    visit(item, label == given.end() ? Labels(simdjson::NO_SUCH_FIELD) : Labels(*label++));
  return given.size() == items.size();
}

}  // namespace

void GeometryReader::read(JsonValue geometry, Extent text, Primitive start) {
  const std::string name = text_member(geometry, "type");
  if (name.empty()) throw_corrupt(fmt::format(R"(geometry {} is not an object with a "type")", start.position));
  if (name == "MultiPoint" || name == "MultiLineString") return builder_.skip(name);
  if (name == "GeometryInstance") return read_instance(geometry, std::move(start));
  const auto type = primitive_type_named(name);
  if (!type) throw_unsupported(fmt::format("geometry of type {} is not supported", in_quotes(name)));
  start.type = *type;
  start.lod = text_member(geometry, "lod");
  builder_.add_primitive(std::move(start), [&](Primitive& primitive) { read_boundaries(geometry, primitive); });
  if (!builder_.feature().primitives.back().errors.empty()) return cache_.clear();
  if (builder_.traces()) trace_geometry(vertices_.text, text, builder_);
}

bool GeometryReader::skips(JsonValue geometry, const Primitive& start) {
  if (builder_.settings().lod.empty()) return false;
  const std::string name = text_member(geometry, "type");
  const auto kind =
      name == "MultiPoint" || name == "MultiLineString" ? OtherLod::Kind::other : OtherLod::Kind::primitive;
  // An instance has the LoD of its template, and costs nothing to read.
  return name != "GeometryInstance" &&
         builder_.skips({kind, text_member(geometry, "lod"), start.object, start.position, start.offset});
}

void GeometryReader::read_instance(JsonValue geometry, Primitive start) {
  const uint64_t number = position_in_list(geometry["template"]).value_or(templates_.size());
  if (number >= templates_.size()) {
    throw_corrupt(fmt::format("an instance names template {}, but there are {}",
                              in_quotes(text_member(geometry, "template")), templates_.size()));
  }
  Instance instance{templates_[number]};
  if (!instance.prototype) return builder_.skip(Topic::skipped_instance);
  if (const Errors& errors = instance.prototype->errors; !errors.empty()) throw Failure(errors[0]);
  for (const auto& [what, count] : instance.prototype->not_validated) builder_.skip(what, count);
  start.type = instance.prototype->primitives[0].type;
  start.lod = instance.prototype->primitives[0].lod;
  builder_.add_primitive(std::move(start), [&](Primitive& primitive) {
    const auto matrix = list(geometry["transformationMatrix"], R"(16 numbers as "transformationMatrix")");
    const auto anchors = list(geometry["boundaries"], R"(one vertex as an instance's "boundaries")");
    bool sound = matrix.size() == 16 && anchors.size() == 1;
    for (size_t i = 0; i < instance.matrix.size(); ++i)
      sound = sound && matrix.at(i).get(instance.matrix[i]) == SUCCESS;
    if (!sound) throw_corrupt("an instance needs a matrix of 16 numbers and one vertex");
    instance.anchor = point(*anchors.begin());
    primitive.instance = std::move(instance);
  });
}

void GeometryReader::read_boundaries(JsonValue geometry, Primitive& primitive) {
  JsonValue boundaries;
  if (geometry["boundaries"].get(boundaries) != SUCCESS) throw_corrupt(R"(the geometry has no "boundaries")");
  Labels labels(simdjson::NO_SUCH_FIELD);
  if (simdjson::dom::array surfaces; with_semantics_ && geometry["semantics"]["surfaces"].get(surfaces) == SUCCESS) {
    semantics_.clear();
    for (const JsonValue surface : surfaces) semantics_.push_back(semantic_named(text_member(surface, "type")));
    labels = geometry["semantics"]["values"];
  }
  // Semantics without a list of surfaces or without values cannot be read, but an empty object says nothing.
  simdjson::dom::object semantics;
  bool fits = !with_semantics_ || labels.error() == SUCCESS || says_nothing(geometry["semantics"]) ||
              (geometry["semantics"].get(semantics) == SUCCESS && semantics.size() == 0);
  labels_fit_ = true;
  if (has_member_solids(primitive.type)) {
    fits &= with_labels(list(boundaries, "solids"), labels,
                        [&](JsonValue solid, Labels own) { primitive.solids.push_back(read_solid(solid, own)); });
  } else if (is_volume(primitive.type)) {
    primitive.solids.push_back(read_solid(boundaries, labels));
  } else {
    primitive.solids.push_back({.shells = {read_shell(boundaries, labels)}});
  }
  if (!(fits && labels_fit_) && builder_.settings().wants(Extra::semantics))
    builder_.skip(Topic::labels_are_unreadable);
}

Solid GeometryReader::read_solid(JsonValue shells, Labels labels) {
  Solid solid;
  const bool fits = with_labels(list(shells, "shells"), labels,
                                [&](JsonValue shell, Labels own) { solid.shells.push_back(read_shell(shell, own)); });
  labels_fit_ &= fits;
  return solid;
}

Shell GeometryReader::read_shell(JsonValue surfaces, Labels labels) {
  const bool fits = with_labels(list(surfaces, "surfaces"), labels, [&](JsonValue surface, Labels label) {
    for (const JsonValue ring : list(surface, "rings")) {
      for (const JsonValue index : list(ring, "vertices")) builder_.add_corner(point(index));
      builder_.end_ring();
    }
    if (!with_semantics_) return builder_.end_polygon();
    const uint64_t number = position_in_list(label).value_or(semantics_.size());
    const Semantic semantic = number < semantics_.size() ? semantics_[number] : Semantic::none;
    labels_fit_ &= semantic != Semantic::none || says_nothing(label);
    builder_.end_polygon(no_offset, {}, semantic);
  });
  labels_fit_ &= fits;
  return builder_.end_shell();
}

inline PointIndex GeometryReader::point(JsonValue index) {
  uint64_t number = 0;
  if (index.get(number) != SUCCESS || number >= vertices_.offsets.size()) number = odd_vertex_number(index);
  return cache_.point(number, [&] { return read_vertex(number); });
}

uint64_t GeometryReader::odd_vertex_number(JsonValue index) const {
  uint64_t number = 0;
  if (index.get(number) != SUCCESS) {
    const std::optional<uint64_t> spelled_as_real = position_in_list(JsonValue(index));
    if (!spelled_as_real)
      throw_corrupt(fmt::format("expected the number of a vertex, found {}", in_quotes(simdjson::minify(index))));
    number = *spelled_as_real;
  }
  if (number >= vertices_.offsets.size()) {
    throw_corrupt(fmt::format("the geometry names vertex {}, but there are {}, counted from 0", number,
                              vertices_.offsets.size()));
  }
  return number;
}

PointIndex GeometryReader::read_vertex(uint64_t number) {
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
