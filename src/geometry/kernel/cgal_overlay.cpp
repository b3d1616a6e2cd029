#include "geometry/kernel/cgal_overlay.h"

#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Exact_rational.h>
#include <CGAL/Filtered_kernel.h>
#include <CGAL/Lazy_exact_nt.h>
#include <CGAL/Simple_cartesian.h>

#include <map>
#include <optional>

#include "geometry/exact/box_tree.h"
#include "geometry/exact/disjoint_sets.h"

namespace v3d {
namespace {

// Lazy numbers with filtered predicates compile in a fraction of the time that the lazy kernel takes.
using Rational = CGAL::Exact_rational;
using Number = CGAL::Lazy_exact_nt<Rational>;
using Exact = CGAL::Filtered_kernel<CGAL::Simple_cartesian<Number>, false>;
using Flat = Exact::Point_2;
using Spot = Exact::Point_3;
using Overlay = CGAL::Constrained_Delaunay_triangulation_2<Exact, CGAL::Default, CGAL::Exact_intersections_tag>;

Number exact(int64_t value) { return {static_cast<double>(value)}; }
Flat exact(const Point2& p) { return {exact(p[0]), exact(p[1])}; }
Spot exact(const Point& p) { return {exact(p[0]), exact(p[1]), exact(p[2])}; }

bool is_same_double(const Number& a, const Number& b) {
  return a.approx().is_point() && a.approx().is_same(b.approx());
}

/// The same for equal numbers, however they were computed.
double approximately(const Number& n) { return n.approx().is_point() ? n.approx().inf() : CGAL::to_double(n.exact()); }

/// The nearest point of the grid. Exact numbers are dear, and the bounds of a lazy one mostly tell.
Point nearest_point_to(const Spot& p) {
  const auto rounded = [](const Number& n) {
    const double low = std::round(n.approx().inf());
    return low == std::round(n.approx().sup()) ? low : approximately(n);
  };
  return nearest_point({rounded(p[0]), rounded(p[1]), rounded(p[2])});
}

/// Returns the vertices at its ends.
std::array<Overlay::Vertex_handle, 2> constrain(Overlay& overlay, const Flat& from, const Flat& to) {
  const auto first = overlay.insert(from);
  const auto second = from == to ? first : overlay.insert(to, first->face());
  if (first != second) overlay.insert_constraint(first, second);
  return {first, second};
}

/// Requires a point that is not on the ring.
int winding_of(std::span<const Point2> ring, const Flat& point) {
  const auto [low, high] = CGAL::to_interval(point.y());
  const auto is_above = [&, bottom = low, top = high](const Point2& p) {
    const auto y = static_cast<double>(p[1]);
    return y > top || (y > bottom && exact(p[1]) > point.y());
  };
  int winding = 0;
  for (size_t i = 0; i < ring.size(); ++i) {
    const Point2& from = ring[i];
    const Point2& to = ring[(i + 1) % ring.size()];
    const int rise = static_cast<int>(is_above(to)) - static_cast<int>(is_above(from));
    if (rise != 0 && CGAL::orientation(exact(from), exact(to), point) == rise) winding += rise;
  }
  return winding;
}

/// A triangle with its plane, and the view along the axis that shows it largest.
struct Sheet {
  Facet facet;
  std::array<Spot, 3> corners;
  Exact::Vector_3 normal;
  int axis;
  int facing;

  explicit Sheet(const Facet& given)
      : facet(given),
        corners{exact(facet.corners[0]), exact(facet.corners[1]), exact(facet.corners[2])},
        normal(CGAL::cross_product(corners[1] - corners[0], corners[2] - corners[0])),
        axis(dominant_axis(facet.normal)),
        facing(sign(facet.normal[axis])) {}

  [[nodiscard]] Flat flat(const Spot& p) const { return {p[next(axis)], p[previous(axis)]}; }
  [[nodiscard]] Number height_of(const Spot& p) const { return normal * (p - corners[0]); }

  /// Where a segment passes through its plane. Such a spot lies on the lines of others, so its exact value is nearly
  /// always asked for, and to put that off would only cost more.
  [[nodiscard]] Spot piercing(const Point& from, const Point& to) const {
    const auto rise = [&](const Point& along) {
      Rational sum = 0;
      for (int i = 0; i < 3; ++i) sum += normal[i].exact() * Rational(static_cast<double>(along[i]));
      return sum;
    };
    const Point along = to - from;
    const Rational share = rise(facet.corners[0] - from) / rise(along);
    const auto at = [&](int i) {
      if (along[i] == 0) return exact(from[i]);
      return Number(Rational(Rational(static_cast<double>(from[i])) + Rational(static_cast<double>(along[i])) * share));
    };
    return {at(0), at(1), at(2)};
  }

