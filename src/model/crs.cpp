#include "model/crs.h"

#include <algorithm>
#include <array>
#include <boost/algorithm/string/case_conv.hpp>

#include "system/encoding.h"

namespace v3d {
namespace {

enum class CrsKind : uint8_t { projected, geographic, geocentric, vertical };

/// Holds no pointer, so that the table costs nothing until it is used.
struct CrsRow {
  std::array<char, 28> code;
  CrsKind kind;
  uint8_t unit;
  uint8_t height_unit;
  bool north_first;
  bool published_north_first;
  uint16_t horizontal;
  uint16_t area;
};

// Made from thirdparty/crs_facts.tsv when building: `units`, `areas`, and `rows` sorted by code.
#include "crs_table.inc"

std::string_view code_of(const CrsRow& row) { return row.code.data(); }

const CrsRow* find_row(std::string_view code) {
  const auto* row = std::ranges::lower_bound(rows, code, {}, code_of);
  return row == std::end(rows) || code_of(*row) != code ? nullptr : row;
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

/// The code is the last word after the authority; a version may stand between them.
std::string code_in(std::string_view part) {
  if (part.find("ADV") != std::string_view::npos) return adv_code(part);
  if (part.find("CRS84") != std::string_view::npos) return "OGC:CRS84";
  for (const std::string_view authority : {"EPSG", "ESRI", "IGNF"}) {
    if (part.find(authority) != std::string_view::npos)
      return std::string(authority) + ":" + std::string(part.substr(part.find_last_of(":/#") + 1));
  }
  return {};
}

void take_horizontal(const CrsRow& row, Crs& crs) {
  crs.known = true;
  crs.horizontal = code_of(rows[row.horizontal]);
  crs.geographic = row.kind == CrsKind::geographic;
  crs.geocentric = row.kind == CrsKind::geocentric;
  crs.north_first = row.north_first;
  crs.published_north_first = row.published_north_first;
  crs.unit = units[row.unit];
  if (row.area != 0) crs.area = &areas[row.area];
}

Crs look_up(std::string_view name) {
  const std::string whole = boost::to_upper_copy(without_percent_escapes(name), std::locale::classic());
  Crs crs;
  crs.has_short_name = whole.starts_with("EPSG:") || whole.find("EPSG.XML#") != std::string::npos;
  for (std::string_view rest = whole; !rest.empty();) {
    const std::string_view part = rest.substr(0, rest.find_first_of(",&+] *"));
    rest.remove_prefix(std::min(part.size() + 1, rest.size()));
    if (part.empty()) continue;
    // "EPSG:2263+5703" names its authority once.
    const bool is_number = !crs.code.empty() && part.find_first_not_of("0123456789") == std::string_view::npos;
    const std::string code = is_number ? "EPSG:" + std::string(part) : code_in(part);
    const CrsRow* row = find_row(code);
    crs.names_heights |= !crs.code.empty();
    if (row != nullptr && row->height_unit != 0) crs.height_unit = units[row->height_unit];
    if (!crs.code.empty() || (row != nullptr && row->kind == CrsKind::vertical)) continue;
    crs.code = code;
    if (row != nullptr) take_horizontal(*row, crs);
  }
  crs.names_heights |= !crs.height_unit.name.empty() || whole.ends_with("CRS84H");
  return crs;
}

}  // namespace

Crs crs_named(std::string_view name) {
  // Every feature of a file asks, mostly for the same.
  thread_local std::pair<std::string, Crs> last;
  if (name != last.first) last = {std::string(name), look_up(name)};
  return last.second;
}

bool is_same_on_map(std::string_view one, std::string_view other) {
  if (one == other) return true;
  const Crs first = crs_named(one);
  return first.known && first.horizontal == crs_named(other).horizontal;
}

}  // namespace v3d
