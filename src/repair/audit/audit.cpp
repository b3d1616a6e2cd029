#include "repair/audit/comparison.h"

namespace v3d::repair {

// What is invented counts fully. A surface that is set aside counts a little less, so that a fin is rather left as it
// is than given a back. What was hidden is hardly missed.
double Audit::change(const RepairContext& context) const {
  return sum_of(added) + 0.9 * set_aside + 0.05 * sum_of(removed) + 10 * blemished + moved * context.metre;
}

Audit audit(const RepairContext& context, std::span<const Face> input, const Result& result,
            const ShellConstraints& constraints) {
  const BeforeAndAfter both(context, input, result, constraints);
  Audit found;
  // What says most of the input comes first, since the first objection is the reason that is told.
  for (const auto rule : {audit_walls, audit_cut_offs, audit_fillings, audit_losses, audit_moves, audit_loose_surfaces,
                          audit_thickness, audit_labels}) {
    found.objection = rule(both, found);
    if (found.objection) break;
  }
  return found;
}

bool is_speck(const RepairContext& context, const Solid& solid) {
  const Faces& faces = solid.shells[0].faces;
  const double size = volume(faces);
  return size < context.min_thickness() * context.metre * context.metre ||
         2 * size < context.min_thickness() * area(faces);
}

bool keeps_a_body(const RepairContext& context, const Solid& before, std::span<const Solid> after, const Solid& other) {
  const double left = volume(after);
  const double lost = volume(before) - left;
  // A move within the tolerance takes a little from a body, whatever its size.
  if (lost < volume(before) / 2 && lost < volume(other) / 2) return true;
  const bool is_emptied = 2 * left <= context.tolerance * area(faces_of_all(after)) || is_speck(context, after[0]);
  const bool is_hollowed = volume(other) - lost <= context.tolerance * area(other.faces()) / 2;
  return !is_emptied && !is_hollowed;
}

}  // namespace v3d::repair