  /// Positive on the inner side of one of its edges.
  [[nodiscard]] Number inset_of(const Spot& p, int edge) const {
    return CGAL::area(flat(corners[edge]), flat(corners[next(edge)]), flat(p)) * facing;
  }

  [[nodiscard]] Spot lifted(const Flat& p) const {
    std::array<Number, 3> c{0, 0, 0};  // a lazy number is not 0 by default
    c[next(axis)] = p.x();
    c[previous(axis)] = p.y();
    c[axis] = -height_of({c[0], c[1], c[2]}) / normal[axis];
    return {c[0], c[1], c[2]};
  }
};

void add_once(std::vector<Spot>& spots, const Spot& spot) {
  if (std::ranges::find(spots, spot) == spots.end()) spots.push_back(spot);
}

/// Where a linear function is zero that has these values at two spots.
Spot zero_between(const Spot& from, const Spot& to, const Number& start, const Number& end) {
  const Number share = start / (start - end);
  // A coordinate that does not change stays a plain number.
  const auto at = [&](int axis) {
    return is_same_double(from[axis], to[axis]) ? from[axis] : from[axis] + (to[axis] - from[axis]) * share;
  };
  return {at(0), at(1), at(2)};
}

/// What is left of a convex outline in the plane of a sheet on the inner side of one of its edges.
std::vector<Spot> clipped(const std::vector<Spot>& outline, const Sheet& sheet, int edge) {
  std::vector<Number> values;
  values.reserve(outline.size());
  for (const Spot& corner : outline) values.push_back(sheet.inset_of(corner, edge));
  std::vector<Spot> left;
  for (size_t i = 0; i < outline.size(); ++i) {
    const size_t j = (i + 1) % outline.size();
    if (!CGAL::is_negative(values[i])) add_once(left, outline[i]);
    if (CGAL::sign(values[i]) * CGAL::sign(values[j]) < 0)
      add_once(left, zero_between(outline[i], outline[j], values[i], values[j]));
  }
  return left;
}

/// Adds the corners of one triangle that are in another, and the points where its edges pass through that.
void add_piercings(std::vector<Spot>& part, const Sheet& one, const Sheet& other) {
  const std::array<int, 3> sides = other.facet.sides(one.facet);
  const auto& [a, b, c] = other.facet.corners;
  const std::array<Point2, 3> flat = other.facet.flat(other.axis);
  for (int i = 0; i < 3; ++i) {
    const Point& from = one.facet.corners[i];
    const Point& to = one.facet.corners[next(i)];
    const auto is_inside = [&](int edge) {
      return orientation(flat[edge], flat[next(edge)], without_axis(from, other.axis)) >= 0;
    };
    if (sides[i] == 0 && is_inside(0) && is_inside(1) && is_inside(2)) add_once(part, one.corners[i]);
    if (sides[i] * sides[next(i)] < 0 &&
        !on_both_sides({orientation(from, to, a, b), orientation(from, to, b, c), orientation(from, to, c, a)}))
      add_once(part, other.piercing(from, to));
  }
}

/// The corners of what two triangles have in common.
std::vector<Spot> common_part(const Sheet& one, const Sheet& other) {
  std::vector<Spot> part;
  if (one.facet.sides(other.facet) != std::array{0, 0, 0}) {
    add_piercings(part, one, other);
    add_piercings(part, other, one);
    return part;
  }
  part.assign(other.corners.begin(), other.corners.end());
  for (int edge = 0; edge < 3; ++edge) part = clipped(part, one, edge);
  return part;
}

class BodyOverlay {
 public:
  BodyOverlay(const Mesh& mesh, Material material, const Deadline& deadline)
      : material_(material), deadline_(deadline) {
    std::vector<Box> boxes;
    for (const Triangle& triangle : mesh.triangles) {
      boxes.push_back(facets_.emplace_back(mesh.facet(triangle)).box());
    }
    sheets_.resize(facets_.size());
    tree_ = BoxTree(boxes);
  }

  std::vector<Fragment> run(std::span<const std::pair<Index, Index>> colliding) && {
    std::vector<std::vector<std::vector<Spot>>> cuts(sheets_.size());
    for (const auto& [a, b] : colliding) {
      deadline_.check();
      cuts[a].push_back(common_part(sheet_of(a), sheet_of(b)));
      cuts[b].push_back(cuts[a].back());
    }
    for (Index triangle = 0; triangle < sheets_.size(); ++triangle) shatter(triangle, cuts[triangle]);
    DisjointSets patches = join_patches();
    for (Index i = 0; i < fragments_.size(); ++i) {
      const Fragment& first = fragments_[patches.find(i)];
      if (&first == &fragments_[i] || first.cover != no_index) {
        judge(i);
      } else {
        fragments_[i].fate = first.fate;
      }
    }
    return std::move(fragments_);
  }

