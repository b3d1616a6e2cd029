#include "check/instance.h"

#include "check/cap.h"

namespace v3d {
namespace {

Warp placed(const Warp& warp, const PreparedPrimitive& primitive, const Frame& frame) {
  Box box;
  for (unsigned corner = 0; corner < 8; ++corner) {
    const auto pick = [&](unsigned axis) {
      return (corner >> axis & 1U) != 0 ? warp.box.high[axis] : warp.box.low[axis];
    };
    box.add(primitive.placed(Vec3{pick(0), pick(1), pick(2)}));
  }
  const double before = length(warp.box.size()) * primitive.geometry().owner().frame.step();
  return {box, warp.depth * length(box.size()) * frame.step() / before};
}

/// Each instance repeats the errors of its template.
void cap_each_code(Errors& errors) {
  Errors kept;
  std::map<Code, CappedErrors> by_code;
  for (Error& error : errors) {
    CappedErrors& of_its_code = by_code.try_emplace(error.code, kept).first->second;
    of_its_code.add(std::move(error));
  }
  errors = std::move(kept);
}

}  // namespace

Box InstanceChecker::box_of(const PreparedFeature& feature) {
  Box box = feature.box_without_templates();
  for (const PreparedPrimitive& primitive : feature.primitives()) {
    const std::optional<Instance>& instance = primitive.given().instance;
    if (!instance) continue;
    feature.deadline().check();
    const auto make = [&] { return TemplateBounds(*instance->prototype, feature.deadline()); };
    const bool is_large = instance->prototype->points.size() >= TemplateBounds::many_points;
    box.add(is_large ? bounds_.of(*instance, make)->box_of(primitive) : primitive.box_of_instance());
  }
  return box;
}

std::shared_ptr<const CheckedPrimitive> InstanceChecker::of_template(const Context& context,
                                                                     const PreparedGeometry& geometry,
                                                                     const Instance& instance, PrimitiveType type) {
  REQUIRE(type == geometry.given().type || type == PrimitiveType::solid);
  return checked_[type == geometry.given().type ? 0 : 1].of(instance, [&] {
    const bool has_its_time = context.deadline.seconds_left() > context.settings.timeout / 2;
    CheckedPrimitive checked;
    try {
      checked = check_primitive({context, geometry.owner().frame, context.deadline}, geometry, type, true);
      cap_each_code(checked.verdict.errors);
    } catch (const Failure& failure) {
      // Or else each of a forest's trees would wait for the same end.
      if (!has_its_time || !is_out_of_time(failure.error())) throw;
      checked.verdict.errors.push_back(failure.error());
    }
    return checked;
  });
}

CheckedPrimitive InstanceChecker::check(const Context& context, const PreparedPrimitive& primitive,
                                        const Instance& instance, PrimitiveType type, bool wants_solids) {
  const auto checked = of_template(context, primitive.geometry(), instance, type);
  const auto move = [&](Vec3& point) { point = primitive.placed(point); };
  CheckedPrimitive result{checked->verdict, {}};
  for (Error& error : result.verdict.errors) {
    if (error.location) move(*error.location);
    std::ranges::for_each(error.outline, move);
  }
  // A matrix that flattens its template leaves no interior to overlap anything.
  if (!wants_solids || instance.handedness() == 0) return result;

  result.solids.origins = checked->solids.origins;
  for (ValidSolids::Origin& origin : result.solids.origins) {
    for (Warp& warp : origin.warps) warp = placed(warp, primitive, context.frame);
  }
  for (const IndexedSolid& original : checked->solids.solids) {
    context.deadline.check();
    TriangulatedSolid solid = original.solid();
    for (Point& vertex : solid.vertices) {
      const Vec3 exact = primitive.placed(vertex);
      vertex = nearest_point(exact);
      solid.is_rounded |= length(exact - to_vec(vertex)) > 1e-4;
    }
    if (instance.handedness() < 0) solid.turn_over();
    for (const auto& [a, b, c] : solid.triangles) {
      if (!is_zero(normal_of(solid.vertices[a], solid.vertices[b], solid.vertices[c]))) continue;
      throw Failure(Code::unknown_error, "an instance's matrix shrinks a face of its template to nothing");
    }
    result.solids.solids.emplace_back(std::move(solid));
  }
  return result;
}

}  // namespace v3d
