#include "repair/edges.h"
#include "repair/steps/steps.h"

namespace v3d::repair {
namespace {

/// The same for two faces with the same rings, whichever way they run.
std::vector<Segment> outline_key(const Face& face) {
  std::vector<Segment> key;
  for_each_edge(face, [&](const Point& from, const Point& to) { key.emplace_back(std::minmax(from, to)); });
  std::ranges::sort(key);
  return key;
}

/// The faces that have the same rings, whichever way they run.
struct Copies {
  std::vector<Segment> outline;
  std::vector<Index> faces;
  bool are_opposite = false;
  size_t kept = 1;
};

/// The number of faces at each edge, if the copies are kept as they say.
using EdgeCounts = std::map<Segment, size_t>;

/// One copy stays, unless more edges are paired without any, as between two bodies, or with all, as under two.
bool reconsider(Copies& copies, EdgeCounts& counts) {
  const auto is_odd = [&](const Segment& edge) { return counts[edge] % 2 == 1; };
  if (copies.kept != 1 || 2 * std::ranges::count_if(copies.outline, is_odd) <= std::ssize(copies.outline)) return false;
  if (!copies.are_opposite && copies.faces.size() % 2 == 1) return false;
  copies.kept = copies.are_opposite ? 0 : copies.faces.size();
  for (const Segment& edge : copies.outline) counts[edge] += copies.kept - 1;
  return true;
}

bool is_hit(const Corners& triangle, const Vec3& from, const Vec3& along) {
  std::array<Vec3, 3> corners{};
  for (int i = 0; i < 3; ++i) corners[i] = to_vec(triangle[i]) - from;
  const double side = dot(corners[0], cross(corners[1], corners[2]));
  for (int i = 0; i < 3; ++i) {
    if (dot(along, cross(corners[i], corners[next(i)])) * side < 0) return false;
  }
  return side != 0;
}

/// Requires a ray that is parallel to no side.
bool is_hit(const Box& box, const Vec3& from, const Vec3& along) {
  double entry = 0;
  double exit = Box::far;
  for (int i = 0; i < 3; ++i) {
    const double low = (box.low[i] - from[i]) / along[i];
    const double high = (box.high[i] - from[i]) / along[i];
    entry = std::max(entry, std::min(low, high));
    exit = std::min(exit, std::max(low, high));
  }
  return entry <= exit;
}

/// Tells how much of the sky and ground a face can see.
class Sight {
 public:
  Sight(const RepairContext& context, const Faces& faces) : context_(context) {
    std::vector<Box> boxes;
    for (const Face& face : faces) {
      triangles_.push_back(context.triangles(face));
      boxes.push_back(box_of(face).grown(1));
    }
    tree_ = BoxTree(boxes);
  }

  /// The share of the rays that escape from the face, on its more open side.
  [[nodiscard]] double exposure(Index face) const {
    context_.checks.deadline.check();
    if (triangles_[face].empty()) return 0;
    const Corners largest =
        std::ranges::max(triangles_[face], {}, [](const Corners& c) { return length(area_vector(c)); });
    const Facet facet(largest[0], largest[1], largest[2]);
    constexpr int rays = 64;
    std::array<int, 2> escaped{};
    for (int i = 0; i < rays; ++i) {
      // Spread over the sphere along a spiral.
      const double z = 1 - (2 * i + 1.0) / rays;
      const double turn = i * std::numbers::pi * (3 - std::sqrt(5.0)) + 0.5;
      const Vec3 along{std::sqrt(1 - z * z) * std::cos(turn), std::sqrt(1 - z * z) * std::sin(turn), z};
      if (escapes(face, facet.centre(), along)) ++escaped[dot(along, facet.normal) > 0 ? 0 : 1];
    }
    return std::ranges::max(escaped) / (rays / 2.0);
  }

 private:
  [[nodiscard]] bool escapes(Index own, const Vec3& from, const Vec3& along) const {
    bool is_free = true;
    tree_.search_where([&](const Box& box) { return is_free && is_hit(box, from, along); },
                       [&](Index face) {
                         is_free = face == own || std::ranges::none_of(triangles_[face], [&](const Corners& c) {
                                     return is_hit(c, from, along);
                                   });
                       });
    return is_free;
  }

