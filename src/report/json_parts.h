#pragma once

#include "model/parameters.h"
#include "report/json_writer.h"
#include "report/writers.h"

/// The pieces that the JSON layouts and the HTML page's data have in common.
namespace v3d {

/// The errors of the files themselves, as elements of an array.
void write_dataset_errors(JsonWriter& json, const Results& results);

/// The members of the 2.6 layout that come before its features.
void write_head_26(JsonWriter& json, const Results& results, const ReportOptions& options);

/// The "parameters" object, which is also what --config reads. It has those that decide `least` or more.
void write_parameters(JsonWriter& json, const Settings& settings, Decides least = Decides::acceptance);

/// That object with only those that decide verdicts.
std::string deciding_parameters(const Settings& settings);

void write_value(JsonWriter& json, const Parameter& parameter, const Settings& settings);

/// [{"type", "total", "valid"}], with `name` in place of "type".
void write_shares(JsonWriter& json, const Shares& shares, std::string_view name = "type",
                  std::span<const std::string_view> order = {});

void write_tally(JsonWriter& json, const Tally& tally);

/// The TallyNames, as an object that has, for each sentence, the stored name of its topic and then its details.
void write_tally_names(JsonWriter& json, const Tally& tally);

/// The totals of a repair, for the head of the JSON reports.
void write_repair_overview(JsonWriter& json, const Results& results);

/// The members that say what was and was not done: per-LoD totals, what was not validated, notes, hints and files.
void write_coverage(JsonWriter& json, const Results& results);

/// An id, or else the position.
inline std::string id_or(const std::string& id, size_t position) { return id.empty() ? std::to_string(position) : id; }

}  // namespace v3d
