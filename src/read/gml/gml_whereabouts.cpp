#include "read/gml/gml_whereabouts.h"

#include <algorithm>

namespace v3d {
namespace {

/// Of a list that is damaged, only the first point can be trusted.
void add_points(std::string_view list, int dimension, std::vector<Coordinates>& places) {
  std::vector<Decimal> numbers;
  const char* last = list.data() + list.size();
  const char* at = list.data();
  while (at != nullptr && (at = std::find_if(at, last, [](char c) { return !is_xml_space(c) && c != ','; })) != last) {
    Decimal number;
    at = scan_decimal(at, last, number);
    if (at != nullptr) numbers.push_back(number);
  }
  const size_t step = dimension == 2 || numbers.size() == 2 ? 2 : 3;
  if (at == nullptr || numbers.size() % step != 0) numbers.resize(numbers.size() < step ? 0 : step);
  for (size_t i = 0; i < numbers.size(); i += step)
    places.push_back({numbers[i], numbers[i + 1], step == 3 ? numbers[i + 2] : Decimal{}});
}

}  // namespace

void place_by_text(std::string_view text, Extent element, const XmlScope& scope, FeatureBuilder& builder) {
  text = text.substr(0, element.end);
  std::vector<Coordinates> places;
  std::string_view crs = scope.srs_name;
  int dimension = scope.dimension;
  try {
    for (auto tag = next_tag(text, element.begin); tag;) {
      const std::string_view name = local_part(tag->name);
      if (tag->kind == Tag::Kind::closing && is_envelope(name)) {
        // Some writers fill an envelope with zeros.
        if (std::ranges::count(places, Coordinates{}) < std::ssize(places)) break;
        places.clear();
        dimension = scope.dimension;
      }
      if (const auto named = attribute_in(tag->text, "srsName"); !named.empty() && places.empty()) crs = named;
      if (const auto given = attribute_in(tag->text, "srsDimension"); !given.empty())
        dimension = dimension_named(given);
      const bool is_opening = tag->kind == Tag::Kind::opening;
      if (is_opening && (name == "pos" || name == "posList" || name == "coordinates" || name.ends_with("erCorner")))
        add_points(text.substr(tag->end(), text.find('<', tag->end()) - tag->end()), dimension, places);
      const bool is_elsewhere = name == "relativeGMLGeometry" || name == "relativeGeometry" || name == "Appearance";
      tag = next_tag(text, is_opening && is_elsewhere ? element_end(text, *tag) : tag->end());
    }
  } catch (const Failure&) {
    // What precedes the damage will do.
  }
  if (places.empty()) return;
  builder.use_crs(crs);
  builder.place_near(std::move(places));
}

}  // namespace v3d
