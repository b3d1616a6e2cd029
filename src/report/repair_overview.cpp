#include "report/acceptance_text.h"
#include "report/json_parts.h"
#include "report/repair_wording.h"

namespace v3d {
namespace {

void write_amounts(JsonWriter& json, const RepairTotals::Amounts& amounts) {
  json.key("moved").value(amounts.moved);
  json.key("area_added").value(amounts.area_added);
  json.key("area_removed").value(amounts.area_removed);
}

void write_features_by_code(JsonWriter& json, const std::map<Code, uint64_t>& counts) {
  json.objects(counts, [&](const auto& entry) {
    json.key("code").value(number(entry.first));
    json.key("features").value(entry.second);
  });
}

void write_written_files(JsonWriter& json, const Results& results) {
  const auto write = [&](const WrittenFile& file, const std::string* input) {
    json.line().object([&] {
      json.key("file").value(file.name);
      if (input != nullptr) json.key("input").value(*input);
      json.key("size").value(file.digest.size);
      json.key("sha256").value(file.digest.sha256);
    });
  };
  json.array([&] {
    for (const FileVerdict& file : results.files) {
      if (file.repaired && file.repaired->written) write(*file.repaired->written, &file.name);
    }
    for (const WrittenFile& file : results.copied) write(file, nullptr);
  });
}

}  // namespace

void write_repair_overview(JsonWriter& json, const Results& results) {
  const RepairTotals& totals = results.totals.repair;
  json.object([&] {
    for (size_t i = 0; i < totals.outcomes.size(); ++i) json.key(repair_outcome_names[i]).value(totals.outcomes[i]);
    json.key("invalid_features_left").value(totals.still_invalid);
    write_amounts(json, totals.all);
    json.key("area_set_aside").value(totals.area_set_aside);
    json.key("objects_with_new_volume").value(totals.new_volumes);
    write_features_by_code(json.key("cured"), totals.cured);
    write_features_by_code(json.key("errors_left"), totals.left);
    json.key("steps").objects(totals.steps, [&](const auto& entry) {
      json.key("name").value(name_of(entry.first));
      json.key("info").value(description_of(entry.first));
      json.key("changes").value(entry.second.changes);
      json.key("features").value(entry.second.features);
      write_amounts(json, entry.second);
    });
    json.key("reasons").objects(totals.obstacles, [&](const auto& entry) {
      json.key("name").value(name_of(entry.first));
      json.key("info").value(description_of(entry.first));
      json.key("features").value(entry.second.features);
    });
    if (const Results* written = results.written.get(); written != nullptr && written->acceptance)
      json.key("acceptance").object([&] { write_rulings(json, *written->acceptance, *written); });
    write_written_files(json.key("written"), results);
    json.key("not_written").objects(results.not_written(), [&](const NotWritten& file) {
      json.key("file").value(file.name);
      json.key("cause").value(file.cause);
    });
  });
}

}  // namespace v3d
