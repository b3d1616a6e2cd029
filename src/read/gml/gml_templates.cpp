#include "read/gml/gml_templates.h"

namespace v3d {
namespace {

constexpr size_t most_passing_bytes = size_t{16} << 20;

/// Roughly, with what the checks remember of it.
size_t bytes_of(const GmlTemplates::Template& shared) {
  size_t bytes = 0;
  for (const auto& prototype : shared.prototypes) {
    const size_t of_a_point = 2 * (sizeof(Point) + (prototype->provenance ? sizeof(PointSource) : 0));
    bytes += sizeof(Feature) + prototype->points.size() * of_a_point;
  }
  return bytes;
}

}  // namespace

GmlTemplates::Template GmlTemplates::get(std::string_view id, const std::function<Template()>& read) {
  {
    const std::lock_guard lock(mutex_);
    if (const auto found = known_.find(id); found != known_.end()) {
      if (const std::optional<Template>& kept = found->second) return *kept;
    }
  }
  Template made = read();
  const std::lock_guard lock(mutex_);
  const auto [entry, is_new] = known_.try_emplace(std::string(id));
  std::optional<Template>& kept = entry->second;
  if (kept) return *kept;
  kept = made;
  if (is_new) passing_bytes_ += passing_.emplace_back(entry, bytes_of(made)).second;
  for (; passing_bytes_ > most_passing_bytes && passing_.size() > 1; passing_.pop_front()) {
    passing_.front().first->second.reset();
    passing_bytes_ -= passing_.front().second;
  }
  return made;
}

}  // namespace v3d
