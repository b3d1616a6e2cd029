#pragma once

#include <memory>
#include <span>
#include <vector>

#include "read/builder.h"
#include "read/json/json_index.h"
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
  /// Throws if it has no known type, or is not JSON outside its boundaries.
  void read(const JsonIndex& geometry, Primitive start);

  /// Whether --lod leaves it out. If so, throws unless it is JSON.
  bool skips(const JsonIndex& geometry, const Primitive& start);

 private:
  /// A value of "semantics" that goes with a part of "boundaries", if there is one.
  using Labels = std::optional<Extent>;

  void read_instance(const JsonIndex& geometry, Primitive start);
  void read_boundaries(const JsonIndex& geometry, Primitive& primitive);
  Labels read_semantics(const JsonIndex& geometry);
  void with_labels(JsonCursor& cursor, std::string_view of, Labels labels, const auto& visit);
  Solid read_solid(JsonCursor& cursor, Labels labels);
  Shell read_shell(JsonCursor& cursor, Labels labels);
  PointIndex point(JsonCursor& cursor);
  [[nodiscard]] uint64_t odd_vertex_number(Extent value) const;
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
