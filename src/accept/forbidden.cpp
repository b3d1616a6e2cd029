#include "accept/forbidden.h"

namespace v3d {
namespace {

/// None for the codes of the extra checks and of the input.
std::optional<Level> level_that_finds(Code code) {
  return level_of(code) <= Level::parts ? std::optional(level_of(code)) : std::nullopt;
}

/// A polygon is not searched for a code once it has one that comes before it here.
bool hides_in_a_polygon(Code found, Code other) {
  constexpr std::array order{101, 103, 102, 203, 104, 202, 208, 201, 206, 207, 205, 204};
  return std::ranges::find(order, number(found)) < std::ranges::find(order, number(other));
}

/// With --all_faults, the polygon is mended and the search goes on.
bool is_mended_on_the_way(Code code) {
  return code == Code::consecutive_points_same || code == Code::duplicated_rings ||
         code == Code::orientation_rings_same;
}

/// What a feature's tally says if the check that finds a code could not be applied to it.
std::vector<Topic> signs_of_omitting(Code code) {
  const std::optional<Extra> check = check_that_finds(code);
  if (check == Extra::overlap) return {Topic::no_solid_to_overlap, Topic::faulty_solid_to_overlap};
  if (check == Extra::terrain) return {Topic::no_ground_face, Topic::faulty_part_on_terrain};
  if (check == Extra::semantics) return {Topic::labels_are_unreadable, Topic::labels_of_faulty_primitive};
  return level_of(code) == Level::shell || code == Code::wrong_orientation_shell ? std::vector{Topic::nothing_to_close}
                                                                                 : std::vector<Topic>{};
}

bool leaves_geometry_unread(const Error& error) {
  return leaves_input_unread(error.code) || (error.code == Code::cityobject_has_no_geometry && !error.cause.empty());
}

}  // namespace

Forbidden::Forbidden(const Settings& settings) : settings_(settings) {
  for (const std::string& pattern : settings.forbid) {
    std::ranges::copy_if(codes_matching(pattern), std::back_inserter(codes_),
                         [&](Code code) { return settings.looks_for(code); });
  }
  std::ranges::sort(codes_);
}

bool Forbidden::is_in(const Verdict& verdict) const {
  bool found = false;
  for_each_error(verdict, [&](const Error& error) { found |= has(error.code); });
  return found;
}

bool Forbidden::may_hide_in(const Verdict& verdict) const {
  return std::ranges::any_of(codes_, [&](Code code) { return may_hide(code, verdict); });
}

bool Forbidden::may_hide(Code code, const Verdict& verdict) const {
  if (leaves_input_unread(code) || code == Code::cityobject_has_no_geometry) return false;
  if (std::ranges::any_of(verdict.errors, leaves_geometry_unread)) return true;
  if (level_that_finds(code) == Level::parts) return !verdict.not_reached.empty();
  const auto is_counted = [&](Topic sign) { return verdict.not_validated.contains(sign); };
  if (!verdict.not_validated.empty() && std::ranges::any_of(signs_of_omitting(code), is_counted)) return true;
  return std::ranges::any_of(verdict.primitives, [&](const PrimitiveVerdict& one) { return may_hide(code, one); });
}

bool Forbidden::may_hide(Code code, const PrimitiveVerdict& primitive) const {
  const std::optional<Level> level = level_that_finds(code);
  if (!level) return false;
  if (std::ranges::count(primitive.not_reached, *level) > 0) return true;
  return std::ranges::any_of(primitive.errors, [&](const Error& error) {
    if (error.code == Code::unknown_error) return true;
    if (level_that_finds(error.code) != level) return false;
    if (level != Level::polygon) return !settings_.all_faults;
    return hides_in_a_polygon(error.code, code) && !(settings_.all_faults && is_mended_on_the_way(error.code));
  });
}

}  // namespace v3d
