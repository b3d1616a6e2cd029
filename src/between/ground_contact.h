#pragma once

#include <string>
#include <vector>

#include "geometry/polygon/map_triangle.h"
#include "model/verdict.h"
#include "prepare/feature.h"

/// What the terrain check needs of a feature. Points are as Frame::to_plan() gives them.
namespace v3d {

/// Heights come from doubles, so a gap of exactly the tolerance needs this much benefit of the doubt.
constexpr double height_rounding = 1e-7;

inline Box plan_box_at(const Vec3& point) { return plan_box({point, point, point}); }

/// How a building stands, at one LoD.
struct GroundContact {
  struct Ground {
    Place place;
    MapTriangle triangle;
  };
  std::string lod;
  std::vector<Ground> ground;  ///< of the parts that do not rest on another
  Place top_place;
  std::vector<Vec3> top;  ///< its highest points
  Frame frame;            ///< of its feature
};

void fields(auto& io, GroundContact::Ground& g) { io(g.place, g.triangle); }
void fields(auto& io, GroundContact& f) { io(f.lod, f.ground, f.top_place, f.top, f.frame); }

/// Whether a primitive is one that stands on the terrain, and whether its verdict lets that be judged.
bool stands_on_terrain(const PreparedPrimitive& primitive);
bool can_be_judged_on_terrain(const Settings& settings, const PrimitiveVerdict& verdict);

/// For each LoD from 1 up, from the primitives of the building and its parts.
std::vector<GroundContact> ground_contacts_of(const Settings& settings, const PreparedFeature& feature,
                                              const Verdict& verdict);

/// The triangles of the feature's TINRelief objects, and with `meshes_too` of a plain mesh.
std::vector<MapTriangle> terrain_of(const PreparedFeature& feature, bool meshes_too);

}  // namespace v3d
