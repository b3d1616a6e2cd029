#include <algorithm>

#include "model/lists.h"
#include "report/drawing.h"

namespace v3d {

std::vector<uint32_t> id_hashes_of(const Feature& feature) {
  std::vector<uint32_t> hashes;
  const auto add = [&](std::string_view id) {
    if (id.empty() || id == feature.id) return;
    uint32_t hash = 2'166'136'261;
    for (const char c : id) hash = (hash ^ static_cast<uint8_t>(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c)) * 16'777'619;
    hashes.push_back(hash);
  };
  for (const Object& object : feature.objects) add(object.has_id ? object.id : "");
  for (const Primitive& primitive : feature.primitives) {
    add(primitive.id);
    for (const Solid& solid : primitive.solids) {
      add(solid.id);
      for (const Shell& shell : solid.shells) add(shell.id);
    }
  }
  for (const Polygon& polygon : feature.polygons) add(feature.id_of(polygon));
  sort_unique(hashes);
  return hashes;
}

}  // namespace v3d
