#pragma once

#include "report/results.h"
#include "system/output.h"

/// The reports that need nothing but the results.
namespace v3d {

struct ReportOptions {
  bool only_invalid = false;
  bool no_geometry = false;
  bool colour = false;    ///< in the summary
  bool storable = false;  ///< the 2.6 layout holds all that --merge needs

  /// As for the original, a run without a fault is valid even if it validated nothing.
  bool empty_is_valid = false;

  /// In place of the JSON layout's own ids for the errors of features.
  std::function<std::string(const Verdict&, const Error&)> error_id{};
  std::span<const std::string_view> primitive_types{};  ///< their order in its overview, if not the alphabet's
};

using ReportWriter = void (*)(Output&, const Results&, const ReportOptions&);

void write_summary(Output& output, const Results& results, const ReportOptions& options);

/// Only what the summary says beyond the counts and the faults: what was not validated, notes, hints and the like.
void write_remarks_of_summary(Output& output, const Results& results);

void write_json_21(Output& output, const Results& results, const ReportOptions& options);
void write_json_26(Output& output, const Results& results, const ReportOptions& options);
void write_html(Output& output, const Results& results, const ReportOptions& options);
void write_csv(Output& output, const Results& results, const ReportOptions& options);

/// Requires a run with Settings::measures.
void write_objects_csv(Output& output, const Results& results, const ReportOptions& options);

/// Throws if the inputs name CRSs that differ in more than their heights.
void write_geojson(Output& output, const Results& results, const ReportOptions& options);

/// These throw as that does, and if GDAL is missing. The second has the errors too, and requires a run with
/// Settings::draws_footprints.
void write_errors_package(Output& output, const Results& results, const ReportOptions& options);
void write_objects_package(Output& output, const Results& results, const ReportOptions& options);

/// The line that --unittests adds, to a run that one error has ended or to one that has its totals.
std::string unittests_line(Code code);
std::string unittests_line(const Totals& totals, bool is_valid);

/// The version of what `storable` adds. A reader must go on reading all earlier ones.
constexpr int stored_report_version = 2;

}  // namespace v3d
