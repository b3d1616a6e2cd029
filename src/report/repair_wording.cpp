#include "report/repair_wording.h"

#include "report/wording.h"

namespace v3d {
namespace {

constexpr std::array<std::string_view, step_names.size()> step_words{
    "repeated points, spikes or faces without area were dropped",
    "an edge was split where its neighbour has a corner",
    "a crack was welded shut",
    "doubled or inner faces were dropped",
    "a hole was filled",
    "a hole was closed with one of the object's own surfaces",
    "a warped polygon was cut into flat pieces",
    "a polygon was rebuilt from the area that its rings enclose",
    "a ring, face or shell was turned over",
    "bodies that touch or pierce each other were united",
    "sheets that met in an edge or a vertex were parted",
    "a body that stands apart became a solid of its own",
    "a wall was given its neighbour's corners",
    "a corner was moved out of its neighbour",
    "a solid lost what it had in common with another",
    "surfaces became a Solid",
    "a polygon was cut along the line where another surface meets it",
    "a surface that bounds nothing was kept beside the solid",
    "a link that leads nowhere was dropped",
};

constexpr std::array<std::string_view, obstacle_names.size()> obstacle_words{
    "its geometry could not be read, or is empty",
    "nothing of it has any area",
    "it lies in one plane, and so has no volume",
    "it has too few walls to tell what it encloses, as with terrain or a lone roof",
    "no filling fits one of its holes",
    "the rim of a hole does not tell what is missing, as around a courtyard",
    "a surface outside the body bounds nothing, and the format or the object has no place for it",
    "each cure would drop or cover a surface that can be seen from outside",
    "each cure would make a blade, a slit or a speck",
    "each cure would make a sliver whose slope does not fit its label",
    "one part lies within another, and only a person can tell which is wrong",
    "it is several bodies, which the format or the object cannot hold",
    "the cure would move a surface further than --repair_tol",
    "it needs a step that --repair_skip leaves out",
    "no step cures it",
    "repair does not mend this kind of fault",
    "the attempt to repair it failed",
    "the cure could not be written",
    "the cure did not hold when the written text was read again",
    "the cure would have given another feature a fault",
};

/// A large one is given as a whole number, so that it needs no exponent.
std::string amount_text(double value) { return value < 1000 ? rounded(value) : std::to_string(std::llround(value)); }

}  // namespace

std::string description_of(Step step) { return std::string(step_words[static_cast<size_t>(step)]); }

std::string description_of(Obstacle obstacle) { return std::string(obstacle_words[static_cast<size_t>(obstacle)]); }

std::string line_on(Step step, const RepairTotals::OfStep& sums) {
  return std::string(name_of(step)) + " in " + counted(sums.features, "feature") + ": " + description_of(step) +
         (sums.moved > 0 ? ", moving up to " + rounded(sums.moved) : "");
}

std::string line_on(Obstacle obstacle, const RepairTotals::OfObstacle& sums, const std::string& file) {
  std::string codes;
  for (const Code code : sums.codes) codes += (codes.empty() ? " (" : " ") + std::to_string(number(code));
  return description_of(obstacle) + (codes.empty() ? "" : codes + ")") + (sums.features > 1 ? "; first in " : "; in ") +
         sums.first_feature + (file.empty() ? "" : " of " + file) +
         (sums.first_cause.empty() ? "" : ": " + sums.first_cause);
}

std::string line_on_amounts(const RepairTotals& totals) {
  const RepairTotals::Amounts& all = totals.all;
  const auto area = [](double value) {
    constexpr double noise = 1e-12;
    return value < noise ? "No area" : "An area of " + amount_text(value);
  };
  return (all.moved > 0 ? "No surface moved further than " + rounded(all.moved) + ", in " + totals.moved_furthest
                        : "No surface moved") +
         ". " + area(all.area_added) + " was added. " + area(all.area_removed) + " was removed." +
         (totals.area_set_aside > 0 ? " " + area(totals.area_set_aside) + " was set aside." : "");
}

std::string line_on(const ObjectAudit& audit) {
  return audit.object + (audit.lod.empty() ? "" : " at LoD " + audit.lod) + ": from " +
         amount_text(audit.volume_before.value_or(0)) + " to " + amount_text(audit.volume_after.value_or(0));
}

}  // namespace v3d
