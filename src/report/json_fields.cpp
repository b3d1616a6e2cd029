#include "report/json_fields.h"

#include "report/json_parts.h"
#include "report/repair_wording.h"
#include "report/wording.h"

namespace v3d {

void JsonFields::write(const Verdict& verdict) {
  feature_ = &verdict;
  if (verdict.valid() && verdict.drawing.empty()) return json_.object([&] { members(verdict); });
  Verdict listed = verdict;
  for (const PrimitiveVerdict& primitive : verdict.primitives)
    std::ranges::copy(primitive.errors, std::back_inserter(listed.errors));
  // A merge may yet find that it overlaps a feature of another file.
  const bool may_turn_invalid = layout_.options.storable && layout_.results->settings.looks_across_files();
  if (verdict.valid() && !verdict.repair && !may_turn_invalid) listed.drawing.clear();
  json_.object([&] { members(listed); });
}

void JsonFields::write(const std::vector<PrimitiveVerdict>& primitives) {
  json_.array([&] {
    for (size_t i = 0; i < primitives.size(); ++i) {
      if (layout_.options.only_invalid && primitives[i].valid()) continue;
      json_.object([&] {
        json_.key("id").value(id_or(primitives[i].id, i));
        members(primitives[i]);
      });
    }
  });
}

void JsonFields::write(const Error& error) {
  json_.object([&] {
    json_.key("type").value("Error");
    members(error);
  });
}

void JsonFields::write(const Tally& tally) { write_tally(json_, tally); }

void JsonFields::write(const Box& box) {
  json_.values(std::array{box.low[0], box.low[1], box.low[2], box.high[0], box.high[1], box.high[2]});
}

void JsonFields::derived_from(const Error& error) {
  json_.key("description").value(info(error.code).name);
  json_.key("id").value(layout_.options.error_id ? layout_.options.error_id(*feature_, error)
                                                 : layout_.error_id(error));
  json_.key("info").value(info_of(error));
  if_set("file", layout_.error_file);
}

void JsonFields::derived_from(const PrimitiveVerdict& primitive) { always("validity", primitive.valid()); }

void JsonFields::derived_from(const Change& change) { always("info", description_of(change.step)); }

void JsonFields::derived_from(const RepairReason& reason) { always("info", description_of(reason.obstacle)); }

void JsonFields::derived_from(const Verdict& verdict) {
  always("validity", verdict.valid());
  if (layout_.results->many) always("file", layout_.results->files[verdict.file].name);
  if (!verdict.valid()) if_set("bbox", verdict.box);
}

}  // namespace v3d
