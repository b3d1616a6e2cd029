#pragma once

#include <memory>
#include <span>
#include <vector>

#include "read/builder.h"
#include "read/json/json_check.h"
#include "read/point_cache.h"

namespace v3d {

/// A list of vertices, each parsed from the text when it is needed.
struct JsonVertices {
  std::string_view text;
  std::span<const Offset> offsets;
  std::optional<Coordinates> scale{};
};

/// Reads the geometry objects of CityJSON, which tu3djson shares, into one feature.
class GeometryReader {
 public:
  /// A null template is one that is no primitive.
  using Templates = std::span<const std::shared_ptr<const Feature>>;

  GeometryReader(FeatureBuilder& builder, JsonVertices vertices, Templates templates, size_t text_size)
      : builder_(builder),
        vertices_(vertices),
        templates_(templates),
        cache_(text_size),
        with_semantics_(builder.traces() || builder.settings().measures || builder.settings().wants(Extra::semantics) ||
                        builder.settings().wants(Extra::terrain)) {
    if (builder.traces()) builder.provenance().scale = vertices.scale;
  }

  /// Adds a primitive with the object, position and offset of `start`, or counts the geometry as not validated.
  /// Throws if it has no known type. `text` is where the geometry stands, which only a builder that traces needs.
  void read(JsonValue geometry, Extent text, Primitive start);

  /// Whether --lod leaves it out.
  bool skips(JsonValue geometry, const Primitive& start);

 private:
  /// A value of "semantics" that goes with a part of "boundaries", if there is one.
  using Labels = simdjson::simdjson_result<JsonValue>;

  void read_instance(JsonValue geometry, Primitive start);
  void read_boundaries(JsonValue geometry, Primitive& primitive);
  Solid read_solid(JsonValue shells, Labels labels);
  Shell read_shell(JsonValue surfaces, Labels labels);
  PointIndex point(JsonValue index);
  [[nodiscard]] uint64_t odd_vertex_number(JsonValue index) const;
  PointIndex read_vertex(uint64_t number);

  FeatureBuilder& builder_;
  JsonVertices vertices_;
  Templates templates_;
  PointCache cache_;
  bool with_semantics_;
  bool labels_fit_ = true;  ///< of the geometry that is being read
  std::vector<Semantic> semantics_;
};

}  // namespace v3d
