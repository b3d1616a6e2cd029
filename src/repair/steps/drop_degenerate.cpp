#include "repair/steps/steps.h"

namespace v3d::repair {
namespace {

/// How wide the spike is whose tip is `tip`; infinite if the ring does not turn back there.
double width_of_spike(const Point& before, const Point& tip, const Point& after) {
  if (dot(to_vec(before - tip), to_vec(after - tip)) <= 0) return Box::far;
  return std::min(distance(to_vec(before), tip, after), distance(to_vec(after), tip, before));
}

/// The narrowest go first, until the ring is valid or has none left.
void drop_spikes_of(const RepairContext& context, Face& face, Ring& ring, double widest, StepRecord& record) {
  while (ring.size() >= 3) {
    const auto width_at = [&](size_t i) {
      return width_of_spike(ring[(i + ring.size() - 1) % ring.size()], ring[i], ring[(i + 1) % ring.size()]);
    };
    size_t tip = 0;
    for (size_t i = 1; i < ring.size(); ++i) tip = width_at(i) < width_at(tip) ? i : tip;
    const double narrowest = width_at(tip);
    if (narrowest > widest || (narrowest > 0 && context.is_valid(face))) return;
    record.location = to_vec(ring[tip]);
    record.moved = std::max(record.moved, narrowest);
    ring.erase(ring.begin() + static_cast<std::ptrdiff_t>(tip));
    drop_repeats(ring);
  }
}

}  // namespace

bool drop_repeated_points(WorkingShell& shell, const StepInput& at) {
  const size_t before = shell.steps.size();
  for (const auto& [index, code] : faces_named(at.faults)) {
    if (code > Code::ring_not_closed) continue;
    Face face = shell.mesh[index];
    StepRecord& record = shell.record(Step::drop_degenerate, index, code);
    for (Ring& ring : face.rings) {
      for_each_edge(ring, [&](const Point& from, const Point& to) {
        if (from == to || ring.size() < 3) record.location = to_vec(from);
      });
      drop_repeats(ring);
    }
    shell.mesh.replace(index, without_collapsed_rings(std::move(face)));
  }
  return shell.steps.size() > before;
}

bool drop_spikes(WorkingShell& shell, const StepInput& at) {
  const size_t before = shell.steps.size();
  for (const auto& [index, code] : faces_named(at.faults)) {
    Face face = shell.mesh[index];
    const bool is_warp =
        code == Code::non_planar_polygon_distance_plane || code == Code::non_planar_polygon_normals_deviation;
    if (is_warp && !at.context.triangles(face).empty()) continue;
    StepRecord record{.step = Step::drop_degenerate, .polygon = face.origin, .code = code};
    for (Ring& ring : face.rings) drop_spikes_of(at.context, face, ring, at.negligible_width(), record);
    if (face.rings == shell.mesh[index].rings) continue;
    shell.steps.push_back(record);
    shell.mesh.replace(index, without_collapsed_rings(std::move(face)));
  }
  return shell.steps.size() > before;
}

}  // namespace v3d::repair
