#include "model/crs.h"

#include <algorithm>
#include <array>

namespace v3d {
namespace {

struct Unit {
  std::string_view name;
  double size;
};

/// Holds no pointer, so that the table costs nothing until it is used.
struct Row {
  std::array<char, 28> code;
  uint8_t unit;
  bool geographic;
  bool north_first;
};

// Made from PROJ's database when building: `units`, and `rows` sorted by code.
#include "crs_table.inc"

std::string upper_case(std::string_view text) {
  std::string result(text);
  std::ranges::transform(result, result.begin(), [](unsigned char c) { return std::toupper(c); });
  return result;
}

std::string adv_code(std::string_view name) {
  const auto zone = [&](std::string_view prefix, size_t digits) {
    const size_t at = name.find(prefix);
    return at == std::string_view::npos ? 0 : std::atoi(std::string(name.substr(at + prefix.size(), digits)).c_str());
  };
  if (const int utm = zone("ETRS89_UTM", 2)) return "EPSG:" + std::to_string(25800 + utm);
  if (const int strip = zone("DHDN_3GK", 1)) return "EPSG:" + std::to_string(31464 + strip);
  return name.find("ETRS89_LAT-LON") != std::string_view::npos ? "EPSG:4258" : "";
}

/// The code is the last word after the first authority; a version may stand between them.
std::string code_in(std::string_view name) {
  if (name.find("ADV") != std::string_view::npos) return adv_code(name);
  if (name.find("CRS84") != std::string_view::npos) return "OGC:CRS84";
  for (const std::string_view authority : {"EPSG", "ESRI", "IGNF"}) {
    const size_t at = name.find(authority);
    if (at == std::string_view::npos) continue;
    std::string_view rest = name.substr(at);
    rest = rest.substr(0, rest.find_first_of(",&+] "));
    return std::string(authority) + ":" + std::string(rest.substr(rest.find_last_of(":/#") + 1));
  }
  return {};
}

}  // namespace

Crs crs_named(std::string_view name) {
  const std::string upper = upper_case(name);
  Crs crs{.code = code_in(upper)};
  const auto code_of = [](const Row& row) { return std::string_view(row.code.data()); };
  const auto* row = std::ranges::lower_bound(rows, std::string_view(crs.code), {}, code_of);
  if (row == std::end(rows) || code_of(*row) != crs.code) return crs;
  // By long custom, these two spellings mean longitude first whatever the authority says.
  const bool traditional = upper.starts_with("EPSG:") || upper.find("EPSG.XML#") != std::string::npos;
  crs.known = true;
  crs.geographic = row->geographic;
  crs.north_first = row->north_first && !traditional;
  crs.unit = units[row->unit].name;
  crs.unit_size = units[row->unit].size;
  return crs;
}

}  // namespace v3d
