#include "check/pair.h"

#include "geometry/solid/clearance.h"
#include "model/accuracy.h"

namespace v3d {
namespace {

using Kind = NefQuestion::Kind;

bool settled(std::atomic<uint64_t>& path, bool answer) {
  path.fetch_add(1, std::memory_order_relaxed);
  return answer;
}

}  // namespace

Pair::Pair(const Context& context, const IndexedSolid& a, const IndexedSolid& b, Decimal tolerance)
    : context_(context),
      a_(a),
      b_(b),
      tolerance_(tolerance.digits > 0 ? context.on_grid(tolerance) : Decimal{}),
      exact_(context.settings.uses_shortcuts() && !a.solid().shells_touch && !b.solid().shells_touch) {
  context.deadline.check();
}

const Meeting& Pair::meeting() {
  if (!meeting_) meeting_ = meeting_of(a_, b_, context_.deadline);
  return *meeting_;
}

bool Pair::ask_nef(Kind kind, Decimal tolerance) {
  return settled(context_.counts.nef, context_.nef.ask({kind, {a_.solid(), b_.solid()}, tolerance}, context_.deadline));
}

// A millionth of a unit is far more than rounding moves a face, and is within what the search for a cube can tell.
Decimal Pair::erosion() const {
  if (!a_.solid().is_rounded && !b_.solid().is_rounded) return tolerance_;
  const double allowance = std::max(2.0, 1e-6 / context_.frame.step());
  return to_decimal(std::round(to_double(tolerance_) + allowance)).value_or(tolerance_);
}

bool Pair::same() {
  if (a_.box() != b_.box()) return false;
  if (!exact_) return ask_nef(Kind::same, {});
  const auto sticks_out = [&](const IndexedSolid& one, const IndexedSolid& other) {
    return meeting_of(one, outside_of(other), context_.deadline).contact == Contact::volume;
  };
  return settled(context_.counts.triangles, !sticks_out(a_, b_) && !sticks_out(b_, a_));
}

bool Pair::overlap() {
  const Decimal by = erosion();
  if (!context_.settings.uses_shortcuts()) return ask_nef(Kind::overlap, by);
  if (a_.box().common(b_.box()).shortest_side() <= 0) return settled(context_.counts.boxes, false);
  if (are_parted_by_a_face(a_.solid(), b_.solid())) return settled(context_.counts.triangles, false);
  if (exact_ && meeting().contact != Contact::volume) return settled(context_.counts.triangles, false);
  if (by.digits == 0) return exact_ ? settled(context_.counts.triangles, true) : ask_nef(Kind::overlap, by);
  const auto fits = cube_fits_in_both(a_, b_, by, context_.deadline);
  return fits ? settled(context_.counts.cubes, *fits) : ask_nef(Kind::overlap, by);
}

bool Pair::joined() { return within_reach(Kind::joined, Contact::area); }
bool Pair::touch() { return within_reach(Kind::touch, Contact::point); }

// Dilated solids share volume if they are less than twice the tolerance apart, and nothing if they are more.
bool Pair::within_reach(Kind kind, Contact enough) {
  if (!exact_) return ask_nef(kind, tolerance_);
  if (has_tolerance()) enough = Contact::point;
  const Meeting found = meeting_ ? *meeting_ : meeting_of(a_, b_, context_.deadline, enough);
  const bool is_met = found.contact >= enough;
  if (!is_met) meeting_ = found;
  if (is_met || !has_tolerance()) return settled(context_.counts.triangles, is_met);
  const auto close = closer_than(a_, b_, 2 * to_double(tolerance_), context_.deadline);
  return close ? settled(context_.counts.cubes, *close) : ask_nef(kind, tolerance_);
}

Vec3 Pair::where() { return meeting().contact == Contact::none ? a_.box().common(b_.box()).centre() : meeting().where; }

Error Pair::overlap_error(Code code) {
  const double step = context_.frame.step();
  const Depth depth = depth_of_overlap(a_, b_, depth_accuracy / step, context_.deadline).value_or(Depth{where(), 0.0});
  Error error{.code = code, .location = depth.centre};
  const double allowed = 2 * to_double(tolerance_);
  if (depth.side) error.measured = std::max(*depth.side, allowed) * step;
  if (has_tolerance()) error.tolerance = to_double(shifted(tolerance_, -context_.frame.places));
  return error;
}

std::vector<std::pair<Index, Index>> nearby_pairs(std::span<const IndexedSolid> solids, double reach) {
  std::vector<Box> boxes;
  boxes.reserve(solids.size());
  for (const IndexedSolid& solid : solids) boxes.push_back(solid.box().grown(std::ceil(reach / 2)));
  return meeting_pairs(boxes);
}

IndexedSolid outside_of(const IndexedSolid& solid) {
  TriangulatedSolid rest = solid.solid();
  rest.turn_over();
  rest.unbounded = !rest.unbounded;
  return IndexedSolid(std::move(rest));
}

}  // namespace v3d