 private:
  void shatter(Index triangle, const std::vector<std::vector<Spot>>& cuts) {
    if (cuts.empty()) {
      const auto& [a, b, c] = facets_[triangle].corners;
      return add_shard(triangle, {number_of(a), number_of(b), number_of(c)});
    }
    const Sheet& sheet = sheet_of(triangle);
    Overlay overlay;
    std::map<Overlay::Vertex_handle, Index> numbers;
    const auto add_edge = [&](const Spot& from, const Spot& to) {
      const auto ends = constrain(overlay, sheet.flat(from), sheet.flat(to));
      if (!numbers.contains(ends[0])) numbers.emplace(ends[0], number_of(from));
      if (!numbers.contains(ends[1])) numbers.emplace(ends[1], number_of(to));
    };
    for (int i = 0; i < 3; ++i) add_edge(sheet.corners[i], sheet.corners[next(i)]);
    for (const std::vector<Spot>& cut : cuts) {
      deadline_.check();
      for (size_t i = 0; i < (cut.size() == 2 ? 1 : cut.size()); ++i) add_edge(cut[i], cut[(i + 1) % cut.size()]);
    }
    for (const auto face : overlay.finite_face_handles()) {
      // Only where two cuts cross is there a vertex without a number.
      const auto corner = [&](int i) {
        const auto [entry, is_new] = numbers.try_emplace(face->vertex(i));
        if (is_new) entry->second = number_of(sheet.lifted(face->vertex(i)->point()));
        return entry->second;
      };
      add_shard(triangle, {corner(0), corner(sheet.facing > 0 ? 1 : 2), corner(sheet.facing > 0 ? 2 : 1)});
    }
  }

  /// Most triangles of a building are cut by nothing, and need no exact numbers.
  const Sheet& sheet_of(Index triangle) const {
    std::optional<Sheet>& known = sheets_[triangle];
    return known ? *known : known.emplace(facets_[triangle]);
  }

  Index number_of(const Point& point) {
    const auto [entry, is_new] = whole_numbers_.try_emplace(point, static_cast<Index>(spots_.size()));
    if (is_new) spots_.push_back({point, std::nullopt});
    return entry->second;
  }

  Index number_of(const Spot& spot) {
    const Point rounded = nearest_point_to(spot);
    if (spot == exact(rounded)) return number_of(rounded);
    std::vector<Index>& near = other_numbers_[rounded];
    const auto known = std::ranges::find_if(near, [&](Index number) { return spots_[number].exactly == spot; });
    if (known != near.end()) return *known;
    spots_.push_back({rounded, spot});
    return near.emplace_back(static_cast<Index>(spots_.size() - 1));
  }

  [[nodiscard]] Spot spot_at(Index number) const {
    const Corner& corner = spots_[number];
    return corner.exactly ? *corner.exactly : exact(corner.rounded);
  }

  void add_shard(Index triangle, const std::array<Index, 3>& numbers) {
    corners_.push_back(numbers);
    fragments_.push_back(
        {.corners = {spots_[numbers[0]].rounded, spots_[numbers[1]].rounded, spots_[numbers[2]].rounded},
         .triangle = triangle});
  }

  /// Winding numbers do not change across an edge that only two fragments have.
  [[nodiscard]] DisjointSets<> join_patches() const {
    std::vector<std::pair<std::pair<Index, Index>, Index>> users;
    for (Index fragment = 0; fragment < corners_.size(); ++fragment) {
      for (int i = 0; i < 3; ++i)
        users.emplace_back(std::minmax(corners_[fragment][i], corners_[fragment][next(i)]), fragment);
    }
    std::ranges::sort(users);
    DisjointSets patches(corners_.size());
    for (size_t first = 0, past = 0; first < users.size(); first = past) {
      while (past < users.size() && users[past].first == users[first].first) ++past;
      if (past - first == 2) patches.join(users[first].second, users[first + 1].second);
    }
    return patches;
  }

  /// What a segment from a fragment to the outside meets.
  struct Sounding {
    std::array<int, 2> windings{};              ///< of the body and the tool, where it starts
    std::vector<std::pair<Index, int>> covers;  ///< the triangles in which it starts, with the side that it is on
  };

