#include "geometry/kernel/geos_polygon.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include <memory>
#include <vector>

#include "geometry/exact/box_tree.h"
#include "model/error.h"

namespace v3d {
namespace {

GEOSContextHandle_t context() {
  thread_local const std::unique_ptr<GEOSContextHandle_HS, decltype(&GEOS_finish_r)> handle(GEOS_init_r(),
                                                                                            GEOS_finish_r);
  return handle.get();
}

struct Destroy {
  void operator()(GEOSGeometry* geometry) const { GEOSGeom_destroy_r(context(), geometry); }
};
using Geometry = std::unique_ptr<GEOSGeometry, Destroy>;

template <class T>
T* succeeded(T* result) {
  if (result == nullptr) throw Failure(Code::unknown_error, "GEOS could not build a polygon");
  return result;
}

Geometry make_ring(std::span<const Point2> ring) {
  REQUIRE(ring.size() >= 3);
  const auto size = static_cast<unsigned>(ring.size());
  GEOSCoordSequence* points = succeeded(GEOSCoordSeq_create_r(context(), size + 1, 2));
  for (unsigned i = 0; i <= size; ++i) {
    const Point2& p = ring[i % size];
    GEOSCoordSeq_setXY_r(context(), points, i, static_cast<double>(p[0]), static_cast<double>(p[1]));
  }
  return Geometry(succeeded(GEOSGeom_createLinearRing_r(context(), points)));
}

Geometry make_polygon(const FlatPolygon& polygon, std::span<const size_t> numbers) {
  std::vector<Geometry> rings;
  for (const size_t number : numbers) rings.push_back(make_ring(polygon.ring(number)));
  std::vector<GEOSGeometry*> given(rings.size());
  std::ranges::transform(rings, given.begin(), [](Geometry& ring) { return ring.release(); });
  const auto holes = static_cast<unsigned>(given.size() - 1);
  return Geometry(succeeded(GEOSGeom_createPolygon_r(context(), given[0], given.data() + 1, holes)));
}

struct Free {
  void operator()(char* text) const { GEOSFree_r(context(), text); }
};
using Text = std::unique_ptr<char, Free>;

[[noreturn]] void throw_failed(const Deadline& deadline) {
  deadline.check();
  throw Failure(Code::unknown_error, "GEOS failed on a polygon");
}

/// While this lasts, GEOS gives up at the deadline on this thread. Its hook is one for the whole process, so ours
/// does nothing elsewhere but call the one that was there.
class Interruption {
 public:
  explicit Interruption(const Deadline& deadline) {
    static const Hook hook;
    current = &deadline;
  }
  Interruption(const Interruption&) = delete;
  Interruption& operator=(const Interruption&) = delete;
  ~Interruption() { current = nullptr; }

 private:
  struct Hook {
    static inline GEOSInterruptCallback* earlier = nullptr;
    Hook() { earlier = GEOS_interruptRegisterCallback(call); }
    ~Hook() { GEOS_interruptRegisterCallback(earlier); }

    static void call() {
      if (current != nullptr) current->check();
      if (earlier != nullptr) earlier();
    }
  };
  static inline thread_local const Deadline* current = nullptr;
};

std::array<double, 2> position_of(const GEOSGeometry* point, const Deadline& deadline) {
  std::array<double, 2> position{};
  if (point == nullptr || GEOSGeomGetX_r(context(), point, &position.front()) != 1 ||
      GEOSGeomGetY_r(context(), point, &position.back()) != 1)
    throw_failed(deadline);
  return position;
}

Code code_for(std::string_view reason) {
  if (reason == "Interior is disconnected") return Code::polygon_interior_disconnected;
  if (reason == "Hole lies outside shell") return Code::inner_ring_outside;
  if (reason == "Holes are nested") return Code::inner_rings_nested;
  return Code::intersection_rings;
}

std::optional<FlatFault> fault_of(const Geometry& geometry, const Deadline& deadline) {
  char* given_reason = nullptr;
  GEOSGeometry* given_point = nullptr;
  const char valid = GEOSisValidDetail_r(context(), geometry.get(), 0, &given_reason, &given_point);
  const Text reason(given_reason);
  const Geometry point(given_point);
  if (valid == 1) return std::nullopt;
  if (valid != 0 || !reason) throw_failed(deadline);
  return FlatFault{code_for(reason.get()), position_of(point.get(), deadline)};
}

/// How the rings of a polygon lie to each other, two at a time.
class RingPairs {
 public:
  RingPairs(const FlatPolygon& polygon, std::span<const size_t> numbers, const Deadline& deadline)
      : polygon_(polygon), numbers_(numbers), deadline_(deadline) {
    for (const size_t& number : numbers) {
      areas_.push_back(make_polygon(polygon, {&number, 1}));
      Box& box = boxes_.emplace_back();
      for (const Point2& p : polygon.ring(number)) box.add(Point{p[0], p[1], 0});
    }
  }

