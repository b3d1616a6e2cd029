#include "accept/judge.h"

#include <fmt/format.h>

#include "accept/forbidden.h"
#include "report/wording.h"

namespace v3d {
namespace {

bool is_lost_to(const FileVerdict& file, Topic cause) { return !file.errors.empty() && file.errors[0].is_about(cause); }
bool lacks_report(const FileVerdict& file) { return is_lost_to(file, Topic::report_is_missing); }
bool has_stale_report(const FileVerdict& file) { return is_lost_to(file, Topic::report_is_stale); }

/// Exactly, since 49 of 50 is 98% and no less.
bool is_at_least(const Share& share, Decimal percent) {
  constexpr int places = 16;
  return share.total > 0 && share.valid * power_of_ten(places + 2) >= scaled(percent, places) * share.total;
}

/// Rounded down, with two decimals or as many as the limit has, so that it is on the right side of that.
double percent_of(const Share& share, Decimal limit) {
  if (share.total == 0) return 0;
  const int places = std::clamp(-limit.exponent, 2, 12);
  return to_double({static_cast<int64_t>(share.valid * power_of_ten(places + 2) / share.total), -places});
}

class Judge {
 public:
  explicit Judge(const Results& results) : results_(results), settings_(results.settings), forbidden_(settings_) {}

  Acceptance run() && {
    results_.spool.for_each([&](const Verdict& verdict) { acceptance_.of_features.push_back(weigh(verdict)); });
    results_.left_out.for_each([&](const Verdict& one) { acceptance_.of_left_out.push_back(weigh_left_out(one)); });
    const Share& features = results_.totals.features;
    if (const auto& least = settings_.min_valid_percent)
      acceptance_.rulings.push_back(
          {Term::min_valid_percent, percent_of(features, *least), is_at_least(features, *least)});
    if (!settings_.forbid.empty()) rule_on_forbidden();
    if (!settings_.require_lod.empty()) rule_on_lods();
    if (settings_.max_removed && results_.changes)
      rule_on_removed(*results_.changes, to_double(*settings_.max_removed));
    rule_on_unchecked();
    return std::move(acceptance_);
  }

 private:
  /// Counts it if it holds.
  static Terms against(Term term, bool holds, uint64_t& count) {
    count += holds ? 1 : 0;
    return holds ? bit_of(term) : 0;
  }

  Terms weigh(const Verdict& verdict) {
    const bool is_valid = verdict.valid();
    const bool has_forbidden = forbidden_.is_in(verdict);
    const bool is_undecided = !is_valid && std::ranges::count(codes_of(verdict), Code::unknown_error) > 0;
    const bool is_building = has_building(verdict);
    const bool is_row = results_.files[verdict.file].format->is_table();
    // An invalid feature counts against the delivery already; a valid one may only seem so.
    const uint64_t unapplied = is_valid ? count_unapplied_checks(verdict.not_validated) : 0;
    unapplied_ += unapplied;
    return (is_valid ? 0 : bit_of(Term::min_valid_percent)) | against(Term::forbid, has_forbidden, with_forbidden_) |
           against(Term::forbid, !has_forbidden && forbidden_.may_hide_in(verdict), may_have_forbidden_) |
           weigh_lods(verdict) | (is_undecided || unapplied > 0 ? bit_of(Term::all_checked) : 0) |
           against(Term::all_checked, is_valid && is_building && verdict.primitives.empty(), without_geometry_) |
           against(Term::all_checked, is_valid && is_row && !is_building && verdict.primitives.empty(), empty_rows_);
  }

  Terms weigh_left_out(const Verdict& verdict) {
    if (verdict.left_out != LeftOut::lacks_lod) return 0;
    return weigh_lods(verdict) | against(Term::all_checked, verdict.building_lods.has_value(), without_selected_lod_);
  }

  Terms weigh_lods(const Verdict& verdict) {
    if (!verdict.building_lods) return 0;
    has_building_ = true;
    const auto lacks = [&](const std::string& lod) { return std::ranges::count(*verdict.building_lods, lod) == 0; };
    return against(Term::require_lod, std::ranges::any_of(settings_.require_lod, lacks), without_required_lod_);
  }

  [[nodiscard]] std::vector<std::string> files_where(const auto& holds) const {
    std::vector<std::string> names;
    for (const FileVerdict& file : results_.files) {
      if (holds(file)) names.push_back(file.name);
    }
    return names;
  }

