#include "repair/edges.h"
#include "repair/steps.h"

namespace v3d::repair {
namespace {

/// The same for two faces with the same rings, whichever way they run.
std::vector<Segment> outline_key(const Face& face) {
  std::vector<Segment> key;
  for_each_edge(face, [&](const Point& from, const Point& to) { key.emplace_back(std::minmax(from, to)); });
  std::ranges::sort(key);
  return key;
}

/// How many of some copies of a face to keep: one, unless its edges are more often paired without it.
bool is_needed(const EdgeUses& edges, std::span<const Segment> outline, size_t copies) {
  const auto lacks_a_face = [&](const Segment& edge) {
    const auto found = edges.find(edge);
    return found != edges.end() && (found->second.size() - copies) % 2 == 1;
  };
  return 2 * std::ranges::count_if(outline, lacks_a_face) >= std::ssize(outline);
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

/// Tells how much of the sky and ground a face can see.
class Sight {
 public:
  Sight(const Workshop& workshop, const Faces& faces) : workshop_(workshop) {
    for (const Face& face : faces) triangles_.push_back(workshop.triangles(face));
  }

  /// The share of the rays that escape from the face, on its more open side.
  [[nodiscard]] double exposure(Index face) const {
    workshop_.context.deadline.check();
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
    for (Index face = 0; face < triangles_.size(); ++face) {
      if (face != own &&
          std::ranges::any_of(triangles_[face], [&](const Corners& c) { return is_hit(c, from, along); }))
        return false;
    }
    return true;
  }

  const Workshop& workshop_;
  std::vector<std::vector<Corners>> triangles_;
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

bool drop_doubled_faces(Draft& draft, const Case& at) {
  std::map<std::vector<Segment>, std::vector<Index>> copies;
  for (Index face = 0; face < draft.faces.size(); ++face) copies[outline_key(draft.faces[face])].push_back(face);
  if (copies.size() == draft.faces.size()) return false;
  const EdgeUses edges = uses_of_edges(draft.faces);
  std::map<Index, Faces> dropped;
  for (const auto& [outline, faces] : copies) {
    if (faces.size() == 1) continue;
    const auto is_opposite = [&, first = faces[0]](Index face) {
      return dot(area_vector(draft.faces[face]), area_vector(draft.faces[first])) < 0;
    };
    const bool keeps_one =
        !at.must_be_closed || std::ranges::none_of(faces, is_opposite) || is_needed(edges, outline, faces.size());
    const size_t hidden_before = draft.hidden.size();
    for (const Index index : std::span(faces).subspan(keeps_one ? 1 : 0)) {
      dropped[index] = {};
      draft.drop_hidden(at.workshop, {&draft.faces[index], 1});
    }
    if (keeps_one) draft.hidden.resize(hidden_before);
  }
  draft.replace(std::move(dropped));
  return true;
}

// Rays also escape through the holes that are still to be filled. Whether a wall was inside is proved at the end.
bool drop_inner_walls(Draft& draft, const Case& at) {
  const EdgeUses edges = uses_of_edges(draft.faces);
  const FaceSets patches = patches_of(edges, draft.faces.size());
  if (!at.must_be_closed || patches.size() < 2 || !has_open_edge(edges)) return false;
  const Sight sight(at.workshop, draft.faces);
  std::map<Index, Faces> dropped;
  for (std::vector<Index> patch : patches) {
    if (!is_one_too_many(edges, faces_among(draft.faces, patch))) continue;
    constexpr double most_exposure = 0.4;
    constexpr size_t samples = 24;
    std::ranges::stable_sort(patch, std::greater(), [&](Index face) { return area(draft.faces[face]); });
    if (std::ranges::any_of(std::span(patch).first(std::min(samples, patch.size())), [&](Index face) {
          return sight.exposure(face) > (at.tactics.cuts_again ? 0 : most_exposure);
        }))
      continue;
    for (const Index index : patch) dropped[index] = {};
    draft.drop_hidden(at.workshop, faces_among(draft.faces, patch));
  }
  const bool has_changed = !dropped.empty();
  draft.replace(std::move(dropped));
  return has_changed;
}

}  // namespace v3d::repair
