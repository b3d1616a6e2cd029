// Stands in for GEOS in the command, and loads it at the first call. Few files have a polygon that needs it, and
// loading it takes longer than validating a building. A function that is missing here makes the linker load GEOS at the
// start again, which a test notices.

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include "system/module.h"

// NOLINTBEGIN(readability-*): the names are those of GEOS
#define FORWARD(name, ...)                                                                                        \
  static const auto real = reinterpret_cast<decltype(&(name))>(v3d::function_of_module("libgeos_c.so.1", #name)); \
  return real(__VA_ARGS__)

using GeosHandle = GEOSContextHandle_t;

GeosHandle GEOS_init_r() { FORWARD(GEOS_init_r); }
void GEOS_finish_r(GeosHandle h) { FORWARD(GEOS_finish_r, h); }
GEOSInterruptCallback* GEOS_interruptRegisterCallback(GEOSInterruptCallback* cb) {
  FORWARD(GEOS_interruptRegisterCallback, cb);
}
void GEOSFree_r(GeosHandle h, void* buffer) { FORWARD(GEOSFree_r, h, buffer); }
void GEOSGeom_destroy_r(GeosHandle h, GEOSGeometry* g) { FORWARD(GEOSGeom_destroy_r, h, g); }
GEOSCoordSequence* GEOSCoordSeq_create_r(GeosHandle h, unsigned size, unsigned dims) {
  FORWARD(GEOSCoordSeq_create_r, h, size, dims);
}
int GEOSCoordSeq_setXY_r(GeosHandle h, GEOSCoordSequence* s, unsigned i, double x, double y) {
  FORWARD(GEOSCoordSeq_setXY_r, h, s, i, x, y);
}
GEOSGeometry* GEOSGeom_createLinearRing_r(GeosHandle h, GEOSCoordSequence* s) {
  FORWARD(GEOSGeom_createLinearRing_r, h, s);
}
GEOSGeometry* GEOSGeom_createPolygon_r(GeosHandle h, GEOSGeometry* shell, GEOSGeometry** holes, unsigned count) {
  FORWARD(GEOSGeom_createPolygon_r, h, shell, holes, count);
}
int GEOSGeomGetX_r(GeosHandle h, const GEOSGeometry* g, double* x) { FORWARD(GEOSGeomGetX_r, h, g, x); }
int GEOSGeomGetY_r(GeosHandle h, const GEOSGeometry* g, double* y) { FORWARD(GEOSGeomGetY_r, h, g, y); }
char GEOSisValidDetail_r(GeosHandle h, const GEOSGeometry* g, int flags, char** reason, GEOSGeometry** location) {
  FORWARD(GEOSisValidDetail_r, h, g, flags, reason, location);
}
char* GEOSRelate_r(GeosHandle h, const GEOSGeometry* a, const GEOSGeometry* b) { FORWARD(GEOSRelate_r, h, a, b); }
const GEOSGeometry* GEOSGetExteriorRing_r(GeosHandle h, const GEOSGeometry* g) { FORWARD(GEOSGetExteriorRing_r, h, g); }
GEOSGeometry* GEOSIntersection_r(GeosHandle h, const GEOSGeometry* a, const GEOSGeometry* b) {
  FORWARD(GEOSIntersection_r, h, a, b);
}
GEOSGeometry* GEOSPointOnSurface_r(GeosHandle h, const GEOSGeometry* g) { FORWARD(GEOSPointOnSurface_r, h, g); }
// NOLINTEND(readability-*)
