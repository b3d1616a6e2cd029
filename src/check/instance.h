#pragma once

#include <array>
#include <map>
#include <memory>
#include <mutex>

#include "check/primitive.h"

namespace v3d {

/// Validates each template once, however many features use it. Safe to call from many threads.
class InstanceChecker {
 public:
  /// As check_primitive, but for an instance: the verdict of its template, with places and solids moved to where it
  /// stands. Requires that `type` is the template's own or Solid.
  CheckedPrimitive check(const Context& context, const PreparedPrimitive& primitive, const Instance& instance,
                         PrimitiveType type, bool wants_solids);

 private:
  using Checked = std::shared_ptr<const CheckedPrimitive>;

  Checked of_template(const Context& context, const PreparedGeometry& geometry, const Instance& instance,
                      PrimitiveType type);

  std::mutex mutex_;
  /// Taken as its own type, and as a Solid.
  std::map<std::weak_ptr<const Feature>, std::array<Checked, 2>, std::owner_less<>> known_;
  size_t sweep_at_ = 0;
};

}  // namespace v3d
