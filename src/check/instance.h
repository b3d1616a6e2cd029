#pragma once

#include <array>
#include <memory>

#include "check/primitive.h"
#include "prepare/per_template.h"
#include "prepare/template_bounds.h"

namespace v3d {

/// Validates each template once, however many features use it. Safe to call from many threads.
class InstanceChecker {
 public:
  /// As check_primitive, but for an instance: the verdict of its template, with places and solids moved to where it
  /// stands. Requires that `type` is the template's own or Solid.
  CheckedPrimitive check(const Context& context, const PreparedPrimitive& primitive, const Instance& instance,
                         PrimitiveType type, bool wants_solids);

  /// As PreparedFeature::box.
  Box box_of(const PreparedFeature& feature);

 private:
  std::shared_ptr<const CheckedPrimitive> of_template(const Context& context, const PreparedGeometry& geometry,
                                                      const Instance& instance, PrimitiveType type);

  std::array<PerTemplate<CheckedPrimitive>, 2> checked_;  ///< taken as its own type, and as a Solid
  PerTemplate<TemplateBounds> bounds_;
};

}  // namespace v3d