  /// The first of 201, 206 and 207 that the polygon has.
  [[nodiscard]] std::optional<FlatFault> first_fault() const {
    std::vector<bool> is_inside(numbers_.size());
    std::optional<FlatFault> nested;
    for (const auto& [i, j] : meeting_pairs(boxes_)) {
      const Text matrix(GEOSRelate_r(context(), areas_[i].get(), areas_[j].get()));
      deadline_.check();
      if (!matrix) throw_failed(deadline_);
      const std::string_view meets = matrix.get();
      const bool share_area = meets[0] != 'F';
      const bool first_has_more = meets[2] != 'F';
      const bool second_has_more = meets[6] != 'F';
      if (meets[4] == '1' || (share_area && first_has_more && second_has_more)) return crossing(i, j);
      if (i == 0) is_inside[j] = share_area && !second_has_more;
      if (i > 0 && share_area && !nested) nested = at_corner(Code::inner_rings_nested, second_has_more ? i : j);
    }
    const auto outside = std::find(is_inside.begin() + 1, is_inside.end(), false);
    return outside == is_inside.end() ? nested : at_corner(Code::inner_ring_outside, outside - is_inside.begin());
  }

 private:
  [[nodiscard]] FlatFault at_corner(Code code, size_t ring) const {
    const Point2& corner = polygon_.ring(numbers_[ring])[0];
    return {code, {static_cast<double>(corner[0]), static_cast<double>(corner[1])}};
  }

  [[nodiscard]] FlatFault crossing(size_t i, size_t j) const {
    const auto ring = [&](size_t number) { return succeeded(GEOSGetExteriorRing_r(context(), areas_[number].get())); };
    const Geometry common(succeeded(GEOSIntersection_r(context(), ring(i), ring(j))));
    return {Code::intersection_rings,
            position_of(Geometry(GEOSPointOnSurface_r(context(), common.get())).get(), deadline_)};
  }

  const FlatPolygon& polygon_;
  std::span<const size_t> numbers_;
  const Deadline& deadline_;
  std::vector<Geometry> areas_;
  std::vector<Box> boxes_;
};

}  // namespace

std::optional<FlatFault> geos_ring_fault(std::span<const Point2> ring, const Deadline& deadline) {
  const Interruption interruption(deadline);
  auto fault = fault_of(make_ring(ring), deadline);
  if (fault) fault->code = Code::ring_self_intersection;
  return fault;
}

std::optional<FlatFault> geos_polygon_fault(const FlatPolygon& polygon, const Deadline& deadline) {
  const Interruption interruption(deadline);
  std::vector<size_t> numbers;
  for (size_t i = 0; i < polygon.rings.size(); ++i) {
    if (polygon.rings[i].count > 0) numbers.push_back(i);
  }
  const auto named = fault_of(make_polygon(polygon, numbers), deadline);
  if (!named || named->code == Code::intersection_rings) return named;
  // GEOS stops looking for crossings at two rings that touch twice, and where it meets those depends on their order
  // and their starts. Its later tests then judge rings that may cross.
  const FlatFault first = RingPairs(polygon, numbers, deadline)
                              .first_fault()
                              .value_or(FlatFault{Code::polygon_interior_disconnected, named->where});
  return first.code == named->code ? named : first;
}

}  // namespace v3d
