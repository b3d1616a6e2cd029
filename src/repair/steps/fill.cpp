#include "repair/chain.h"
#include "repair/edges.h"
#include "repair/steps/spanning.h"
#include "repair/steps/steps.h"

namespace v3d::repair {
namespace {

/// A filling has no vertex of its own: each of its corners is one of the rim's.
class Filler {
 public:
  Filler(WorkingShell& working, const StepInput& at)
      : working_(working),
        context_(at.context),
        fills_behind_(at.strategy.fills_behind),
        edges_(uses_of_edges(working.faces)) {}

  bool run() && {
    std::vector<Ring> rims = Chain(working_.faces).rings();
    for (Ring& rim : rims) reverse(rim);
    std::ranges::stable_sort(rims, std::greater(), [](const Ring& rim) { return length(area_vector(rim)); });
    Faces all;
    for (size_t i = 0; i < rims.size(); ++i) {
      if (rims[i].empty()) continue;
      Faces faces = filling_of(rims[i], std::span(rims).subspan(i + 1));
      if (faces.empty()) return false;
      const Use& beside = edges_.at(std::minmax(rims[i][0], rims[i][1])).front();
      working_.steps.push_back({.step = Step::fill,
                                .polygon = working_.faces[beside.face].origin,
                                .location = middle(faces[0]),
                                .added = area(faces),
                                .code = Code::shell_not_closed});
      std::ranges::move(faces, std::back_inserter(all));
    }
    std::ranges::move(all, std::back_inserter(working_.faces));
    return !all.empty();
  }

 private:
  /// Empties those of the smaller rims that are islands in it, as a courtyard is in a floor.
  Faces filling_of(const Ring& rim, std::span<Ring> smaller) const {
    const Vec3 normal = area_vector(rim);
    const auto may_be_island = [&](const Ring& other) {
      return !other.empty() && dot(area_vector(other), normal) < 0 &&
             surrounds(rim, normal, to_vec(other[0] + other[1]) * 0.5);
    };
    const auto is_its_other_end = [&](const Ring& other) { return is_above_or_below(other, rim); };
    if (Face flat{{rim}}; is_flat(flat) && std::ranges::none_of(smaller, is_its_other_end)) {
      for (Ring& other : smaller) {
        if (!may_be_island(other)) continue;
        flat.rings.push_back(other);
        is_flat(flat) ? other.clear() : flat.rings.pop_back();
      }
      return {flat};
    }
    Ring whole = rim;
    Span best = spanned(whole);
    for (Ring& other : smaller) {
      if (other.empty() || !(lies_in(other, best) || is_its_other_end(other))) continue;
      const Ring joined = bridged(whole, other);
      if (Span both = spanned(joined); both.cost < best.cost + spanned(other).cost) {
        best = std::move(both);
        whole = joined;
        other.clear();
      }
    }
    // A rim too long for the search may still be nearly flat, as the foot of a large building on a slope is.
    return flat_faces(context_, best.triangles.empty() ? context_.triangles({{rim}}) : best.triangles, {});
  }

  /// Whatever the run tolerates or ignores, a filling is not bent.
  [[nodiscard]] bool is_flat(const Face& face) const {
    const Vec3 normal = direction(area_vector(face.rings[0]));
    const Vec3 centre = middle(face);
    bool is_near = true;
    const std::span one(&face, 1);
    for_each_corner(one, [&](const Point& p) {
      is_near &= std::abs(dot(to_vec(p) - centre, normal)) <= 10 * context_.coincidence_tol;
    });
    return is_near && context_.is_valid(face);
  }

  /// Along more than half its length.
  [[nodiscard]] bool is_beside_walls(const Ring& rim) const {
    double beside = 0;
    for_each_edge(rim, [&](const Point& from, const Point& to) {
      if (context_.is_upright(working_.faces[edges_.at(std::minmax(from, to))[0].face])) beside += distance(from, to);
    });
    return beside > perimeter(rim) / 2;
  }

  /// Whether two rims have one outline in plan, so that what they lack is the walls between them.
  [[nodiscard]] bool is_above_or_below(const Ring& one, const Ring& other) const {
    const Vec3& up = context_.up;
    const double plan = dot(area_vector(other), up);
    if (one.empty() || std::abs(dot(area_vector(one), up) + plan) >= std::abs(plan) / 20) return false;
    // Walls without a roof and a floor also end in two such rims.
    if (is_beside_walls(one) && is_beside_walls(other)) return false;
    const auto is_over_the_other = [&](const Point& corner) {
      const auto in_plan = [&](const Point& p) { return nearest_point(cross(to_vec(p - corner), up)); };
      bool is_near = false;
      for_each_edge(other, [&](const Point& from, const Point& to) {
        is_near |= distance(Vec3{}, in_plan(from), in_plan(to)) <= context_.tolerance + context_.coincidence_tol;
      });
      return is_near;
    };
    return std::ranges::all_of(one, is_over_the_other);
  }

  /// Whether a triangle of the span is near the rim, and faces the other way than its filling would.
  [[nodiscard]] static bool lies_in(const Ring& rim, const Span& span) {
    const Vec3 normal = area_vector(rim);
    return std::ranges::any_of(span.triangles, [&](const Corners& c) {
      return degrees_between(area_vector(c), normal) > 150 &&
             distance(to_vec(rim[0]), Face{{{c.begin(), c.end()}}}) < std::sqrt(length(normal)) / 2;
    });
  }

  /// One ring that passes from the one to the other and back, where they are nearest.
  static Ring bridged(Ring outer, Ring inner) {
    std::tuple<double, std::ptrdiff_t, std::ptrdiff_t> nearest{Box::far, 0, 0};
    for (std::ptrdiff_t i = 0; i < std::ssize(outer); ++i) {
      for (std::ptrdiff_t j = 0; j < std::ssize(inner); ++j)
        nearest = std::min(nearest, {distance(outer[i], inner[j]), i, j});
    }
    const auto [gap, from, to] = nearest;
    std::rotate(inner.begin(), inner.begin() + to, inner.end());
    inner.insert(inner.end(), {inner.front(), outer[from]});
    outer.insert(outer.begin() + from + 1, inner.begin(), inner.end());
    return outer;
  }

  /// A triangle should not lie back on the face beside it, unless the other way is to invent a wedge behind that.
  [[nodiscard]] Span spanned(const Ring& rim) const {
    std::vector<Vec3> beside;
    for_each_edge(rim, [&](const Point& from, const Point& to) {
      const auto found = edges_.find(std::minmax(from, to));
      const bool has_one = found != edges_.end() && found->second.size() == 1;
      beside.push_back(has_one ? direction(area_vector(working_.faces[found->second[0].face])) : Vec3{});
    });
    return span_of(context_, rim, [&](const Vec3& normal, std::optional<size_t> edge) {
      return edge && !fills_behind_ && dot(unit(normal), beside[*edge]) < -0.995 ? 3 * length(normal) : 0;
    });
  }

  WorkingShell& working_;
  const RepairContext& context_;
  bool fills_behind_;
  EdgeUses edges_;
};

}  // namespace

bool fill_holes(WorkingShell& working, const StepInput& at) {
  return at.must_be_closed && !at.context.settings.ignores(Code::shell_not_closed) && Filler(working, at).run();
}

}  // namespace v3d::repair