  void rule(Term term, uint64_t found, double most, std::vector<std::string> reasons) {
    const auto figure = static_cast<double>(found);
    const bool is_met = figure <= most && reasons.empty();
    acceptance_.rulings.push_back({term, figure, is_met, std::move(reasons)});
  }

  void rule_on_forbidden() {
    std::vector<std::string> reasons;
    if (may_have_forbidden_ > 0)
      reasons.push_back(fmt::format("In {} without it, other faults kept it from being looked for.",
                                    counted(may_have_forbidden_, "feature")));
    const auto files = files_where([&](const FileVerdict& file) { return forbidden_.is_in({.errors = file.errors}); });
    if (!files.empty()) reasons.push_back(fmt::format("It is also in {}, outside the features.", first_few(files)));
    rule(Term::forbid, with_forbidden_, 0, std::move(reasons));
  }

  void rule_on_lods() {
    const auto old = files_where([](const FileVerdict& file) { return file.lacks_building_lods; });
    std::vector<std::string> reasons;
    if (!old.empty())
      reasons.push_back(
          fmt::format("The reports of {} are from a release that kept no LoDs; --resume makes them again.",
                      counted(old.size(), "file")));
    if (old.empty() && !has_building_) reasons.push_back("There is no building.");
    rule(Term::require_lod, without_required_lod_, 0, std::move(reasons));
  }

  void rule_on_removed(const Changes& changes, double most) {
    const uint64_t removed = changes.count(ChangeStatus::removed);
    std::vector<std::string> reasons;
    if (changes.may_be_removed > 0 && static_cast<double>(removed + changes.may_be_removed) > most)
      reasons.push_back(fmt::format("Of {} of the old run it cannot be told whether they are gone.",
                                    counted(changes.may_be_removed, "feature")));
    rule(Term::max_removed, removed, most, std::move(reasons));
  }

  void rule_on_unchecked() {
    uint64_t cases = 0;
    std::vector<std::string> reasons;
    const auto add = [&](uint64_t count, const std::string& reason) {
      cases += count;
      if (count > 0) reasons.push_back(reason);
    };
    const auto missing = files_where(lacks_report);
    const auto stale = files_where(has_stale_report);
    const auto unread = files_where([&](const FileVerdict& file) {
      return !lacks_report(file) && !has_stale_report(file) &&
             std::ranges::any_of(file.errors, leaves_input_unread, &Error::code);
    });
    add(unread.size(),
        fmt::format("{} could not be read whole: {}.", counted(unread.size(), "file"), first_few(unread)));
    add(missing.size(),
        fmt::format("The run has not finished for {}: {}.", counted(missing.size(), "file"), first_few(missing)));
    add(stale.size(), fmt::format("The report of {} is not of the file as it now stands: {}.",
                                  counted(stale.size(), "file"), first_few(stale)));
    const Totals& totals = results_.totals;
    add(totals.undecided,
        fmt::format("The validator reached no verdict on {} (999).", counted(totals.undecided, "feature")));
    add(without_geometry_, fmt::format("{} had no geometry to validate.", counted(without_geometry_, "building")));
    add(empty_rows_, fmt::format("{} had no geometry to validate.", counted(empty_rows_, "row")));
    add(without_selected_lod_,
        fmt::format("{} had nothing of the LoD to validate.", counted(without_selected_lod_, "building")));
    unapplied_ += results_.idle_checks().size();
    for (const FileVerdict& file : results_.files) unapplied_ += count_unapplied_checks(file.not_validated);
    add(unapplied_, fmt::format("A check that was asked for could not be applied in {}; see what was not validated.",
                                counted(unapplied_, "case")));
    const std::vector<std::string> ids = results_.missing_ids();
    add(ids.size(), fmt::format("No feature has the id {}.", first_few(ids)));
    add(totals.primitives.total == 0 ? 1 : 0, "No 3D primitive was validated.");
    if (cases > 0) rule(Term::all_checked, cases, 0, std::move(reasons));
  }

  const Results& results_;
  const Settings& settings_;
  Forbidden forbidden_;
  Acceptance acceptance_;
  bool has_building_ = false;
  uint64_t with_forbidden_ = 0;
  uint64_t may_have_forbidden_ = 0;
  uint64_t without_required_lod_ = 0;
  uint64_t without_selected_lod_ = 0;
  uint64_t without_geometry_ = 0;
  uint64_t empty_rows_ = 0;
  uint64_t unapplied_ = 0;
};

}  // namespace

Acceptance judge(const Results& results) {
  REQUIRE(!results.settings.max_removed || results.changes);
  return Judge(results).run();
}

}  // namespace v3d
