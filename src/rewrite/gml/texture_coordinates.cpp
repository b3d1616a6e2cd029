#include "rewrite/gml/texture_coordinates.h"

#include <algorithm>
#include <charconv>

#include "read/words.h"
#include "rewrite/gml/coordinates.h"
#include "rewrite/gml/polygons.h"

namespace v3d::gml {
namespace {

/// To eight decimals, which is far below a pixel.
std::string texture_number(double value) {
  constexpr double steps = 1e8;
  std::array<char, 32> digits{};
  return {digits.begin(), std::to_chars(digits.begin(), digits.end(), std::round(value * steps) / steps + 0.0).ptr};
}

std::optional<std::string> blended(const PieceCorner& corner, std::span<const TextureWords> of_origin, size_t axis) {
  double sum = 0;
  double weights = 0;
  for (const CornerWeight& share : corner.shares) {
    if (share.weight == 0) continue;
    if (share.ring >= of_origin.size() || of_origin[share.ring].size() < 2) return std::nullopt;
    const TextureWords& words = of_origin[share.ring];
    // Some lists leave out the closing corner.
    const size_t at = share.position == words.size() / 2 ? axis : 2 * size_t{share.position} + axis;
    const auto number = at < words.size() ? parse_decimal(words[at]) : std::nullopt;
    if (!number) return std::nullopt;
    if (share.weight == 1 && &share == corner.shares.data() && corner.shares[1].weight == 0) return words[at];
    sum += share.weight * to_double(*number);
    weights += share.weight;
  }
  return weights > 0 && std::isfinite(sum) ? std::optional(texture_number(sum)) : std::nullopt;
}

std::optional<std::string> refitted(Workspace& workspace, const PlannedShape& polygon, const TextureWords& all) {
  const std::vector<RingText> rings = rings_of(workspace, *polygon.origin);
  size_t corners = 0;
  for (const RingText& ring : rings) corners += Spelling(workspace, *ring.ring).points();
  const size_t left_out = all.size() == 2 * (corners - rings.size()) ? 1 : 0;
  std::vector<TextureWords> of_origin;
  auto next = all.begin();
  for (const RingText& ring : rings) {
    const auto count = std::min<ptrdiff_t>(
        2 * static_cast<ptrdiff_t>(Spelling(workspace, *ring.ring).points() - left_out), all.end() - next);
    if (count <= 0) return std::nullopt;
    of_origin.emplace_back(next, next + count);
    next += count;
  }
  std::string text;
  for (const PieceRing& ring : polygon.rings) {
    const auto part = blended(ring, of_origin);
    if (!part) return std::nullopt;
    text.append(text.empty() ? "" : " ") += *part;
  }
  return text;
}

}  // namespace

TextureWords words_of(const XmlNode& element) {
  const std::string text = element.text();
  TextureWords all;
  for (Words words(text); words.next_line();) {
    for (std::string_view word = words.word(); !word.empty(); word = words.word()) all.emplace_back(word);
  }
  return all;
}

std::optional<std::string> blended(const PieceRing& ring, std::span<const TextureWords> of_origin) {
  std::string text;
  for (size_t i = 0; i < 2 * (ring.size() + 1); ++i) {
    const auto number = blended(ring[i / 2 % ring.size()], of_origin, i % 2);
    if (!number) return std::nullopt;
    text.append(i > 0 ? " " : "") += *number;
  }
  return text;
}

void refit_simple_textures(Workspace& workspace, const PlannedShape& textured) {
  const PlannedShape* base = textured.members.empty() ? nullptr : textured.members[0].value;
  if (base == nullptr || base->is_unchanged) return;
  for (XmlNode* property : textured.element->children) {
    if (property->name != "appearance") continue;
    const XmlNode* linked = property->is_link() ? workspace.follow(*property) : nullptr;
    if (linked != nullptr && linked->name == "SimpleTexture") {
      workspace.unlink(*property);
      property->append(workspace.deep_copy(*linked));
      workspace.renew_ids(*property);
    }
    const XmlNode* texture = property->child("SimpleTexture");
    XmlNode* list = texture == nullptr ? nullptr : texture->child("textureCoordinates");
    if (list == nullptr) continue;
    const bool is_shared = texture->was != nullptr && workspace.is_linked(*texture->was);
    const auto text = base->rings.empty() || is_shared ? std::nullopt : refitted(workspace, *base, words_of(*list));
    if (!text)
      throw_unsupported("the coordinates of a TexturedSurface cannot be carried over", textured.origin->extent.begin);
    workspace.set_text(*list, *text);
  }
}

}  // namespace v3d::gml
