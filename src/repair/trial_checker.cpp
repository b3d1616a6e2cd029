#include "repair/trial_checker.h"

#include "check/pair.h"
#include "check/primitive.h"

namespace v3d::repair {
namespace {

constexpr size_t most_remembered = 24;

/// Adds faces to a feature that is made to be checked. Each corner gets a point of its own.
v3d::Shell add_shell(Feature& trial, std::span<const Face* const> faces) {
  size_t corners = 0;
  for (const Face* face : faces) for_each_corner(*face, [&](const Point& /*corner*/) { ++corners; });
  if (trial.polygons.empty()) {
    trial.polygons.reserve(faces.size());
    trial.rings.reserve(faces.size());
    trial.corners.reserve(corners);
    trial.points.reserve(corners);
  }
  v3d::Shell shell{.polygons = {trial.polygons.past(), static_cast<Index>(faces.size())}};
  for (const Face* face : faces) {
    trial.polygons.push_back({.rings = {trial.rings.past(), static_cast<Index>(face->rings.size())}});
    for (const Ring& ring : face->rings) {
      trial.rings.push_back({trial.corners.past(), static_cast<Index>(ring.size())});
      for (const Point& corner : ring) trial.corners.push_back(trial.points.add(corner));
    }
  }
  return shell;
}

Feature trial_of(std::span<const Solid> bodies, PrimitiveType type) {
  Feature trial;
  Primitive& primitive = trial.primitives.emplace_back(Primitive{.type = type});
  for (const Solid& body : bodies) {
    v3d::Solid& solid = primitive.solids.emplace_back();
    for (const Shell& shell : body.shells) solid.shells.push_back(add_shell(trial, pointers_to(shell.faces)));
  }
  return trial;
}

bool is_one_solid(const Feature& trial) {
  return trial.primitives[0].type == PrimitiveType::solid && trial.primitives[0].solids.size() == 1;
}

/// Requires that each is one solid.
bool are_same_solid(const Feature& one, const Feature& other) {
  const auto corners_in = [](const Range<CornerIndex>& ring) { return ring.count; };
  const auto rings_in = [](const Polygon& polygon) { return polygon.rings.count; };
  const auto polygons_in = [](const v3d::Shell& shell) { return shell.polygons.count; };
  return std::ranges::equal(one.points, other.points) &&
         std::ranges::equal(one.rings, other.rings, {}, corners_in, corners_in) &&
         std::ranges::equal(one.polygons, other.polygons, {}, rings_in, rings_in) &&
         std::ranges::equal(one.primitives[0].solids[0].shells, other.primitives[0].solids[0].shells, {}, polygons_in,
                            polygons_in);
}

}  // namespace

Errors TrialChecker::faults(std::span<const Face* const> faces, PrimitiveType type) {
  Feature trial;
  trial.primitives.push_back({.type = type, .solids = {{.shells = {add_shell(trial, faces)}}}});
  return check(std::move(trial)).errors;
}

Errors TrialChecker::faults(std::span<const Solid> bodies, PrimitiveType type) {
  return check(trial_of(bodies, type)).errors;
}

SolidPtr TrialChecker::solid_of(const Solid& body) { return check(trial_of({&body, 1}, PrimitiveType::solid)).solid; }

TrialChecker::Answer TrialChecker::check(Feature trial) {
  context_.deadline.check();
  const bool is_solid = is_one_solid(trial);
  for (const auto& [known, answer] : solids_) {
    if (is_solid && are_same_solid(known, trial)) return answer;
  }
  trial.frame = context_.frame;
  const Primitive& primitive = trial.primitives[0];
  const Preparation preparation{context_.settings, context_.deadline};
  const Services& services = context_;
  CheckedPrimitive checked = check_primitive({services, trial.frame, context_.deadline},
                                             {trial, primitive, preparation}, primitive.type, is_solid);
  Answer answer{std::move(checked.verdict.errors)};
  if (!is_solid) return answer;
  if (!checked.solids.solids.empty())
    answer.solid = std::make_shared<const IndexedSolid>(std::move(checked.solids.solids[0]));

  // Of large solids it keeps only the last two.
  constexpr size_t most_corners = 200'000;
  remembered_corners_ += trial.corners.size();
  solids_.emplace_front(std::move(trial), answer);
  while (solids_.size() > most_remembered || (solids_.size() > 2 && remembered_corners_ > most_corners)) {
    remembered_corners_ -= solids_.back().first.corners.size();
    solids_.pop_back();
  }
  return answer;
}

bool TrialChecker::overlap(const SolidPtr& one, const SolidPtr& other) {
  for (const Overlap& known : overlaps_) {
    if (known.one.lock() == one && known.other.lock() == other) return known.is_there;
  }
  const bool is_there = Pair(context_, *one, *other, context_.settings.overlap_tol).overlap();
  if (overlaps_.size() == most_remembered) overlaps_.pop_back();
  overlaps_.push_front({one, other, is_there});
  return is_there;
}

}  // namespace v3d::repair
