#include "model/feature.h"

#include <algorithm>

namespace v3d {
namespace {

constexpr std::array<std::string_view, 5> type_names{"MultiSurface", "CompositeSurface", "Solid", "MultiSolid",
                                                     "CompositeSolid"};
constexpr std::array<std::string_view, 7> semantic_names{
    "", "RoofSurface", "WallSurface", "GroundSurface", "OuterFloorSurface", "OuterCeilingSurface", "surface"};

}  // namespace

std::string_view name_of(PrimitiveType type) { return type_names[static_cast<size_t>(type)]; }
std::string_view name_of(Semantic semantic) { return semantic_names[static_cast<size_t>(semantic)]; }

std::optional<PrimitiveType> primitive_type_named(std::string_view name) {
  const auto* found = std::ranges::find(type_names, name);
  if (found == type_names.end()) return std::nullopt;
  return static_cast<PrimitiveType>(found - type_names.begin());
}

Semantic semantic_named(std::string_view name) {
  const auto* found = std::ranges::find(semantic_names, name);
  return found == semantic_names.end() ? Semantic::other : static_cast<Semantic>(found - semantic_names.begin());
}

void Feature::turn_rings() {
  for (const Range<CornerIndex> run : rings)
    std::reverse(corners.begin() + run.first.number(), corners.begin() + run.past().number());
}

}  // namespace v3d
