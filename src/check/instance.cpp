#include "check/instance.h"

namespace v3d {

std::shared_ptr<const CheckedPrimitive> InstanceChecker::of_template(const Context& context,
                                                                     const std::shared_ptr<const Feature>& prototype) {
  {
    const std::lock_guard lock(mutex_);
    if (const auto found = known_.find(prototype); found != known_.end()) return found->second;
  }
  // Threads that meet a new template at the same moment each validate it, rather than wait on their clocks.
  const Primitive& primitive = prototype->primitives.front();
  const Context own{context, prototype->frame, context.deadline};
  auto checked =
      std::make_shared<const CheckedPrimitive>(check_primitive(own, *prototype, primitive, primitive.type, true));
  const std::lock_guard lock(mutex_);
  if (known_.size() >= sweep_at_) {
    std::erase_if(known_, [](const auto& entry) { return entry.first.expired(); });
    sweep_at_ = 2 * known_.size() + 16;
  }
  known_.emplace(prototype, checked);
  return checked;
}

CheckedPrimitive InstanceChecker::check(const Context& context, const Feature& feature, const Instance& instance,
                                        bool wants_solids) {
  const auto checked = of_template(context, instance.prototype);
  const auto move = [&](Vec3& point) { point = placed(feature, instance, point); };
  CheckedPrimitive result{checked->verdict, {}};
  for (Error& error : result.verdict.errors) {
    if (error.location) move(*error.location);
    std::ranges::for_each(error.outline, move);
  }
  // A matrix that flattens its template leaves no interior to overlap anything.
  if (!wants_solids || handedness(instance) == 0) return result;

  for (const IndexedSolid& original : checked->solids) {
    TriangulatedSolid body = original.solid();
    for (Point& vertex : body.vertices) vertex = nearest_point(placed(feature, instance, to_vec(vertex)));
    if (handedness(instance) < 0) body.turn_over();
    for (const auto& [a, b, c] : body.triangles) {
      if (!is_zero(normal_of(body.vertices[a], body.vertices[b], body.vertices[c]))) continue;
      throw Failure(Code::unknown_error, remark(Topic::instance_shrinks_a_face));
    }
    result.solids.emplace_back(std::move(body));
  }
  return result;
}

}  // namespace v3d
