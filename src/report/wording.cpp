#include "report/wording.h"

#include <array>
#include <charconv>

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
  if (number(code) > 600 && number(code) < 900 && !place.face) return place.object;
  for (const Ref* ref : {&place.face, &place.shell, &place.solid, &place.geometry}) {
    if (*ref) return ref->label();
  }
  return place.object;
}

std::string measure_of(const Error& error) {
  const std::string tolerance = error.tolerance ? " (tolerance " + rounded(*error.tolerance) + ")" : "";
  if (!error.measured) return error.tolerance ? "beyond the tolerance of " + rounded(*error.tolerance) : "";
  const std::string measured = rounded(*error.measured);
  switch (error.code) {
    case Code::non_planar_polygon_distance_plane:
      return "a point is " + measured + " from the fitted plane" + tolerance;
    case Code::non_planar_polygon_normals_deviation:
      return "normals differ by " + measured + " degrees" + tolerance;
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
  // Reports that 3.0 stored have no cause for these.
  if (number(error.code) / 100 == 3 && !error.cause.empty()) return {};
  if (error.code == Code::shell_not_closed) return "a hole with " + counted(error.outline.size(), "corner");
  if (error.code == Code::non_manifold_case)
    return error.outline.empty() ? "parts meet in a single vertex" : "an edge has more than two polygons";
  if (error.place.ring < 0) return {};
  return error.place.ring == 0 ? "outer ring" : "inner ring " + std::to_string(error.place.ring - 1);
}

void hint_at_tolerances(const Totals& totals, std::vector<std::string>& hints) {
  for (const bool of_overlaps : {false, true}) {
    std::string errors;
    for (const auto& [code, count] : totals.codes) {
      if (count.within_suggestion == 0 || is_overlap(code) != of_overlaps) continue;
      errors += (errors.empty() ? "" : " and ") + std::to_string(count.within_suggestion) + " of these " +
                std::to_string(number(code)) + "s";
    }
    if (errors.empty()) continue;
    // A warped polygon keeps the later levels from being checked, and an overlap within a primitive the parts.
    const uint64_t features = of_overlaps ? totals.nearly_apart : totals.nearly_flat;
    const bool is_sure = of_overlaps && !totals.codes.contains(Code::intersection_solids);
    hints.push_back(errors + " would pass with " + (of_overlaps ? "--overlap_tol " : "--planarity_d2p_tol ") +
                    rounded(suggested_tolerance) +
                    (features == 0 ? ", but no more features would."
                                   : std::string(", and so would ") + (is_sure ? "" : "up to ") +
                                         counted(features, "more feature") + "."));
  }
}

void hint_at_unreached_levels(const Results& results, std::vector<std::string>& hints) {
  const Totals& totals = results.totals;
  std::string what;
  if (totals.unreached > 0) what = "later levels from being checked in " + counted(totals.unreached, "primitive");
  if (totals.parts_unreached > 0)
    what +=
        (what.empty() ? "" : ", and ") + ("parts from being compared in " + counted(totals.parts_unreached, "feature"));
  if (what.empty()) return;
  hints.push_back(results.settings.all_faults
                      ? "Even with --all_faults, faults kept " + what + ". More may show once those are mended."
                      : "Faults kept " + what + ". --all_faults goes on where it can.");
}

}  // namespace

std::string exact_text(double value) {
  std::array<char, 32> text{};
  const bool is_plain = std::abs(value) >= 1e-4 && std::abs(value) < 1e15;
  return {text.data(), (is_plain ? std::to_chars(text.begin(), text.end(), value, std::chars_format::fixed)
                                 : std::to_chars(text.begin(), text.end(), value))
                           .ptr};
}

std::string path_of(const Error& error) {
  return path_of(error.place) + (error.other ? "&&" + path_of(*error.other) : "");
}

std::string last_step_of(const Error& error) {
  return last_step_of(error.place, error.code) + (error.other ? "&&" + last_step_of(*error.other, error.code) : "");
}

std::string info_of(const Error& error) {
  std::string text;
  for (const std::string& part : {words_of(error.cause), detail_of(error), measure_of(error),
                                  error.line > 0 && !error.is_only_line ? "line " + std::to_string(error.line) : ""}) {
    if (!part.empty()) text += (text.empty() ? "" : "; ") + part;
  }
  return text;
}

std::vector<std::string> hints_for(const Results& results) {
  const Totals& totals = results.totals;
  std::vector<std::string> hints;
  const bool all_unreadable = !results.files.empty() && std::ranges::all_of(results.files, &FileVerdict::unreadable);
  if (totals.primitives.total == 0 && !all_unreadable) {
    hints.push_back(std::string("No 3D primitive was found, so no geometry was validated: ") +
                    (!totals.not_validated.empty() ? "there is only what is listed as not validated."
                     : totals.features.total > 0   ? "the features have no geometry that could be read."
                                                   : "the input has no features."));
  }
  if (totals.not_validated.contains(words_of(remark(Topic::skipped_boundary_surfaces)))) {
    hints.emplace_back("Some objects have only boundary surfaces. --geom_is_sem_surfaces validates those.");
  }
  if (totals.only_surfaces > 0 && !results.settings.wants(Extra::closed)) {
    hints.push_back("Only surfaces and no solid were found in " + counted(totals.only_surfaces, "building") +
                    ", and surfaces pass with gaps and all. --checks closed tests them as solids.");
  }
  hint_at_tolerances(totals, hints);
  if (totals.solids_inverted > 0 && 10 * totals.solids_inverted >= 9 * totals.solids_judged) {
    const bool has_swapped = totals.north_first > 0 || results.settings.axis_order == AxisOrder::north_first;
    hints.push_back(
        std::string(
            "Nearly every solid is inside out. If the file gives its axes the other way round, try --axis_order ") +
        (has_swapped ? "xy." : "yx."));
  }
  if (totals.cut_short > 0)
    hints.push_back("In " + counted(totals.cut_short, "primitive") +
                    " an ignored error kept later checks from running.");
  hint_at_unreached_levels(results, hints);
  return hints;
}

std::string gap_in(const Totals& totals) {
  if (totals.primitives.total == 0) return "no 3D primitive was validated";
  const uint64_t cases = count_unapplied_checks(totals.not_validated);
  return cases == 0 ? "" : "a check that was asked for could not be applied in " + counted(cases, "case");
}

std::string log_line(const Verdict& verdict) {
  return verdict.type + " " + verdict.id + (verdict.valid() ? ": valid" : ": invalid");
}

std::string log_line(const FileVerdict& file) {
  return "end of " + file.name + (file.format.empty() ? "" : " (" + file.format + ")");
}

std::string log_line(const Error& error) {
  return "  " + std::to_string(number(error.code)) + " " + std::string(info(error.code).name) + " " + path_of(error) +
         " " + info_of(error);
}

std::string counted(uint64_t count, std::string_view noun) {
  return std::to_string(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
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
    std::array<char, 8> escape{};
    result += controls || reorders
                  ? std::string(escape.data(), std::snprintf(escape.data(), escape.size(), "\\u%04x", point))
                  : utf8.substr(i, size);
    i += size;
  }
  return result;
}

}  // namespace v3d
