#include "rewrite/cityjson/textures.h"

#include <algorithm>
#include <cmath>

#include "rewrite/cityjson/appendix.h"
#include "rewrite/json_text.h"

namespace v3d {

std::optional<Coordinates> TextureVertices::at(uint64_t position) const {
  if (!list_ || text_[list_->begin] != '[') return std::nullopt;
  const Extent list = *list_;
  std::call_once(is_indexed_, [&] {
    starts_.clear();
    size_ = 0;
    JsonCursor all(text_, list);
    all.elements([&] {
      if (const Offset start = all.skip().begin; size_++ % stride == 0) starts_.push_back(start);
    });
  });
  if (position >= size_) return std::nullopt;
  JsonCursor cursor(text_, starts_[position / stride]);
  for (size_t left = position % stride; left > 0; --left) {
    cursor.skip();
    cursor.advance(']');
  }
  return numbers_in(slice(text_, cursor.skip()), 2);
}

PolygonTexture::PolygonTexture(std::string_view text, const Feature& feature, const Provenance& known,
                               PolygonIndex polygon, const std::string& theme)
    : offset_(known.polygons[polygon].text.begin),
      corners_(feature.corners_of(feature.polygons[polygon].rings)),
      mapped_(corners_.count) {
  for (const RingIndex ring : feature.polygons[polygon].rings) {
    const std::vector<Styling>& themes = known.rings[ring].textures;
    const auto found = std::ranges::find(themes, theme, &Styling::theme);
    if (found == themes.end()) continue;
    const std::vector<Extent> list = elements_of(text, found->text);
    const Range<CornerIndex> corners = feature.rings[ring];
    if (list.size() <= corners.count) throw_unsupported("a ring has fewer texture vertices than corners", offset_);
    for (Index i = 0; i < corners.count; ++i)
      mapped_[corners[i] - corners_.first] = {slice(text, list[0]), slice(text, list[i + 1])};
  }
}

PolygonTexture::Mapped PolygonTexture::at(CornerIndex corner) const {
  return corners_.contains(corner) ? mapped_[corner - corners_.first] : Mapped{};
}

Coordinates PolygonTexture::blended(const Blend& blend, const TextureVertices& vertices) const {
  std::array<double, 2> sum{};
  for (size_t i = 0; i < blend.corners.size(); ++i) {
    if (!blend.corners[i]) continue;
    const auto position = position_named(at(blend.corners[i]).vertex);
    const auto numbers = position ? vertices.at(*position) : std::nullopt;
    if (!numbers) throw_unsupported("a ring names a texture vertex that does not exist", offset_);
    for (size_t axis = 0; axis < sum.size(); ++axis) sum[axis] += blend.weights[i] * to_double((*numbers)[axis]);
  }
  // A hundredth of a pixel in the largest images.
  constexpr double steps = 1e7;
  const auto u = to_decimal(std::round(sum[0] * steps) / steps);
  const auto v = to_decimal(std::round(sum[1] * steps) / steps);
  if (!u || !v) throw_unsupported("a ring names a texture vertex that does not exist", offset_);
  return {*u, *v, Decimal{}};
}

std::vector<std::string> PolygonTexture::list_for(std::span<const RepairedCorner> ring, const TextureVertices& vertices,
                                                  NewEntries& entries) const {
  const std::string_view texture = ring.empty() ? std::string_view() : at(ring[0].blend.corners[0]).texture;
  std::vector<std::string> list{texture.empty() ? "null" : std::string(texture)};
  for (const RepairedCorner& corner : ring) {
    const Blend& blend = corner.blend;
    if (std::ranges::any_of(blend.corners, [&](CornerIndex old) { return old && at(old).texture != texture; }))
      throw_unsupported("a new ring would join rings that differ in their texture", offset_);
    if (texture.empty()) continue;
    const bool is_old = blend.corners[0] && !blend.corners[1] && !blend.corners[2];
    list.push_back(is_old ? std::string(at(blend.corners[0]).vertex)
                          : entries.name_of(SharedList::texture_vertices, blended(blend, vertices)));
  }
  return list;
}

}  // namespace v3d
