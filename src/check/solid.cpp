#include "check/solid.h"

#include <set>

#include "check/cap.h"
#include "check/pair.h"
#include "geometry/solid/enclosing.h"

namespace v3d {
namespace {

/// The shells of one solid. Between them, each is taken as the space that it encloses, whichever way it faces.
struct Shells {
  const Context& context;
  std::span<const ClosedShell> list;
  boost::container::small_vector<bool, 4> outward{};
  std::vector<IndexedSolid> spaces{};  ///< if there are cavities
  std::vector<std::pair<Index, Index>> nearby{};
  std::set<Index> dropped{};  ///< cavities that repeat a shell or lie outside
  bool bound_a_solid = true;  ///< once those are dropped

  /// The cavities that may meet another shell along an edge. Single points cannot wall anything off, so only these
  /// can cut the interior.
  std::set<Index> touching{};
  Vec3 touching_at{};
  std::vector<TouchingShells> contacts{};  ///< with shortcuts

  Shells(const Context& given_context, std::span<const ClosedShell> given) : context(given_context), list(given) {
    for (const ClosedShell& shell : list)
      outward.push_back(shell.mended != nullptr ? faces_outward(*shell.mended) : shell.prepared.faces_outward());
    for (size_t i = 0; i < list.size() && list.size() > 1; ++i) {
      TriangulatedSolid space;
      space.add_shell(list[i].mesh());
      if (!outward[i]) space.turn_over();
      spaces.emplace_back(std::move(space));
    }
    if (!spaces.empty()) nearby = nearby_pairs(spaces);
  }

  [[nodiscard]] Place place(Index shell) const { return list[shell].prepared.place(); }
  [[nodiscard]] Vec3 corner(Index shell) const { return to_vec(list[shell].mesh().vertices.front()); }

  /// The outer shell less some cavities, each turned to face away from the material.
  [[nodiscard]] TriangulatedSolid solid_with(const auto& has_cavity) const {
    TriangulatedSolid solid;
    for (Index i = 0; i < list.size(); ++i) {
      if (i > 0 && !has_cavity(i)) continue;
      const auto first = std::ssize(solid.triangles);
      solid.add_shell(list[i].mesh());
      if (outward[i] == (i == 0)) continue;
      std::for_each(solid.triangles.begin() + first, solid.triangles.end(), [](auto& t) { std::swap(t[1], t[2]); });
    }
    solid.shells_touch = !touching.empty();
    return solid;
  }
};

void shells_inside_out(Shells& shells, Findings& found) {
  for (Index i = 0; i < shells.list.size(); ++i) {
    if (found.withholds([&] { return !shells.list[i].has_direction; }) || shells.outward[i] == (i == 0)) continue;
    const Mesh& mesh = shells.list[i].mesh();
    found.errors.push_back({.place = shells.place(i), .location = mesh.facet(mesh.triangles[0]).centre()});
  }
}

void repeated_shells(Shells& shells, Findings& found) {
  CappedErrors errors(found.errors);
  for (const auto& [i, j] : shells.nearby) {
    if (errors.is_past_limit() && shells.dropped.contains(j)) continue;
    if (!Pair(shells.context, shells.spaces[i], shells.spaces[j]).same()) continue;
    errors.add({.place = shells.place(i), .other = shells.place(j), .location = shells.corner(j)});
    shells.dropped.insert(j);
  }
}

void cavities_outside(Shells& shells, Findings& found) {
  const std::vector<IndexedSolid>& spaces = shells.spaces;
  for (Index i = 1; i < spaces.size(); ++i) {
    if (shells.dropped.contains(i)) continue;
    if (spaces[0].box().meets(spaces[i].box()) && Pair(shells.context, spaces[0], spaces[i]).touch()) continue;
    found.errors.push_back({.place = shells.place(i), .location = shells.corner(i)});
    shells.dropped.insert(i);
  }
}

/// Nothing that is not material, be it the outside or a cavity, may share volume or area with another such.
void intersecting_shells(Shells& shells, Findings& found) {
  if (shells.spaces.empty()) return;
  const IndexedSolid outside = outside_of(shells.spaces[0]);
  CappedErrors errors(found.errors);
  for (const auto& [i, j] : shells.nearby) {
    if (errors.is_past_limit()) return;
    if (shells.dropped.contains(i) || shells.dropped.contains(j)) continue;
    const IndexedSolid& first = i == 0 ? outside : shells.spaces[i];
    Pair pair(shells.context, first, shells.spaces[j]);
    if (pair.joined()) {
      shells.bound_a_solid = false;
      const Error error{.place = shells.place(i), .other = shells.place(j), .location = pair.where()};
      const auto is_in_doubt = [&, a = i, b = j] {
        return may_come_from_warp(error, shells.list[a].warps, shells.list[b].warps);
      };
      if (!found.withholds(is_in_doubt)) errors.add(error);
    } else if (!shells.context.settings.uses_shortcuts() || pair.contact() >= Contact::edge) {
      shells.touching.insert({i, j});
      if (pair.contact() >= Contact::edge) shells.touching_at = pair.where();
      if (shells.context.settings.uses_shortcuts())
        shells.contacts.push_back({i, j, edges_in_contact(first, shells.spaces[j], shells.context.deadline)});
    }
  }
}

void interior_cut_apart(Shells& shells, Findings& found) {
  if (shells.touching.empty() || found.withholds([&] { return !shells.bound_a_solid; })) return;
  const Context& context = shells.context;
  const std::set<Index> suspects = context.settings.uses_shortcuts()
                                       ? cavities_that_may_enclose(shells.contacts, context.deadline)
                                       : shells.touching;
  if (suspects.empty()) return;
  const TriangulatedSolid solid = shells.solid_with([&](Index cavity) { return suspects.contains(cavity); });
  ++context.counts.nef;
  if (context.nef.ask({NefQuestion::Kind::connected, {solid}}, context.deadline)) return;
  shells.bound_a_solid = false;
  found.errors.push_back({.place = {.solid = shells.place(0).solid}, .location = shells.touching_at});
}

/// The rules for a solid, in the order of the standard.
constexpr auto solid_rules = std::to_array<Rule<Shells>>({
    {Code::wrong_orientation_shell, shells_inside_out, Leaves::all},
    {Code::duplicated_shells, repeated_shells},
    {Code::inner_shell_outside, cavities_outside},
    {Code::intersection_shells, intersecting_shells},
    {Code::solid_interior_disconnected, interior_cut_apart},
});

}  // namespace

CheckedSolid check_solid(const Context& context, std::span<const ClosedShell> shells, bool are_sound,
                         bool wants_solid) {
  REQUIRE(!shells.empty() && shells[0].prepared.number() == 0);
  Shells subject(context, shells);
  CheckedSolid result{Findings::above(are_sound), {}};
  apply(solid_rules, subject, context.settings, result.findings);
  if (wants_solid && (context.settings.all_faults ? subject.bound_a_solid : result.findings.sound))
    result.solid = subject.solid_with([&](Index cavity) { return !subject.dropped.contains(cavity); });
  return result;
}

}  // namespace v3d