  const RepairContext& context_;
  std::vector<std::vector<Corners>> triangles_;
  BoxTree tree_;
};

/// Whether most of the edges at which a patch ends are open, so that they would be paired or gone without it.
bool is_one_too_many(const EdgeUses& edges, const Faces& patch) {
  std::array<double, 2> lengths{};
  for (const auto& [edge, uses] : uses_of_edges(patch)) {
    if (is_open(uses)) lengths[is_open(edges.at(edge)) ? 1 : 0] += distance(edge.first, edge.second);
  }
  return lengths[1] > 0 && lengths[1] >= lengths[0];
}

}  // namespace

bool drop_doubled_faces(WorkingShell& working, const StepInput& at) {
  std::map<std::vector<Segment>, std::vector<Index>> by_outline;
  for (Index face = 0; face < working.faces.size(); ++face)
    by_outline[outline_key(working.faces[face])].push_back(face);
  if (by_outline.size() == working.faces.size()) return false;
  const EdgeUses edges = uses_of_edges(working.faces);
  std::vector<Copies> all;
  EdgeCounts counts;
  for (const auto& [outline, faces] : by_outline) {
    for (const Segment& edge : outline) ++counts[edge];
    const auto is_opposite = [&, first = faces[0]](Index face) {
      return dot(area_vector(working.faces[face]), area_vector(working.faces[first])) < 0;
    };
    if (faces.size() > 1) all.push_back({outline, faces, std::ranges::any_of(faces, is_opposite)});
  }
  const auto was_open = [&](const Segment& edge) { return edges.contains(edge) && is_open(edges.at(edge)); };
  for (bool goes_on = at.must_be_closed; std::exchange(goes_on, false);) {
    for (Copies& copies : all) {
      // Around a hole, edges lack a face whatever is done here.
      if (copies.are_opposite || std::ranges::none_of(copies.outline, was_open)) goes_on |= reconsider(copies, counts);
    }
  }
  std::map<Index, Faces> dropped;
  for (const Copies& copies : all) {
    const size_t hidden_before = working.hidden.size();
    const auto given =
        std::ranges::count_if(copies.faces, [&](Index face) { return bool(working.faces[face].origin); });
    for (const Index index : std::span(copies.faces).subspan(copies.kept)) {
      dropped[index] = {};
      working.drop_hidden(at.context, {&working.faces[index], 1}, given > 1);
    }
    if (copies.kept > 0) working.hidden.resize(hidden_before);
  }
  const bool has_changed = !dropped.empty();
  working.replace(std::move(dropped));
  return has_changed;
}

// Rays also escape through the holes that are still to be filled. Whether a wall was inside is proved at the end.
bool drop_inner_walls(WorkingShell& working, const StepInput& at) {
  const EdgeUses edges = uses_of_edges(working.faces);
  const FaceSets patches = patches_of(edges, working.faces.size());
  if (!at.must_be_closed || at.strategy.fills_behind || patches.size() < 2 || !has_open_edge(edges)) return false;
  const Sight sight(at.context, working.faces);
  std::map<Index, Faces> dropped;
  for (std::vector<Index> patch : patches) {
    if (!is_one_too_many(edges, faces_among(working.faces, patch))) continue;
    constexpr double most_exposure = 0.4;
    constexpr size_t samples = 24;
    std::ranges::stable_sort(patch, std::greater(), [&](Index face) { return area(working.faces[face]); });
    if (std::ranges::any_of(std::span(patch).first(std::min(samples, patch.size())), [&](Index face) {
          return sight.exposure(face) > (at.strategy.cuts_again ? 0 : most_exposure);
        }))
      continue;
    for (const Index index : patch) dropped[index] = {};
    working.drop_hidden(at.context, faces_among(working.faces, patch));
  }
  const bool has_changed = !dropped.empty();
  working.replace(std::move(dropped));
  return has_changed;
}

}  // namespace v3d::repair
