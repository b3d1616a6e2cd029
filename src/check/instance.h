#pragma once

#include <array>
#include <map>
#include <memory>
#include <mutex>

#include "check/primitive.h"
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
  using Checked = std::shared_ptr<const CheckedPrimitive>;
  struct Known {
    std::array<Checked, 2> checked;  ///< taken as its own type, and as a Solid
    std::shared_ptr<const TemplateBounds> bounds;
  };

  /// Requires the lock.
  Known& entry_for(const Instance& instance);
  std::shared_ptr<const TemplateBounds> bounds_of(const Instance& instance, const Deadline& deadline);

  Checked of_template(const Context& context, const PreparedGeometry& geometry, const Instance& instance,
                      PrimitiveType type);

  std::mutex mutex_;
  std::map<std::weak_ptr<const Feature>, Known, std::owner_less<>> known_;
  size_t sweep_at_ = 0;
};

}  // namespace v3d
