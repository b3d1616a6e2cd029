#include "repair/steps/steps.h"

namespace v3d::repair {
namespace {

/// Returns the face without the rings that have collapsed, or nothing if the outer one has.
Faces without_collapsed_rings(Face face) {
  if (face.rings.empty() || face.rings[0].size() < 3) return {};
  std::erase_if(face.rings, [](const Ring& ring) { return ring.size() < 3; });
  return {std::move(face)};
}

/// How wide the spike is whose tip is `tip`; infinite if the ring does not turn back there.
double width_of_spike(const Point& before, const Point& tip, const Point& after) {
  if (dot(to_vec(before - tip), to_vec(after - tip)) <= 0) return Box::far;
  return std::min(distance(to_vec(before), tip, after), distance(to_vec(after), tip, before));
}

/// The narrowest go first, until the ring is valid or has none left.
void drop_spikes_of(const RepairContext& context, Face& face, Ring& ring, double widest, StepRecord& note) {
  while (ring.size() >= 3) {
    const auto width_at = [&](size_t i) {
      return width_of_spike(ring[(i + ring.size() - 1) % ring.size()], ring[i], ring[(i + 1) % ring.size()]);
    };
    size_t tip = 0;
    for (size_t i = 1; i < ring.size(); ++i) tip = width_at(i) < width_at(tip) ? i : tip;
    const double width = width_at(tip);
    if (width > widest || (width > 0 && context.is_valid(face))) return;
    note.location = to_vec(ring[tip]);
    note.moved = std::max(note.moved, width);
    ring.erase(ring.begin() + static_cast<std::ptrdiff_t>(tip));
    drop_repeats(ring);
  }
}

}  // namespace

bool drop_repeated_points(WorkingShell& working, const StepInput& at) {
  std::map<Index, Faces> pieces;
  for (const auto& [index, code] : faces_named(at.errors)) {
    if (code > Code::ring_not_closed) continue;
    Face face = working.faces[index];
    StepRecord note{Step::drop_degenerate, face.origin, at.errors[0].location.value_or(Vec3{})};
    note.code = code;
    for (Ring& ring : face.rings) {
      for_each_edge(ring, [&](const Point& from, const Point& to) {
        if (from != to && ring.size() >= 3) return;
        note.location = to_vec(from);
        note.moved = std::max(note.moved, working.drift_at(from));
      });
      drop_repeats(ring);
    }
    working.steps.push_back(note);
    pieces[index] = without_collapsed_rings(std::move(face));
  }
  const bool has_changed = !pieces.empty();
  working.replace(std::move(pieces));
  return has_changed;
}

bool drop_spikes(WorkingShell& working, const StepInput& at) {
  const double widest =
      std::min(std::max(at.context.coincidence_tol, at.strategy.min_feature_size), at.context.tolerance);
  std::map<Index, Faces> pieces;
  for (const auto& [index, code] : faces_named(at.errors)) {
    const Face& old = working.faces[index];
    const bool is_warp =
        code == Code::non_planar_polygon_distance_plane || code == Code::non_planar_polygon_normals_deviation;
    if (is_warp && !at.context.triangles(old).empty()) continue;
    Face face = old;
    StepRecord note{.step = Step::drop_degenerate, .polygon = face.origin, .code = code};
    for (Ring& ring : face.rings) drop_spikes_of(at.context, face, ring, widest, note);
    if (face.rings == old.rings) continue;
    pieces[index] = without_collapsed_rings(std::move(face));
    note.removed = std::max(0.0, area(old) - area(pieces[index]));
    working.steps.push_back(note);
  }
  const bool has_changed = !pieces.empty();
  working.replace(std::move(pieces));
  return has_changed;
}

}  // namespace v3d::repair
