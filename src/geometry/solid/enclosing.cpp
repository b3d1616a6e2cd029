// Let X be all that is not material: the outside and the cavities, with their boundaries. The interior has one piece
// more than X has independent closed surfaces (Alexander duality). A cavity B has none of its own, and meets the rest A
// of X only in lines and points. If those form no loop, the sequence of Mayer and Vietoris shows that A has as many
// closed surfaces as X. So B can be left out, and perhaps its neighbours after it.

#include "geometry/solid/enclosing.h"

#include <algorithm>
#include <map>

#include "geometry/exact/disjoint_sets.h"
#include "model/lists.h"

namespace v3d {
namespace {

Box box_around(const Segment& segment) {
  Box box;
  for (const Point& end : segment) box.add(end);
  return box;
}

/// Whether two segments cross in a point that ends neither.
bool segments_cross(const Segment& a, const Segment& b) {
  const Normal normal = normal_of({}, a[1] - a[0], b[1] - b[0]);
  if (is_zero(normal) || sign_of_dot(normal, b[0] - a[0]) != 0) return false;
  const auto straddles = [axis = dominant_axis(normal)](const Segment& one, const Segment& line) {
    const auto side = [&](const Point& p) {
      return orientation(without_axis(line[0], axis), without_axis(line[1], axis), without_axis(p, axis));
    };
    return side(one[0]) * side(one[1]) < 0;
  };
  return straddles(a, b) && straddles(b, a);
}

/// False only if the union of the segments has no loop. They are cut at each other's ends, which makes a graph of them
/// unless two cross.
bool may_have_loop(std::vector<Segment> segments, const Deadline& deadline) {
  sort_unique(segments);
  std::vector<Box> boxes(segments.size());
  std::ranges::transform(segments, boxes.begin(), box_around);
  std::vector<std::vector<Point>> stops;
  stops.reserve(segments.size());
  for (const Segment& segment : segments) stops.emplace_back(segment.begin(), segment.end());
  const auto cut = [&](Index line, const Segment& by) {
    const auto& [from, to] = segments[line];
    for (const Point& p : by) {
      if (from < p && p < to && is_zero(normal_of(from, to, p))) stops[line].push_back(p);
    }
  };
  bool two_cross = false;
  size_t steps = 0;
  const BoxTree tree(boxes);
  tree.pairs(tree, [&](Index i, Index j) {
    deadline.check(++steps);
    two_cross |= segments_cross(segments[i], segments[j]);
    cut(i, segments[j]);
    cut(j, segments[i]);
  });

  std::map<Point, Index> numbers;
  const auto number_of = [&](const Point& p) { return numbers.try_emplace(p, numbers.size()).first->second; };
  std::vector<std::pair<Index, Index>> links;
  for (std::vector<Point>& along : stops) {
    sort_unique(along);
    for (size_t i = 1; i < along.size(); ++i) links.emplace_back(number_of(along[i - 1]), number_of(along[i]));
  }
  sort_unique(links);
  DisjointSets groups(numbers.size());
  for (const auto& [a, b] : links) {
    if (groups.find(a) == groups.find(b)) return true;
    groups.join(a, b);
  }
  return two_cross;
}

}  // namespace

std::set<Index> cavities_that_may_enclose(const std::vector<TouchingShells>& contacts, const Deadline& deadline) {
  std::map<Index, std::vector<const TouchingShells*>> left;
  for (const TouchingShells& contact : contacts) {
    for (const Index shell : {contact.one, contact.other}) left[shell].push_back(&contact);
  }
  const auto may_enclose = [&](const std::vector<const TouchingShells*>& own) {
    std::vector<Segment> lines;
    for (const TouchingShells* contact : own) {
      if (left.contains(contact->one) && left.contains(contact->other))
        lines.insert(lines.end(), contact->lines.begin(), contact->lines.end());
    }
    return may_have_loop(std::move(lines), deadline);
  };
  for (size_t before = 0; before != left.size();) {
    before = left.size();
    for (auto cavity = left.upper_bound(0); cavity != left.end();) {
      deadline.check();
      cavity = may_enclose(cavity->second) ? std::next(cavity) : left.erase(cavity);
    }
  }
  std::set<Index> result;
  for (auto cavity = left.upper_bound(0); cavity != left.end(); ++cavity) result.insert(cavity->first);
  return result;
}

}  // namespace v3d
