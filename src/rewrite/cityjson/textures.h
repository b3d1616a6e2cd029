#pragma once

#include <mutex>

#include "model/repaired_geometry.h"
#include "rewrite/cityjson/json_patch.h"

namespace v3d {

/// The "vertices-texture" of a document or line. It is indexed when it is first asked, from any thread.
class TextureVertices {
 public:
  TextureVertices(std::string_view text, std::optional<Extent> list) : text_(text), list_(list) {}

  /// None if the list has no pair of numbers there.
  [[nodiscard]] std::optional<Coordinates> at(uint64_t position) const;

 private:
  static constexpr size_t stride = 32;

  std::string_view text_;
  std::optional<Extent> list_;
  mutable std::once_flag is_indexed_;
  mutable std::vector<Offset> starts_;  ///< of one entry in a stride
  mutable uint64_t size_ = 0;
};

/// The texture that a polygon of the input has in one theme, to hand on to its pieces.
class PolygonTexture {
 public:
  PolygonTexture(std::string_view text, const Feature& feature, const Provenance& known, PolygonIndex polygon,
                 const std::string& theme);

  /// The list of a ring: its texture and a texture vertex for each corner, or null alone. Throws a Failure if the
  /// polygon's own lists do not tell.
  [[nodiscard]] std::vector<std::string> list_for(std::span<const RepairedCorner> ring, const TextureVertices& vertices,
                                                  NewEntries& entries) const;

 private:
  struct Mapped {
    std::string_view texture{};  ///< empty if its ring has none
    std::string_view vertex{};
  };

  [[nodiscard]] Mapped at(CornerIndex corner) const;
  [[nodiscard]] Coordinates blended(const Blend& blend, const TextureVertices& vertices) const;

  Offset offset_;
  Range<CornerIndex> corners_;
  std::vector<Mapped> mapped_;
};

}  // namespace v3d
