#include "run/off_files.h"

#include <filesystem>

#include "check/surface.h"
#include "report/wording.h"
#include "system/output.h"

namespace v3d {
namespace {

std::string off_text(const Context& context, const Feature& feature, const Shell& shell,
                     const std::function<Vec3(const Point&)>& in_file) {
  Surface surface = triangulate_leniently(context, feature, shell);
  std::vector<Point>& vertices = surface.mesh.vertices;
  std::string faces;
  size_t face_count = surface.mesh.triangles.size();
  for (const Triangle& triangle : surface.mesh.triangles) {
    faces += "3";
    for (const VertexIndex corner : triangle.corners) faces += " " + std::to_string(corner.number());
    faces += "\n";
  }
  for (const Error& error : surface.errors) {
    const auto rings = feature.polygons[shell.polygons.first + error.place.face.index].rings;
    if (rings.count == 0) continue;
    auto ring = feature.ring(rings.first);
    if (feature.rings_repeat_first && ring.size() > 1 && feature.points[ring.front()] == feature.points[ring.back()])
      ring = ring.first(ring.size() - 1);
    faces += std::to_string(ring.size());
    for (const PointIndex corner : ring) {
      faces += " " + std::to_string(vertices.size());
      vertices.push_back(feature.points[corner]);
    }
    faces += "\n";
    ++face_count;
  }
  std::string text = "OFF\n" + std::to_string(vertices.size()) + " " + std::to_string(face_count) + " 0\n";
  for (const Point& vertex : vertices) {
    const Vec3 p = in_file(vertex);
    text += exact_text(p[0]) + " " + exact_text(p[1]) + " " + exact_text(p[2]) + "\n";
  }
  return text + faces;
}

}  // namespace

std::vector<OffFile> off_files_of(const Context& context, const Feature& feature) {
  std::vector<OffFile> files;
  for (size_t index = 0; index < feature.primitives.size(); ++index) {
    const std::optional<Instance>& instance = feature.primitives[index].instance;
    const Feature& owner = instance ? *instance->prototype : feature;
    const Primitive& primitive = owner.primitives[instance ? 0 : index];
    const auto in_file = [&](const Point& p) {
      return feature.frame.to_file(instance ? placed(feature, *instance, to_vec(p)) : to_vec(p));
    };
    for (size_t solid = 0; solid < primitive.solids.size(); ++solid) {
      const std::vector<Shell>& shells = primitive.solids[solid].shells;
      for (size_t shell = 0; shell < shells.size(); ++shell) {
        if (shells[shell].polygons.count == 0) continue;
        files.push_back({"." + std::to_string(index) +
                             (has_member_solids(primitive.type) ? "." + std::to_string(solid) : "") +
                             (is_volume(primitive.type) ? "." + std::to_string(shell) : ""),
                         off_text(context, owner, shells[shell], in_file)});
      }
    }
  }
  return files;
}

OffFolder::OffFolder(std::string path) : path_(std::move(path)) { std::filesystem::create_directories(path_); }

void OffFolder::write(const std::string& feature_id, const std::vector<OffFile>& files) {
  for (const OffFile& file : files) {
    std::string name = as_file_name(feature_id) + file.suffix;
    if (taken_.contains(name)) name = as_file_name(feature_id) + "~" + std::to_string(taken_.size()) + file.suffix;
    taken_.insert(name);
    write_file(path_ + "/" + name + ".off", [&](Output& output) { output << file.text; });
  }
}

std::string as_file_name(std::string_view text) {
  constexpr size_t longest = 150;
  std::string name(text.substr(0, longest));
  std::ranges::replace_if(
      name,
      [](unsigned char c) {
        return std::isalnum(c) == 0 && std::string_view("-_.{}").find(static_cast<char>(c)) == std::string_view::npos;
      },
      '_');
  if (name.empty() || name[0] == '.' || name[0] == '-') name.insert(0, "_");
  return name;
}

}  // namespace v3d
