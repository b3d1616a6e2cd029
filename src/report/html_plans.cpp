#include "report/html_plans.h"

#include "model/crs.h"
#include "model/frame.h"

namespace v3d {

size_t Plans::number_of(const Verdict& verdict) {
  const System system{verdict.crs.empty() ? results_.files[verdict.file].crs : verdict.crs, verdict.in_degrees};
  const auto [entry, is_new] = numbers_.try_emplace(system);
  if (!is_new) return entry->second;
  const auto same = std::ranges::find_if(plans_, [&](const System& plan) {
    return plan.second == system.second && is_same_on_map(plan.first, system.first);
  });
  entry->second = static_cast<size_t>(same - plans_.begin());
  if (same == plans_.end()) plans_.push_back(system);
  return entry->second;
}

void Plans::write_box(JsonWriter& json, const Verdict& verdict) {
  if (verdict.box.empty()) return json.value(0);
  const double scale = verdict.in_degrees ? 1e7 : 1e2;
  const Vec3 low = swapped_if(verdict.north_first, verdict.box.low);
  const Vec3 size = swapped_if(verdict.north_first, verdict.box.size());
  json.array([&] {
    for (const double value : {low[0], low[1], size[0], size[1]}) json.value(std::round(value * scale) / scale);
    if (const size_t plan = number_of(verdict)) json.value(plan);
  });
}

void Plans::write(JsonWriter& json) const {
  json.objects(plans_, [&](const System& plan) {
    const Crs crs = crs_named(plan.first);
    json.key("crs").value(plan.first);
    json.key("in_degrees").value(plan.second);
    json.key("unit").value(plan.second ? "metre" : crs.geographic ? "" : crs.unit.name);
  });
}

}  // namespace v3d
