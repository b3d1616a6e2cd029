#include "repair/faults.h"

namespace v3d::repair {

std::map<FaceIndex, Code> faces_named(const MeshFaults& faults) {
  std::map<FaceIndex, Code> named;
  for (const MeshFault& fault : faults) {
    if (fault.face) named.emplace(fault.face, fault.code);
    if (fault.other) named.emplace(fault.other, fault.code);
  }
  return named;
}

MeshFaults FaultFinder::check(const FaceList& faces, PrimitiveType type) const {
  const auto face_at = [&](const Place& place) { return place.face ? faces[place.face.index] : FaceIndex(); };
  const std::vector<const Face*> given = transformed(faces, [&](FaceIndex face) { return &mesh_[face]; });
  MeshFaults faults;
  for (const Error& error : context_.faults(given, type))
    faults.push_back({error.code, face_at(error.place), error.other ? face_at(*error.other) : FaceIndex()});
  return faults;
}

std::optional<Code> FaultFinder::fault_of_edges() const {
  if (type_ == PrimitiveType::multi_surface) return std::nullopt;
  if (mesh_.has_non_manifold_edge()) return Code::non_manifold_case;
  if (mesh_.has_misoriented_edge()) return Code::polygon_wrong_orientation;
  if (!mesh_.has_open_edge() || !is_volume(type_)) return std::nullopt;
  return mesh_.components().size() > 1 ? Code::multiple_connected_components : Code::shell_not_closed;
}

MeshFaults FaultFinder::find() {
  std::erase_if(of_polygons_, [&](const MeshFault& fault) { return !mesh_.has(fault.face); });
  FaceList fresh;
  for (; unchecked_ < mesh_.past_faces(); ++unchecked_) {
    if (mesh_.has(unchecked_)) fresh.push_back(unchecked_);
  }
  // Which faults of edges an ignored code lets pass is for the checks to say.
  const std::optional<Code> of_edges = context_.settings.ignore.empty() ? fault_of_edges() : std::nullopt;
  // The check of the whole starts with the polygons, so it can stand for that of the new ones.
  const bool checks_whole = !of_edges && of_polygons_.empty() && type_ != PrimitiveType::multi_surface;
  if (checks_whole) {
    MeshFaults found = check(mesh_.faces(), type_);
    if (found.empty() || level_of(found[0].code) != Level::polygon) return found;
    return of_polygons_ = std::move(found);
  }
  if (!fresh.empty()) append(of_polygons_, check(fresh, PrimitiveType::multi_surface));
  return of_polygons_.empty() && of_edges ? MeshFaults{{*of_edges}} : of_polygons_;
}

}  // namespace v3d::repair
