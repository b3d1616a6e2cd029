#include "report/hints.h"

#include "model/accuracy.h"
#include "report/wording.h"

namespace v3d {
namespace {

void hint_at_tolerances(const Totals& totals, std::vector<std::string>& hints) {
  for (const bool of_overlaps : {false, true}) {
    std::string errors;
    for (const auto& [code, count] : totals.codes) {
      if (count.within_suggestion == 0 || is_overlap(code) != of_overlaps) continue;
      errors += (errors.empty() ? "" : " and ") + counted(count.within_suggestion, "error") + " of code " +
                std::to_string(number(code));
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

void hint_at_splitting(const Results& results, std::vector<std::string>& hints) {
  // Many bodies in one shell are also what makes the checks of a mesh, or its repair, run out of time.
  const bool has_run_out = results.totals.undecided > 0 || results.totals.repair.obstacles.contains(Obstacle::failed);
  const auto has_loose_mesh = [&](const auto& entry) {
    return (entry.second.errors.contains(Code::multiple_connected_components) || has_run_out) &&
           results.files[entry.first].format->is_mesh();
  };
  if (results.settings.split == Split::none && std::ranges::any_of(results.totals.files, has_loose_mesh))
    hints.emplace_back("If a mesh holds several buildings, --split groups or --split pieces validates each alone.");
}

void hint_at_repair(const Results& results, std::vector<std::string>& hints) {
  const Totals& totals = results.totals;
  uint64_t repairable = 0;
  bool can_be_written = false;
  for (const auto& [file, sums] : totals.files) {
    if (results.files[file].format->editor == nullptr) continue;
    can_be_written = true;
    repairable += sums.repairable;
  }
  const Settings& settings = results.settings;
  if (repairable > 0 && !settings.repairs) {
    hints.push_back(std::string("--repair ") + (results.many ? "FOLDER writes the inputs" : "FILE writes the input") +
                    " again, and mends what it can of " + counted(repairable, "invalid feature") + ".");
  }
  const bool lacks_solids = totals.only_surfaces > 0 || totals.not_validated.contains(Topic::skipped_boundary_surfaces);
  if (can_be_written && lacks_solids && !(settings.repairs && settings.solidify))
    hints.emplace_back("--repair with --solidify gives a Solid to each building that has only surfaces.");
}

}  // namespace

std::vector<std::string> hints_for(const Results& results) {
  const Totals& totals = results.totals;
  std::vector<std::string> hints;
  if (totals.primitives.total == 0 && !results.all_unreadable()) {
    hints.push_back(std::string("No 3D primitive was found, so no geometry was validated: ") +
                    (!totals.not_validated.empty() ? "there is only what is listed as not validated."
                     : totals.features.total > 0   ? "the features have no geometry that could be read."
                                                   : "the input has no features."));
  }
  // Those on what the input hides or might pass with are out of date once a repair has dealt with it.
  const bool is_solidified = results.settings.repairs && results.settings.solidify;
  if (totals.not_validated.contains(Topic::skipped_boundary_surfaces) && !is_solidified) {
    hints.emplace_back("Some objects have only boundary surfaces. --geom_is_sem_surfaces validates those.");
  }
  if (totals.only_surfaces > 0 && !results.settings.wants(Extra::closed) && !is_solidified) {
    hints.push_back("Only surfaces and no solid were found in " + counted(totals.only_surfaces, "building") +
                    ", and surfaces pass with gaps and all. --checks closed tests them as solids.");
  }
  if (!results.settings.repairs) hint_at_tolerances(totals, hints);
  if (totals.solids_inverted > 0 && 10 * totals.solids_inverted >= 9 * totals.solids_judged) {
    const bool has_swapped = totals.north_first > 0 || results.settings.axis_order == AxisOrder::north_first;
    hints.push_back(
        std::string(
            "Nearly every solid is inside out. If the file gives its axes the other way round, try --axis_order ") +
        (has_swapped ? "xy." : "yx."));
    hints.emplace_back("If its faces run the other way than its format says, --winding cw or ccw tells how they do.");
  }
  hint_at_splitting(results, hints);
  if (totals.not_validated.contains(Topic::table_among_models))
    hints.emplace_back("A table beside other models is often an index of them. --tables validates it too.");
  if (totals.cut_short > 0)
    hints.push_back("In " + counted(totals.cut_short, "primitive") +
                    " an ignored error kept later checks from running.");
  if (!results.settings.repairs) hint_at_unreached_levels(results, hints);
  hint_at_repair(results, hints);
  return hints;
}

std::string gap_in(const Results& results) {
  const Totals& totals = results.totals;
  if (totals.primitives.total == 0) return "no 3D primitive was validated";
  const uint64_t unread = std::ranges::count_if(results.files, [](const FileVerdict& file) {
    return std::ranges::any_of(file.errors, leaves_input_unread, &Error::code);
  });
  uint64_t buildings = 0;
  uint64_t rows = 0;
  for (const auto& [file, sums] : totals.files) {
    if (results.files[file].format->is_table()) {
      rows += sums.unvalidated;
    } else {
      buildings += sums.unvalidated_buildings;
    }
  }
  results.left_out.for_each([&](const Verdict& verdict) {
    if (verdict.left_out == LeftOut::lacks_lod && has_building(verdict)) ++buildings;
  });
  const uint64_t cases = count_unapplied_checks(totals.not_validated);

  std::string gaps;
  const auto add = [&](const std::string& gap) { gaps.append(gaps.empty() ? "" : "; ").append(gap); };
  if (unread > 0) add(counted(unread, "file") + " could not be read whole");
  if (buildings > 0) add("nothing was validated of " + counted(buildings, "building"));
  if (rows > 0) add("nothing was validated of " + counted(rows, "row"));
  if (cases > 0) add("a check that was asked for could not be applied in " + counted(cases, "case"));
  return gaps;
}

}  // namespace v3d
