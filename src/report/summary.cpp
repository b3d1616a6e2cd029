#include <fmt/format.h>

#include <set>
#include <utility>

#include "report/acceptance_text.h"
#include "report/hints.h"
#include "report/repair_wording.h"
#include "report/wording.h"
#include "report/writers.h"

namespace v3d {
namespace {

std::string padded(std::string text, size_t width) {
  return text.append(text.size() < width ? width - text.size() : 1, ' ');
}

std::string right(uint64_t number) { return fmt::format("{:8}", number); }

/// Rounded down, so that 100% means all.
std::string share_text(const Share& share) {
  if (share.total == 0) return right(0);
  const uint64_t permille = share.valid * 1000 / share.total;
  return fmt::format("{:8}{:8} valid ({}.{}%)", share.total, share.valid, permille / 10, permille % 10);
}

class SummaryWriter {
 public:
  SummaryWriter(Output& output, const Results& results, bool colour)
      : output_(output), results_(results), totals_(results.totals), colour_(colour) {}

  void write() {
    output_ << verdict() << "\n"
            << for_terminal(results_.input_name) << " (" << results_.format()
            << (results_.many ? ", " + counted(results_.files.size(), "file") : "") << ")\n\n";
    shares("Features", totals_.features, totals_.features_by_type, without_geometry());
    shares("Primitives", totals_.primitives, totals_.primitives_by_type);
    for (const auto& [lod, share] : totals_.primitives_by_lod) {
      if (totals_.primitives_by_lod.size() > 1) row(lod.empty() ? "without LoD" : "LoD " + lod, share_text(share));
    }
    errors();
    if (results_.many) files();
    faults();
    remarks();
  }

  void remarks() {
    if (results_.settings.repairs) repair();
    if (!totals_.not_validated.empty()) heading("Not validated");
    for (const auto& [what, count] : worded(totals_.not_validated))
      output_ << right(count) << "  " << for_terminal(what) << "\n";
    without_lod();
    lines("Notes", results_.notes());
    lines("Hints", hints_for(results_));
    if (results_.changes) comparison(*results_.changes);
    if (results_.acceptance) contract("Contract", *results_.acceptance, results_, "");
    if (const Results* written = results_.written.get(); written != nullptr && written->acceptance)
      contract("Contract, after repair", *written->acceptance, *written, " after repair");
  }

 private:
  static constexpr std::string_view red = "1;31";
  static constexpr std::string_view green = "1;32";
  static constexpr std::string_view bold = "1";
  static constexpr size_t label_width = 26;

  [[nodiscard]] std::string painted(std::string_view style, const std::string& text) const {
    return colour_ ? "\x1B[" + std::string(style) + "m" + text + "\x1B[0m" : text;
  }

  [[nodiscard]] std::string verdict() const {
    if (totals_.valid()) return painted(green, "VALID :)");
    return painted(red, totals_.has_faults() ? "INVALID :(" : "NOT VALIDATED");
  }

  [[nodiscard]] std::string without_geometry() const {
    if (totals_.without_geometry == 0) return {};
    return ", of which " + std::to_string(totals_.without_geometry) + " had nothing to validate";
  }

  void heading(const std::string& text) { output_ << "\n" << painted(bold, text) << "\n"; }
  void row(const std::string& label, const std::string& rest) {
    output_ << "  " << padded(for_terminal(label), label_width) << rest << "\n";
  }

  void lines(const std::string& title, const std::vector<std::string>& texts) {
    if (!texts.empty()) heading(title);
    for (const std::string& text : texts) output_ << "  " << for_terminal(text) << "\n";
  }

  void shares(const std::string& title, const Share& all, const Shares& by_type, const std::string& caveat = {}) {
    output_ << painted(bold, padded(title, label_width + 2)) << share_text(all) << caveat << "\n";
    for (const auto& [type, share] : by_type) row(type, share_text(share));
  }

  [[nodiscard]] std::string label_of(Code code, std::string_view style) const {
    return "  " + painted(style, std::to_string(number(code))) + " -- " + padded(std::string(info(code).name), 37);
  }

  void errors() {
    if (totals_.codes.size() > totals_.codes.count(Code::unknown_error)) heading("Errors");
    for (const auto& [code, count] : totals_.codes) {
      if (code == Code::unknown_error)
        heading("Undecided: the validator failed or ran out of time, and the data may be valid");
      output_ << label_of(code, red) << right(count.errors)
              << (count.features > 0 ? " in " + counted(count.features, "feature") : "") << "\n";
    }
  }

  void files() {
    bool first = true;
    for (const auto& [file, sums] : totals_.files) {
      if (sums.errors.empty()) continue;
      if (std::exchange(first, false)) heading("Files with faults");
      output_ << "  " << for_terminal(results_.files[file].name) << ": ";
      output_ << (results_.files[file].unreadable ? "unreadable;"
                                                  : std::to_string(sums.features.invalid()) + " of " +
                                                        counted(sums.features.total, "feature") + " invalid;");
      for (const auto& entry : sums.errors) output_ << " " << std::to_string(number(entry.first));
      output_ << "\n";
    }
  }

  void fault(const Error& error, const std::string& subject) {
    const std::string details = info_of(error);
    output_ << "  " << painted(red, std::to_string(number(error.code))) << " " << for_terminal(subject) << "\n";
    if (!details.empty()) output_ << "      " << for_terminal(details) << "\n";
  }

