#include "repair/audit/comparison.h"

#include "model/equal_run.h"

namespace v3d::repair {
namespace {

using Named = std::vector<std::pair<PolygonIndex, const Face*>>;

Named by_polygon(std::span<const Face* const> faces) {
  Named named;
  for (const Face* face : faces) {
    if (face->origin) named.emplace_back(face->origin, face);
  }
  std::ranges::stable_sort(named, {}, &Named::value_type::first);
  return named;
}

auto run_of(const Named& named, PolygonIndex polygon) {
  return equal_run(named, polygon, [](const auto& entry) { return entry.first; });
}

std::vector<const Face*> faces_naming(const Named& named, PolygonIndex polygon) {
  std::vector<const Face*> faces;
  for (const auto& entry : run_of(named, polygon)) faces.push_back(entry.second);
  return faces;
}

/// Sorted, and each once.
Ring corners_of(std::span<const Face* const> faces) {
  Ring corners;
  for (const Face* face : faces) {
    for (const Ring& ring : face->rings) corners.insert(corners.end(), ring.begin(), ring.end());
  }
  sort_unique(corners);
  return corners;
}

}  // namespace

BeforeAndAfter::BeforeAndAfter(const RepairContext& given_context, std::span<const Face> given_input,
                               const Result& given_result, const ShellConstraints& given_constraints)
    : context(given_context),
      input(given_input),
      result(given_result),
      constraints(given_constraints),
      reach(std::max(context.tolerance, context.coincidence_tol) + 2),
      before(context, pointers_to(input)),
      after(context, concatenated(pointers_to(result.loose), pointers_to(result.solids))),
      material(context, constraints.must_be_closed() ? outer_faces_of(result.solids) : std::vector<const Face*>()),
      neighbours(context, pointers_to(constraints.neighbours)),
      offered(context, concatenated(pointers_to(constraints.surfaces), pointers_to(constraints.installations))),
      given_(by_polygon(before.faces())) {
  const Named written = by_polygon(after.faces());
  const auto have_same_rings = [](const auto& a, const auto& b) { return a.second->rings == b.second->rings; };
  for (const Named* named : {&std::as_const(given_), &written}) {
    PolygonIndex last;
    for (const auto& [polygon, face] : *named) {
      if (std::exchange(last, polygon) == polygon ||
          std::ranges::equal(run_of(given_, polygon), run_of(written, polygon), have_same_rings))
        continue;
      Versions& versions = changed[polygon] = {faces_naming(given_, polygon), faces_naming(written, polygon)};
      versions.is_borrowed = versions.before.empty();
      if (versions.is_borrowed) versions.before = {&context.given_faces[polygon]};
    }
  }

  const bool had_fillings = std::ranges::any_of(input, &Face::is_filling);
  for (const Face* face : after.faces()) {
    if (face->is_filling() && !(had_fillings && before.nearest(point_in(context, *face), reach, &Face::is_filling)))
      fillings.push_back(face);
  }
  sorted_ = fillings;
  std::ranges::sort(sorted_);
}

bool BeforeAndAfter::is_party_wall(const Face& face) const {
  if (constraints.neighbours.empty() && result.solids.size() < 2) return false;
  const Vec3 place = point_in(context, face);
  return neighbours.holds(place, reach) ||
         (result.solids.size() > 1 && material.encloses(place + unit_normal(face) * reach));
}

Vec3 BeforeAndAfter::given_normal(PolygonIndex polygon) const {
  const auto run = run_of(given_, polygon);
  Vec3 sum = run.begin() == run.end() ? area_vector(context.given_faces[polygon]) : Vec3{};
  for (const auto& entry : run) sum = sum + area_vector(*entry.second);
  return sum;
}

std::vector<Corners> region_of_all(const RepairContext& context, std::span<const Face* const> faces) {
  std::vector<Corners> all;
  for (const Face* face : faces) append(all, context.region(*face));
  return all;
}

Ring corners_beyond(std::span<const Face* const> faces, std::span<const Face* const> others) {
  const Ring own = corners_of(faces);
  Ring beyond;
  std::ranges::set_difference(own, corners_of(others), std::back_inserter(beyond));
  return beyond;
}

}  // namespace v3d::repair
