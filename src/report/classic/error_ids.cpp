#include "report/classic/classic.h"
#include "report/wording.h"

namespace v3d {
namespace {

/// Of the faults of a shell, the original gives only these a face.
bool names_face(Code code) {
  return level_of(code) == Level::polygon || code == Code::non_manifold_case || code == Code::polygon_wrong_orientation;
}

const PrimitiveVerdict* primitive_at(const Verdict& verdict, const Place& place) {
  const bool has_one = place.primitive >= 0 && place.primitive < std::ssize(verdict.primitives);
  return has_one ? &verdict.primitives[place.primitive] : nullptr;
}

std::string step(std::string_view name, const Ref& ref) {
  return ref ? "|" + std::string(name) + "=" + std::to_string(ref.index) : "";
}

/// Down to the solid, or with `is_of_surface` to the shell.
std::string path_26(FormatKind kind, const Verdict& verdict, const Place& place, bool is_of_surface) {
  const std::string rest = step("solid", place.solid) + (is_of_surface ? step("shell", place.shell) : "");
  const PrimitiveVerdict* primitive = primitive_at(verdict, place);
  // Where it has no path, it has the number of the shell.
  std::string shell = std::to_string(place.solid ? -1 : place.shell.index);
  if (primitive != nullptr && primitive->is_instance) return shell;
  switch (kind) {
    case FormatKind::mesh:
      return "";
    case FormatKind::tu3djson:
      return "feature=" + verdict.id + rest;
    case FormatKind::indoor:
      return is_of_surface ? shell : place.geometry.id;
    case FormatKind::jsonfg:
    case FormatKind::table:
      return shell;
    default:
      return "coid=" + place.object + step("geom", place.geometry) + rest;
  }
}

std::string indoor_id(const Error& error) {
  const std::string& cell = error.place.object;
  if (error.code == Code::dual_vertex_outside_cell) return "CellSpace id=" + cell;
  if (!error.other) return "id=" + cell;
  return error.code == Code::cells_overlap ? error.other->object + "&&" + cell
                                           : "Cells id=" + cell + " & id=" + error.other->object;
}

std::string id_26(FormatKind kind, const Verdict& verdict, const Error& error) {
  const Place& place = error.place;
  const Level level = level_of(error.code);
  if (level <= Level::shell)
    return path_26(kind, verdict, place, true) + "|face=" + (names_face(error.code) ? place.face.label() : "");
  if (level == Level::composite)
    return "Geometry (CompositeSolid) #" +
           path_26(kind, verdict, {.object = place.object, .geometry = place.geometry}, false);
  const PrimitiveVerdict* primitive = primitive_at(verdict, place);
  if (primitive == nullptr || (level != Level::solid && error.code != Code::empty_primitive)) return path_of(error);
  const std::string type(place.solid ? "Solid" : name_of(primitive->type));
  return "Geometry (" + type + ") #" + path_26(kind, verdict, place, false);
}

std::string id_21(FormatKind kind, const Verdict& verdict, const Error& error) {
  const Place& place = error.place;
  const Level level = level_of(error.code);
  // It counts polygons from 1, but not where it finds the fault while it reads them or builds the shell.
  const int first = level == Level::polygon && error.code != Code::ring_not_closed ? 1 : 0;
  if (level <= Level::shell)
    return !names_face(error.code) ? ""
           : place.face.id.empty() ? std::to_string(place.face.index + first)
                                   : place.face.id;
  if (error.code == Code::inner_shell_outside || error.code == Code::wrong_orientation_shell) return "i";
  if (!error.other)
    return level >= Level::parts && level != Level::input && error.code != Code::cityobject_has_no_geometry
               ? last_step_of(error)
               : "";
  const Place& other = *error.other;
  // Where two inner shells meet, it counts only those.
  const int left_out = error.code == Code::intersection_shells && place.shell.index > 0 ? 1 : 0;
  if (level == Level::solid)
    return std::to_string(place.shell.index - left_out) + "--" + std::to_string(other.shell.index - left_out);
  if (level == Level::composite)
    return kind == FormatKind::cityjson ? " and " : place.solid.label() + " and " + other.solid.label();
  const PrimitiveVerdict* one = primitive_at(verdict, place);
  const PrimitiveVerdict* two = primitive_at(verdict, other);
  const bool are_parts = error.code == Code::buildingparts_overlap && one != nullptr && two != nullptr;
  return are_parts ? one->id + " and " + two->id : last_step_of(error);
}

}  // namespace

std::string classic_id(const Results& results, const Verdict& verdict, const Error& error, Release release) {
  if (is_indoor_code(error.code)) return indoor_id(error);
  return (release == Release::v2_1 ? id_21 : id_26)(results.files[verdict.file].format->kind, verdict, error);
}

}  // namespace v3d
