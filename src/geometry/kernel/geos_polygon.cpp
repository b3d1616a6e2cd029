#include "geometry/kernel/geos_polygon.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include <memory>
#include <string>
#include <vector>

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
  if (result == nullptr) throw Failure(Code::unknown_error, remark(Topic::geos_refused_polygon));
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

Code code_for(const std::string& reason) {
  if (reason == "Interior is disconnected") return Code::polygon_interior_disconnected;
  if (reason == "Hole lies outside shell") return Code::inner_ring_outside;
  if (reason == "Holes are nested") return Code::inner_rings_nested;
  return Code::intersection_rings;
}

std::optional<FlatFault> fault_of(const Geometry& geometry) {
  char* reason = nullptr;
  GEOSGeometry* point = nullptr;
  const char valid = GEOSisValidDetail_r(context(), geometry.get(), 0, &reason, &point);
  if (valid == 1) return std::nullopt;
  if (valid != 0) throw Failure(Code::unknown_error, remark(Topic::geos_failed));
  const Geometry location(point);
  FlatFault fault{code_for(succeeded(reason)), {}};
  GEOSFree_r(context(), reason);
  if (GEOSGeomGetX_r(context(), succeeded(point), &fault.where.front()) != 1 ||
      GEOSGeomGetY_r(context(), point, &fault.where.back()) != 1)
    throw Failure(Code::unknown_error, remark(Topic::geos_failed));
  return fault;
}

}  // namespace

std::optional<FlatFault> geos_ring_fault(std::span<const Point2> ring) {
  auto fault = fault_of(make_ring(ring));
  if (fault) fault->code = Code::ring_self_intersection;
  return fault;
}

std::optional<FlatFault> geos_polygon_fault(const FlatPolygon& polygon) {
  std::vector<Geometry> rings;
  for (size_t i = 0; i < polygon.rings.size(); ++i) {
    if (polygon.rings[i].count > 0) rings.push_back(make_ring(polygon.ring(i)));
  }
  std::vector<GEOSGeometry*> given(rings.size());
  std::ranges::transform(rings, given.begin(), [](Geometry& ring) { return ring.release(); });
  const auto holes = static_cast<unsigned>(given.size() - 1);
  return fault_of(Geometry(succeeded(GEOSGeom_createPolygon_r(context(), given[0], given.data() + 1, holes))));
}

}  // namespace v3d
