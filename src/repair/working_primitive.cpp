#include "repair/working_primitive.h"

namespace v3d::repair {

void WorkingPrimitive::replace(size_t body, Outcome outcome, std::optional<Code> code) {
  if (outcome.bodies.size() > 1 && type == PrimitiveType::solid && !may_have_parts) type = PrimitiveType::multi_solid;
  const bool are_parts = bodies[body].is_new_part || !has_member_solids(type);
  bodies[body] = outcome.bodies.empty() ? Solid{} : std::move(outcome.bodies[0]);
  for (size_t i = 1; i < outcome.bodies.size(); ++i) {
    Solid& further = bodies.emplace_back(std::move(outcome.bodies[i]));
    further.is_new_part = are_parts;
    outcome.history.record_at(Step::new_part, further.shells[0].faces[0], Code::multiple_connected_components);
  }
  for (StepRecord& note : outcome.history.steps) {
    if (code) note.code = code;
  }
  history.add(std::move(outcome.history));
  append(loose, std::move(outcome.loose));
}

}  // namespace v3d::repair
