#include "report/wording.h"

#include <fmt/format.h>

#include <array>

#include "model/accuracy.h"
#include "system/encoding.h"

namespace v3d {
namespace {

std::string path_of(const Place& place) {
  std::string path = place.object.empty() ? "" : "coid=" + place.object;
  const auto step = [&](std::string_view name, const Ref& ref) {
    if (ref) path.append(path.empty() ? "" : "|").append(name).append("=").append(ref.label());
  };
  step("geom", place.geometry);
  step("solid", place.solid);
  step("shell", place.shell);
  step("face", place.face);
  return path;
}

std::string last_step_of(const Place& place, Code code) {
  if ((level_of(code) == Level::parts || level_of(code) == Level::feature) && !place.face) return place.object;
  for (const Ref* ref : {&place.face, &place.shell, &place.solid, &place.geometry}) {
    if (*ref) return ref->label();
  }
  return place.object;
}

/// Programs read these measures, and hold them against the tolerance.
constexpr int parsed_digits = 6;

std::string measure_of(const Error& error) {
  const std::string tolerance = error.tolerance ? " (tolerance " + rounded(*error.tolerance) + ")" : "";
  if (!error.measured) return error.tolerance ? "beyond the tolerance of " + rounded(*error.tolerance) : "";
  const std::string measured = rounded(*error.measured);
  switch (error.code) {
    case Code::non_planar_polygon_distance_plane:
      return "distance from the fitted plane: " + rounded(*error.measured, parsed_digits) + tolerance;
    case Code::non_planar_polygon_normals_deviation:
      return "angle between its normals: " + rounded(*error.measured, parsed_digits) + " degrees" + tolerance;
    case Code::semantic_orientation:
      return "its normal is " + measured + " degrees from up (limit " + rounded(error.tolerance.value_or(0)) + ")";
    case Code::floats_above_terrain:
      return measured + " above the terrain" + tolerance;
    case Code::buried_in_terrain:
      return "the top is " + measured + " below the terrain";
    default:
      return "the overlap is " +
             (*error.measured < depth_accuracy ? "under " + rounded(2 * depth_accuracy) : measured) + " deep" +
             (error.tolerance ? " (tolerance " + rounded(*error.tolerance) + " on each side)" : "");
  }
}

std::string detail_of(const Error& error) {
  if (error.code == Code::non_manifold_case && error.cause.empty())
    return error.outline.empty() ? "parts meet in a single vertex" : "an edge has more than two polygons";
  const std::string shell = "shell #" + std::to_string(std::max(0, error.place.shell.index));
  if (error.code == Code::inner_shell_outside) return shell + " lies outside the outer shell";
  if (error.code == Code::wrong_orientation_shell)
    return shell + (error.place.shell.index > 0 ? " faces outward" : " faces inward");
  if (error.place.ring < 0) return {};
  return error.place.ring == 0 ? "outer ring" : "inner ring " + std::to_string(error.place.ring - 1);
}

/// What programs look for at the end of `info`.
std::string ending_of(const Error& error) {
  if (error.code == Code::buildingparts_overlap) return "lod=" + error.lod;
  if (!error.location || (error.code != Code::shell_not_closed && error.code != Code::shell_self_intersection))
    return {};
  const Vec3& at = *error.location;
  return "at (" + exact_text(at[0]) + ", " + exact_text(at[1]) + ", " + exact_text(at[2]) + ")";
}

}  // namespace

std::string path_of(const Error& error) {
  return path_of(error.place) + (error.other ? "&&" + path_of(*error.other) : "");
}

std::string last_step_of(const Error& error) {
  return last_step_of(error.place, error.code) + (error.other ? "&&" + last_step_of(*error.other, error.code) : "");
}

std::string info_of(const Error& error) {
  const std::string line = error.line > 0 && !error.is_only_line ? "line " + std::to_string(error.line) : "";
  std::array parts{words_of(error.cause), detail_of(error), measure_of(error), line, ending_of(error)};
  // Programs take the first number of these for the measure or the shell, so no cause may come before it.
  if (error.code == Code::non_planar_polygon_distance_plane ||
      error.code == Code::non_planar_polygon_normals_deviation || level_of(error.code) == Level::solid)
    std::rotate(parts.begin(), parts.begin() + 1, parts.begin() + 3);
  std::string text;
  for (const std::string& part : parts) {
    if (!part.empty()) text += (text.empty() ? "" : "; ") + part;
  }
  return text;
}

bool names_first_line(std::string_view info) {
  return info.ends_with("line 1") || info.find("line 1; ") != std::string_view::npos;
}

std::string log_line(const Verdict& verdict) {
  return verdict.type + " " + verdict.id + (verdict.valid() ? ": valid" : ": invalid");
}

std::string log_line(const FileVerdict& file) {
  return "end of " + file.name + (file.format->is_known() ? " (" + std::string(file.format->name) + ")" : "");
}

std::string log_line(const Error& error) {
  return fmt::format("  {} {} {} {}", number(error.code), info(error.code).name, path_of(error), info_of(error));
}

std::string counted(uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string first_few(std::span<const std::string> names, uint64_t count) {
  const auto named = names.first(std::min(names.size(), most_named));
  std::string text;
  for (const std::string& name : named) text.append(text.empty() ? "" : ", ").append(in_quotes(name));
  const uint64_t rest = std::max<uint64_t>(count, names.size()) - named.size();
  return rest == 0 ? text : text + " and " + std::to_string(rest) + " more";
}

std::string for_terminal(std::string_view text) {
  const std::string utf8 = to_utf8(text);
  std::string result;
  for (size_t i = 0; i < utf8.size();) {
    const auto byte = [&](size_t k) -> unsigned { return static_cast<unsigned char>(utf8[i + k]); };
    const size_t size = std::max(1, std::countl_one(static_cast<uint8_t>(byte(0))));
    unsigned point = size == 1 ? byte(0) : byte(0) & (0x7FU >> size);
    for (size_t k = 1; k < size; ++k) point = point << 6U | (byte(k) & 0x3FU);
    const bool controls = point < 0x20 || (point >= 0x7F && point < 0xA0);
    const bool reorders = (point >= 0x2028 && point <= 0x202E) || (point >= 0x2066 && point <= 0x2069);
    result += controls || reorders ? fmt::format("\\u{:04x}", point) : utf8.substr(i, size);
    i += size;
  }
  return result;
}

}  // namespace v3d
