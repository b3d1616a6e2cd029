#include "check/primitive.h"

#include "check/composite.h"
#include "check/shell.h"
#include "check/solid.h"
#include "check/surface.h"

namespace v3d {
namespace {

Level last_level(PrimitiveType type) {
  switch (type) {
    case PrimitiveType::multi_surface:
      return Level::polygon;
    case PrimitiveType::composite_surface:
      return Level::shell;
    case PrimitiveType::composite_solid:
      return Level::composite;
    default:
      return Level::solid;
  }
}

class PrimitiveChecker {
 public:
  PrimitiveChecker(const Context& context, const Feature& feature, const Primitive& primitive, PrimitiveType type)
      : context_(context),
        feature_(feature),
        primitive_(primitive),
        type_(type),
        meshes_(primitive.solids.size()),
        edges_(meshes_.size()) {}

  CheckedPrimitive run(bool wants_solids) && {
    const Level last = last_level(type_);
    result_.verdict.type = type_;
    count();
    take({primitive_.errors, primitive_.errors.empty()}, -1, -1);
    if (sound_) find_empty_parts();
    for (const Level level : {Level::polygon, Level::shell, Level::solid, Level::composite}) {
      if (level > last) break;
      if (sound_) {
        run_level(level, wants_solids || last == Level::composite);
      } else {
        result_.verdict.not_reached.push_back(level);
      }
    }
    if (!sound_ || !result_.verdict.valid() || !wants_solids) result_.solids.clear();
    return std::move(result_);
  }

 private:
  void run_level(Level level, bool wants_solids) {
    if (level == Level::composite) return take({check_composite(context_, result_.solids)}, -1, -1);
    for (int solid = 0; solid < static_cast<int>(meshes_.size()); ++solid) {
      context_.deadline.check();
      if (level == Level::solid) {
        TriangulatedSolid body;
        take(check_solid(context_, meshes_[solid], wants_solids ? &body : nullptr), solid, -1);
        if (wants_solids) result_.solids.emplace_back(std::move(body));
        continue;
      }
      for (int shell = 0; shell < static_cast<int>(primitive_.solids[solid].shells.size()); ++shell) {
        take(level == Level::polygon
                 ? polygons_of(solid, shell)
                 : check_shell(context_, meshes_[solid][shell], std::move(edges_[solid][shell]), is_volume(type_)),
             solid, shell);
      }
    }
  }

  void count() {
    PrimitiveVerdict& verdict = result_.verdict;
    for (const Solid& solid : primitive_.solids) {
      PrimitiveVerdict::Member member{.id = solid.id, .shells = is_volume(type_) ? solid.shells.size() : 0};
      for (const Shell& shell : solid.shells) member.faces += shell.polygons.count;
      verdict.shells += member.shells;
      verdict.faces += member.faces;
      if (has_member_solids(type_)) verdict.solids.push_back(std::move(member));
    }
  }

  void find_empty_parts() {
    const auto empty = [&](int solid, int shell) { take({{{.code = Code::empty_primitive}}, false}, solid, shell); };
    if (primitive_.solids.empty()) empty(-1, -1);
    for (int solid = 0; solid < static_cast<int>(primitive_.solids.size()); ++solid) {
      const std::vector<Shell>& shells = primitive_.solids[solid].shells;
      if (shells.empty()) empty(solid, -1);
      for (int shell = 0; shell < static_cast<int>(shells.size()); ++shell) {
        if (shells[shell].polygons.count == 0) empty(solid, shell);
      }
    }
  }

  Findings polygons_of(int solid, int shell) {
    Surface surface = check_polygons(context_, feature_, primitive_.solids[solid].shells[shell],
                                     type_ != PrimitiveType::multi_surface);
    result_.verdict.vertices += surface.mesh.vertices.size();
    if (has_member_solids(type_)) result_.verdict.solids[solid].vertices += surface.mesh.vertices.size();
    meshes_[solid].push_back(std::move(surface.mesh));
    edges_[solid].push_back(std::move(surface.edges));
    const bool sound = surface.errors.empty();
    return {std::move(surface.errors), sound};
  }

  void take(Findings findings, int solid, int shell) {
    sound_ &= findings.sound;
    context_.keep_wanted(findings.errors);
    for (Error& error : findings.errors) {
      if (error.other) complete(*error.other, solid, shell);
      const Offset offset = complete(error.place, solid, shell);
      if (error.offset == no_offset) error.offset = offset;
      result_.verdict.errors.push_back(std::move(error));
    }
  }

  /// Fills in the steps and ids that a level does not know. Returns where the input has the place.
  Offset complete(Place& place, int solid, int shell) const {
    if (place.solid) solid = place.solid.index;
    if (place.shell) shell = place.shell.index;
    if (solid < 0) return primitive_.offset;
    if (has_member_solids(type_)) place.solid = {solid, primitive_.solids[solid].id};
    if (shell < 0) return primitive_.offset;
    const Shell& item = primitive_.solids[solid].shells[shell];
    place.shell = is_volume(primitive_.type) ? Ref{shell, item.id} : Ref{};
    if (!place.face) return primitive_.offset;
    const Polygon& polygon = feature_.polygons[item.polygons.first + place.face.index];
    place.face.id = feature_.id_of(polygon);
    return polygon.offset == no_offset ? primitive_.offset : polygon.offset;
  }

  const Context& context_;
  const Feature& feature_;
  const Primitive& primitive_;
  PrimitiveType type_;
  std::vector<std::vector<Mesh>> meshes_;
  std::vector<std::vector<Edges>> edges_;
  bool sound_ = true;
  CheckedPrimitive result_;
};

}  // namespace

CheckedPrimitive check_primitive(const Context& context, const Feature& feature, const Primitive& primitive,
                                 PrimitiveType type, bool wants_solids) {
  return PrimitiveChecker(context, feature, primitive, type).run(wants_solids);
}

}  // namespace v3d