  /// None if it grazes anything. It starts in the plane of `holder`.
  [[nodiscard]] std::optional<Sounding> sound(const Spot& from, const Facet& holder, const Point& outside) const {
    const Spot to = exact(outside);
    Box path;
    path.add(nearest_point_to(from));
    path.add(outside);
    Sounding found;
    bool grazes = false;
    tree_.search(path.grown(1), [&](Index triangle) {
      const auto& [a, b, c] = sheet_of(triangle).corners;
      const bool is_coplanar = holder.sides(facets_[triangle]) == std::array{0, 0, 0};
      const int start = is_coplanar ? 0 : CGAL::orientation(a, b, c, from);
      const int end = CGAL::orientation(a, b, c, to);
      grazes |= end == 0;
      if (start == end || end == 0) return;
      const std::array<int, 3> sides{CGAL::orientation(from, to, a, b), CGAL::orientation(from, to, b, c),
                                     CGAL::orientation(from, to, c, a)};
      if (on_both_sides(sides)) return;
      grazes |= !all_on_one_side(sides);
      if (start == 0) {
        found.covers.emplace_back(triangle, end);
      } else {
        found.windings[group_of(triangle)] += end;
      }
    });
    std::ranges::sort(found.covers);
    return grazes ? std::nullopt : std::optional(std::move(found));
  }

  [[nodiscard]] size_t group_of(Index triangle) const { return triangle < material_.first_tool ? 0 : 1; }

  void judge(Index number) {
    Fragment& fragment = fragments_[number];
    const auto& [a, b, c] = corners_[number];
    const Spot centre = CGAL::centroid(spot_at(a), spot_at(b), spot_at(c));
    std::optional<Sounding> found;
    for (int64_t attempt = 1; !found; ++attempt) {
      deadline_.check();
      // On a curve that no plane holds more than three points of.
      Point outside = nearest_point_to(centre) + Point{attempt * 7, attempt * attempt * 11, 0};
      outside[2] = std::llround(tree_.bounds().high[2]) + attempt * attempt * attempt;
      found = sound(centre, facets_[fragment.triangle], outside);
    }
    std::array<int, 2> beyond = found->windings;
    for (const auto& [triangle, side] : found->covers) {
      beyond[group_of(triangle)] += side;
      if (triangle != fragment.triangle && fragment.cover == no_index) fragment.cover = triangle;
    }
    const auto is_material = [&](const std::array<int, 2>& windings) {
      return (material_.may_be_inverted ? windings[0] != 0 : windings[0] > 0) && windings[1] <= 0;
    };
    const int outward = static_cast<int>(is_material(beyond)) - static_cast<int>(is_material(found->windings));
    fragment.fate = fragment.cover == no_index ? Fragment::Fate::dropped : Fragment::Fate::doubled;
    if (outward == 0) return;
    const auto faces_outward = [&](const auto& cover) { return cover.second == outward; };
    const auto is_own = [&](const auto& cover) { return cover.first == fragment.triangle; };
    const auto rank = [&](const auto& cover) {
      return std::pair(faces_outward(cover) == (group_of(cover.first) == 1), cover.first);
    };
    const auto best = std::ranges::min(found->covers, {}, rank);
    if (is_own(best)) fragment.fate = faces_outward(best) ? Fragment::Fate::kept : Fragment::Fate::turned;
  }

  Material material_;
  const Deadline& deadline_;
  std::vector<Facet> facets_;
  mutable std::vector<std::optional<Sheet>> sheets_;
  BoxTree tree_;

  struct Corner {
    Point rounded;
    std::optional<Spot> exactly;  ///< unless it is on the grid
  };
  std::vector<Corner> spots_;
  std::map<Point, Index> whole_numbers_;
  std::map<Point, std::vector<Index>> other_numbers_;  ///< by the nearest point of the grid
  std::vector<Fragment> fragments_;
  std::vector<std::array<Index, 3>> corners_;  ///< of each fragment, among the spots
};

}  // namespace

std::vector<FlatCell> overlay_rings(std::span<const std::vector<Point2>> rings, const Deadline& deadline) {
  Overlay overlay;
  for (const std::vector<Point2>& ring : rings) {
    for (size_t i = 0; i < ring.size(); ++i) {
      deadline.check();
      constrain(overlay, exact(ring[i]), exact(ring[(i + 1) % ring.size()]));
    }
  }
  std::vector<FlatCell> cells;
  for (const auto face : overlay.finite_face_handles()) {
    deadline.check();
    FlatCell& cell = cells.emplace_back();
    for (int i = 0; i < 3; ++i)
      cell.corners[i] = {approximately(face->vertex(i)->point().x()), approximately(face->vertex(i)->point().y())};
    const Flat centre = CGAL::centroid(face->vertex(0)->point(), face->vertex(1)->point(), face->vertex(2)->point());
    for (const std::vector<Point2>& ring : rings) cell.windings.push_back(winding_of(ring, centre));
  }
  return cells;
}

std::vector<Fragment> overlay_bodies(const Mesh& mesh, Material material,
                                     std::span<const std::pair<Index, Index>> colliding, const Deadline& deadline) {
  return BodyOverlay(mesh, material, deadline).run(colliding);
}

}  // namespace v3d
