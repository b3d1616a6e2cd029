#include "check/primitive.h"

#include <set>

#include "check/composite.h"
#include "check/polygon.h"
#include "check/shell.h"
#include "check/solid.h"

namespace v3d {
namespace {

Level last_level(const PreparedGeometry& geometry, PrimitiveType type) {
  if (!is_volume(type)) return type == PrimitiveType::multi_surface ? Level::polygon : Level::shell;
  return geometry.composites().empty() ? Level::solid : Level::composite;
}

class PrimitiveChecker {
 public:
  PrimitiveChecker(const Context& context, const PreparedGeometry& geometry, PrimitiveType type, bool wants_solids)
      : context_(context),
        geometry_(geometry),
        type_(type),
        last_(last_level(geometry, type)),
        wants_solids_(wants_solids) {}

  CheckedPrimitive run() && {
    count();
    take({geometry_.given().errors, geometry_.given().errors.empty()});
    if (sound_) find_empty_parts();
    run(Level::polygon, &PrimitiveChecker::check_each_polygon);
    run(Level::shell, &PrimitiveChecker::check_each_shell);
    run(Level::solid, &PrimitiveChecker::check_each_solid);
    run(Level::composite, &PrimitiveChecker::check_each_composite);
    if (!goes_on() || !wants_solids_) result_.solids = {};
    return std::move(result_);
  }

 private:
  void run(Level level, void (PrimitiveChecker::*check)()) {
    if (level > last_) return;
    is_complete_ = goes_on();
    if (goes_on()) (this->*check)();
    if (!is_complete_) result_.verdict.not_reached.push_back(level);
  }

  [[nodiscard]] bool goes_on() const { return sound_ || (context_.settings.all_faults && !geometry_.shells().empty()); }

  void count() {
    PrimitiveVerdict& verdict = result_.verdict;
    for (const Solid& solid : geometry_.given().solids) {
      if (has_member_solids(type_)) verdict.solids.push_back({.id = solid.id});
    }
    for (const PreparedShell& shell : geometry_.shells()) {
      add_counts(shell, is_volume(type_) ? 1 : 0, shell.faces().count, 0);
    }
  }

  void add_counts(const PreparedShell& shell, uint64_t shells, uint64_t faces, uint64_t vertices) {
    const auto add = [&](auto& counted) {
      counted.shells += shells;
      counted.faces += faces;
      counted.vertices += vertices;
    };
    add(result_.verdict);
    if (has_member_solids(type_)) add(result_.verdict.solids[shell.solid()]);
  }

  void find_empty_parts() {
    const auto empty = [&](const Place& place) {
      Errors errors{{.code = Code::empty_primitive, .place = place}};
      take({std::move(errors), false});
    };
    if (geometry_.solid_count() == 0 || std::ranges::count(geometry_.given().composites, 0U, &Range<Index>::count) > 0)
      empty({});
    for (int solid = 0; solid < geometry_.solid_count(); ++solid) {
      if (geometry_.shells_of(solid).empty()) empty(geometry_.place(solid));
      for (const PreparedShell& shell : geometry_.shells_of(solid)) {
        if (shell.faces().count == 0) empty(shell.place());
      }
    }
  }

  void check_each_polygon() {
    for (const PreparedShell& shell : geometry_.shells()) {
      context_.deadline.check();
      Findings findings = check_polygons(context_, shell);
      shells_.emplace_back(shell, findings);
      take(std::move(findings), &shell);
      add_counts(shell, 0, 0, shell.vertices().size());
    }
  }

  void check_each_shell() {
    for (const PreparedShell& shell : geometry_.shells()) {
      context_.deadline.check();
      if (shell.faces().count > 0) take(check_shell(context_, shell, is_volume(type_), known_of(shell)), &shell);
    }
  }

  CheckedShell& known_of(const PreparedShell& shell) { return shells_[&shell - geometry_.shells().data()]; }

  void check_each_solid() {
    for (int solid = 0; solid < geometry_.solid_count(); ++solid) {
      context_.deadline.check();
      check_one_solid(solid);
    }
  }

  /// With --all_faults, of those shells that are closed or can be mended. An empty cavity is as good as none.
  void check_one_solid(int solid) {
    std::vector<ClosedShell> closed;
    Warps warps;
    bool are_sound = true;
    bool are_all_there = true;
    for (const PreparedShell& shell : geometry_.shells_of(solid)) {
      if (shell.faces().count == 0) continue;
      const CheckedShell& known = known_of(shell);
      if (known.sound) closed.push_back({shell, known.warps});
      if (known.mended) closed.push_back({shell, known.warps, &known.mended->mesh, known.mended->has_direction});
      are_sound &= known.sound;
      are_all_there &= known.sound || known.mended;
      warps.insert(warps.end(), known.warps.begin(), known.warps.end());
    }
    const bool has_outer_shell = !closed.empty() && closed[0].prepared.number() == 0;
    is_complete_ &= has_outer_shell && are_all_there;
    if (!has_outer_shell) return;
    CheckedSolid checked =
        check_solid(context_, closed, are_sound, are_all_there && (wants_solids_ || last_ == Level::composite));
    take(std::move(checked.findings));
    if (!checked.solid) return;
    result_.solids.solids.emplace_back(*std::move(checked.solid));
    result_.solids.origins.push_back({.place = geometry_.place(solid), .warps = std::move(warps)});
  }

  void check_each_composite() {
    // Two solids of a composite within a composite are compared in both.
    std::set<std::tuple<Code, int, int>> seen;
    const auto is_known = [&](const Error& error) {
      return !seen.emplace(error.code, error.place.solid.index, error.other ? error.other->solid.index : -1).second;
    };
    const bool are_sound = sound_;
    for (const Range<Index>& members : geometry_.composites()) {
      Findings findings = check_composite(context_, result_.solids, members, are_sound);
      std::erase_if(findings.errors, is_known);
      take(std::move(findings));
    }
  }

  /// `shell` is that of the faces that the errors name.
  void take(Findings findings, const PreparedShell* shell = nullptr) {
    sound_ &= findings.sound;
    is_complete_ &= findings.is_complete;
    context_.keep_wanted(findings.errors);
    for (Error& error : findings.errors) {
      if (shell != nullptr && error.place.face) error.offset = shell->given(FaceIndex(error.place.face.index)).offset;
      if (error.offset == no_offset) error.offset = geometry_.given().offset;
      result_.verdict.errors.push_back(std::move(error));
    }
  }

  const Context& context_;
  const PreparedGeometry& geometry_;
  PrimitiveType type_;
  Level last_;
  bool wants_solids_;
  bool sound_ = true;
  bool is_complete_ = true;  ///< of the level that is running
  std::vector<CheckedShell> shells_;
  CheckedPrimitive result_;
};

}  // namespace

CheckedPrimitive check_primitive(const Context& context, const PreparedGeometry& geometry, PrimitiveType type,
                                 bool wants_solids) {
  REQUIRE(&context.frame == &geometry.owner().frame);
  return PrimitiveChecker(context, geometry, type, wants_solids).run();
}

}  // namespace v3d
