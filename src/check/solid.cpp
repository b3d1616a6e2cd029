#include "check/solid.h"

#include <set>

#include "check/pair.h"

namespace v3d {
namespace {

Place shell(size_t index) { return {.shell = {static_cast<int>(index)}}; }

/// The shells as one body, each turned to face away from the material.
TriangulatedSolid solid_of(std::span<const Mesh> shells, const std::vector<bool>& outward,
                           const std::set<Index>& cavities) {
  TriangulatedSolid body;
  const auto add = [&](Index index) {
    const auto first = static_cast<std::ptrdiff_t>(body.triangles.size());
    body.add_shell(shells[index]);
    if (outward[index] == (index == 0)) return;
    std::for_each(body.triangles.begin() + first, body.triangles.end(), [](auto& t) { std::swap(t[1], t[2]); });
  };
  add(0);
  std::ranges::for_each(cavities, add);
  return body;
}

/// The checks between the shells of one solid, each taken as the space that it encloses.
class Cavities {
 public:
  Cavities(const Context& context, std::span<const Mesh> shells, const std::vector<bool>& outward) : context_(context) {
    for (size_t i = 0; i < shells.size(); ++i) {
      TriangulatedSolid space;
      space.add_shell(shells[i]);
      if (!outward[i]) space.turn_over();
      spaces_.emplace_back(std::move(space));
    }
    pairs_ = nearby_pairs(spaces_);
  }

  Errors duplicates() {
    Errors errors;
    for (const auto& [i, j] : pairs_) {
      if (Pair(context_, spaces_[i], spaces_[j]).same())
        errors.push_back(between(Code::duplicated_shells, i, j, corner(j)));
    }
    return errors;
  }

  Errors strays() {
    Errors errors;
    for (Index i = 1; i < spaces_.size(); ++i) {
      if (spaces_[0].box().meets(spaces_[i].box()) && Pair(context_, spaces_[0], spaces_[i]).touch()) continue;
      errors.push_back({.code = Code::inner_shell_outside, .place = shell(i), .location = corner(i)});
    }
    return errors;
  }

  /// Nothing that is not material, be it the outside or a cavity, may share volume or area with another such.
  Errors intersections() {
    Errors errors;
    const IndexedSolid outside = outside_of(spaces_[0]);
    for (const auto& [i, j] : pairs_) {
      Pair pair(context_, i == 0 ? outside : spaces_[i], spaces_[j]);
      if (pair.joined()) {
        errors.push_back(between(Code::intersection_shells, i, j, pair.where()));
      } else if (!context_.settings.uses_shortcuts() || pair.contact() >= Contact::edge) {
        touching_.insert({i, j});
        if (pair.contact() >= Contact::edge) contact_ = pair.where();
      }
    }
    touching_.erase(0);
    return errors;
  }

  /// After intersections(): the cavities that may meet another shell along an edge. Single points cannot wall
  /// anything off, so only these can cut the interior.
  [[nodiscard]] const std::set<Index>& touching() const { return touching_; }
  [[nodiscard]] const Vec3& contact() const { return contact_; }

 private:
  [[nodiscard]] Vec3 corner(Index index) const { return to_vec(spaces_[index].solid().vertices.front()); }

  static Error between(Code code, Index i, Index j, const Vec3& where) {
    return {.code = code, .place = shell(i), .other = shell(j), .location = where};
  }

  const Context& context_;
  std::vector<IndexedSolid> spaces_;
  std::vector<std::pair<Index, Index>> pairs_;
  std::set<Index> touching_;
  Vec3 contact_{};
};

}  // namespace

Findings check_solid(const Context& context, std::span<const Mesh> shells, TriangulatedSolid* body) {
  Errors errors;
  std::vector<bool> outward;
  std::set<Index> all_cavities;
  for (Index i = 0; i < shells.size(); ++i) {
    outward.push_back(faces_outward(shells[i]));
    if (i > 0) all_cavities.insert(i);
    if (outward[i] == (i == 0)) continue;
    const Vec3 where = shells[i].facet(shells[i].triangles[0]).centre();
    errors.push_back({.code = Code::wrong_orientation_shell, .place = shell(i), .location = where});
  }
  if (context.keep_wanted(errors)) return {errors, false};

  bool shells_touch = false;
  if (shells.size() > 1) {
    Cavities cavities(context, shells, outward);
    errors = cavities.duplicates();
    if (errors.empty()) errors = cavities.strays();
    if (errors.empty()) errors = cavities.intersections();
    shells_touch = !cavities.touching().empty();
    if (errors.empty() && shells_touch) {
      ++context.counts.nef;
      if (!context.nef.ask({NefQuestion::Kind::connected, {solid_of(shells, outward, cavities.touching())}},
                           context.deadline)) {
        errors.push_back({.code = Code::solid_interior_disconnected, .location = cavities.contact()});
      }
    }
  }
  const bool sound = errors.empty();
  if (sound && body != nullptr) {
    *body = solid_of(shells, outward, all_cavities);
    body->shells_touch = shells_touch;
  }
  context.keep_wanted(errors);
  return {errors, sound};
}

}  // namespace v3d