  /// One of each code comes before a second of any.
  void faults() {
    if (!totals_.has_faults()) return;
    heading("First faults");
    faults_of_files();
    std::set<uint64_t> shown;
    const auto show = [&](const Totals::Sample& sample) {
      if (!shown.insert(sample.number).second) return;
      const std::string owner = sample.error.place.object == sample.feature ? "" : sample.feature + ": ";
      fault(sample.error,
            (results_.many ? results_.files[sample.file].name + ": " : "") + owner + path_of(sample.error));
    };
    for (const auto& [code, count] : totals_.codes) {
      if (count.first) show(*count.first);
    }
    for (const Totals::Sample& sample : totals_.samples) {
      if (shown.size() < Totals::most_samples) show(sample);
    }
  }

  void faults_of_files() {
    constexpr size_t most = 10;
    size_t shown = 0;
    for (const bool wants_first : {true, false}) {
      std::set<Code> met;
      for (const FileVerdict& file : results_.files) {
        for (const Error& error : file.errors) {
          if (met.insert(error.code).second == wants_first && shown++ < most) fault(error, file.name);
        }
      }
    }
  }

  void without_lod() {
    std::vector<std::string> ids;
    uint64_t count = 0;
    results_.left_out.for_each([&](const Verdict& verdict) {
      if (verdict.left_out == LeftOut::lacks_lod && count++ < most_named) ids.push_back(verdict.id);
    });
    if (count > 0) lines("Features without the LoD", {first_few(ids, count)});
  }

  void comparison(const Changes& changes) {
    heading("Since " + for_terminal(results_.settings.compare));
    constexpr auto labels = std::to_array<const char*>(
        {"fixed", "broken", "still invalid", "added", "removed", "still valid", "not compared"});
    for (size_t fate = 0; fate < labels.size(); ++fate) row(labels[fate], right(changes.counts[fate]));
  }

  void contract(const std::string& title, const Acceptance& acceptance, const Results& judged, std::string_view when) {
    heading(title);
    for (const Acceptance::Ruling& ruling : acceptance.rulings) {
      output_ << "  " << (ruling.is_met ? painted(green, "met    ") : painted(red, "NOT MET")) << "  "
              << padded(std::string(name_of(ruling.term)), 19) << for_terminal(info_of(ruling, judged)) << "\n";
    }
    output_ << (acceptance.is_accepted() ? painted(green, "ACCEPTED") : painted(red, "REJECTED")) << when << "\n";
  }

  void features_by_code(const std::string& title, const std::map<Code, uint64_t>& counts, std::string_view style) {
    if (!counts.empty()) heading(title);
    for (const auto& [code, count] : counts)
      output_ << label_of(code, style) << " in " << counted(count, "feature") << "\n";
  }

  void new_volumes(const RepairTotals& repair) {
    if (repair.new_volumes == 0) return;
    heading("Volumes that changed by over a tenth; their attributes may no longer hold");
    for (const ObjectAudit& audit : repair.first_new_volumes) output_ << "  " << for_terminal(line_on(audit)) << "\n";
    if (const uint64_t more = repair.new_volumes - repair.first_new_volumes.size(); more > 0)
      output_ << "  and " << std::to_string(more) << " more, which --report_objects lists\n";
  }

  void repair() {
    const RepairTotals& repair = totals_.repair;
    const Share written{totals_.features.total, totals_.features.total - repair.still_invalid};
    output_ << "\n";
    shares("After repair", written, {}, without_geometry());
    for (size_t i = 0; i < repair.outcomes.size(); ++i)
      row(std::string(repair_outcome_names[i]), right(repair.outcomes[i]));
    features_by_code("Cured", repair.cured, green);
    if (!repair.steps.empty()) heading("Changes");
    for (const auto& [step, sums] : repair.steps) output_ << right(sums.changes) << "  " << line_on(step, sums) << "\n";
    if (!repair.steps.empty()) output_ << "  " << for_terminal(line_on_amounts(repair)) << "\n";
    new_volumes(repair);
    features_by_code("Errors left", repair.left, red);
    if (!repair.obstacles.empty()) heading("Why features were left");
    for (const auto& [obstacle, sums] : repair.obstacles) {
      const std::string file = results_.many ? results_.files[sums.first_file].name : "";
      output_ << right(sums.features) << "  " << for_terminal(line_on(obstacle, sums, file)) << "\n";
    }
  }

  Output& output_;
  const Results& results_;
  const Totals& totals_;
  bool colour_;
};

}  // namespace

void write_summary(Output& output, const Results& results, const ReportOptions& options) {
  SummaryWriter(output, results, options.colour).write();
}

void write_remarks_of_summary(Output& output, const Results& results) {
  SummaryWriter(output, results, false).remarks();
}

std::string unittests_line(Code code) { return "@INVALID " + std::to_string(number(code)) + " \n"; }

std::string unittests_line(const Totals& totals, bool is_valid) {
  std::string line = is_valid ? "@VALID" : "@INVALID ";
  for (const auto& entry : totals.codes) line += std::to_string(number(entry.first)) + " ";
  return line + "\n";
}

}  // namespace v3d
