#include "rewrite/meshes/obj_patch.h"

#include <algorithm>
#include <map>

#include "model/repair_scope.h"

namespace v3d {
namespace {

Vec3 vector_of(const Coordinates& numbers) {
  return {to_double(numbers[0]), to_double(numbers[1]), to_double(numbers[2])};
}

Vec3 area_vector(std::span<const Vec3> ring) {
  Vec3 sum{};
  for (size_t i = 2; i < ring.size(); ++i) sum = sum + cross(ring[i - 1] - ring[0], ring[i] - ring[0]);
  return sum;
}

class ObjPatcher {
 public:
  ObjPatcher(const Feature& feature, const ObjLists& lists, const ObjLayout& layout)
      : feature_(feature), text_(lists.text), lists_(lists), layout_(layout), vertices_(feature.points.size()) {
    for (const CornerIndex corner : layout.corners.indices()) {
      if (ObjEntry& vertex = vertices_[feature.corners[corner]]; !vertex) vertex = layout.corners[corner][obj_vertices];
    }
  }

  ObjPatch patch(const MendedFaces& faces) && {
    for (const PolygonIndex polygon : faces.old) {
      if (faces.keeps(polygon)) continue;
      const Extent old = layout_.faces[polygon].statement;
      MeshReplacement<ObjCorner> lines{line_around(text_, old)};
      for (const RepairedPolygon* piece : faces.pieces[polygon])
        lines.lines.push_back(piece->is_kept ? statement(old) : face(*piece));
      for (ObjLine& line : lines.lines) bring_vertices_before(old.begin, line);
      if (!lines.lines.empty()) lines.lines[0].rest = comment_after(text_, old);
      patch_.replacements.push_back(std::move(lines));
    }
    if (!faces.fillings.empty()) add_fillings(faces);
    if (!faces.loose.empty()) add_loose_object(faces.loose);

    // Negative numbers are not disturbed by what stands before the vertices that they name.
    patch_.room = line_around(text_, layout_.faces.front().statement).begin;
    const std::vector<Offset>& starts = lists_.starts[obj_vertices];
    const auto own = std::ranges::lower_bound(starts, layout_.start);
    if (!layout_.corners.empty() && layout_.corners.front()[obj_vertices].named == ObjNaming::from_face &&
        own != starts.end())
      patch_.room = std::min(patch_.room, *own);
    return std::move(patch_);
  }

 private:
  [[nodiscard]] ObjLine statement(Extent old) const { return {std::string(slice(text_, old))}; }

  /// Where vertices and faces take turns, a piece may get a corner of a later face.
  void bring_vertices_before(Offset place, ObjLine& line) {
    for (ObjCorner& corner : line.corners) {
      ObjEntry& vertex = corner[obj_vertices];
      if (vertex.named == ObjNaming::as_new || lists_.starts[obj_vertices][vertex.position] < place) continue;
      vertex.named = ObjNaming::from_start;
      patch_.vertices_needed = std::max(patch_.vertices_needed, vertex.position + 1);
    }
  }

  [[nodiscard]] bool names_a_semantic(Extent statement) const {
    const auto words = statement.empty() ? std::vector<std::string_view>() : words_at(text_, statement.begin);
    return words.size() == 2 && semantic_named(words[1]) != Semantic::other;
  }

  [[nodiscard]] bool is_textured(Extent material) const {
    return !material.empty() && std::ranges::any_of(layout_.faces, [&](const ObjLayout::FaceText& face) {
      const Range<CornerIndex> corners =
          feature_.corners_of(feature_.polygons[PolygonIndex(&face - layout_.faces.data())].rings);
      return slice(text_, face.material) == slice(text_, material) && corners.count > 0 &&
             layout_.corners[corners.first][obj_textures];
    });
  }

  [[nodiscard]] bool have_all_the_same(Extent ObjLayout::FaceText::*attribute) const {
    return std::ranges::all_of(layout_.faces, [&](const ObjLayout::FaceText& face) {
      return slice(text_, face.*attribute) == slice(text_, layout_.faces.back().*attribute);
    });
  }

  /// They follow the last face, in its group and material. But one that is named as a type of surface gives way to
  /// the filling's type, and a texture or one that not all faces have to none. Both hold for later objects too, and so
  /// are stated again.
  void add_fillings(const MendedFaces& faces) {
    const ObjLayout::FaceText& last = layout_.faces.back();
    const Offset end = line_around(text_, last.statement).end;
    std::vector<ObjLine> lines;
    if (faces.keeps(faces.old[faces.old.count - 1]) && text_[end - 1] != '\n' && text_[end - 1] != '\r')
      lines.emplace_back();
    const bool has_texture = is_textured(last.material);
    const bool group_is_type = names_a_semantic(last.group);
    const bool material_is_type = !has_texture && names_a_semantic(last.material);
    const bool sets_group = group_is_type || !have_all_the_same(&ObjLayout::FaceText::group);
    const bool sets_material = material_is_type || has_texture || !have_all_the_same(&ObjLayout::FaceText::material);
    std::string label;
    for (const RepairedPolygon* filling : faces.fillings) {
      const std::string own(filling->semantic == Semantic::none ? "filling" : name_of(filling->semantic));
      const auto state = [&](const std::string& keyword, bool is_type) {
        if (is_type ? own != label : label.empty()) lines.push_back({keyword + (is_type ? own : "filling")});
      };
      if (sets_group) state("g ", group_is_type);
      if (sets_material) state("usemtl ", material_is_type);
      label = own;
      lines.push_back(face(*filling));
    }
    if (sets_group) lines.push_back(statement(last.group));
    if (sets_material) lines.push_back(statement(last.material));
    patch_.replacements.push_back({{end, end}, std::move(lines)});
  }

  /// It stands at the end of the file, where another group and material hold, so it states those of its faces.
  void add_loose_object(std::span<const RepairedPolygon> polygons) {
    std::vector<ObjLine>& lines = patch_.loose;
    lines.push_back({"o " + feature_.id + (feature_.id.empty() ? "" : "_") + std::string(loose_object_suffix)});
    std::string group;
    std::string material;
    const auto state = [&](std::string& current, Extent own, std::string_view otherwise) {
      const std::string wanted(own.empty() ? otherwise : slice(text_, own));
      if (std::exchange(current, wanted) != wanted) lines.push_back({wanted});
    };
    for (const RepairedPolygon& polygon : polygons) {
      const ObjLayout::FaceText& origin = layout_.faces[polygon.origin];
      state(group, origin.group, "g default");
      state(material, origin.material, lists_.has_materials ? "usemtl filling" : "");
      if (!polygon.is_kept) {
        lines.push_back(face(polygon));
        continue;
      }
      // Its own statement may count backwards from where it stood.
      const auto corners = layout_.corners[feature_.corners_of(feature_.polygons[polygon.origin].rings)];
      lines.push_back({"f", {corners.begin(), corners.end()}});
    }
  }

  ObjLine face(const RepairedPolygon& polygon) {
    const std::vector<RepairedCorner>& ring = polygon.rings.at(0);
    const auto all_have = [&](size_t list) {
      return polygon.origin && std::ranges::all_of(ring, [&](const RepairedCorner& corner) {
               return corner.blend.corners[0] && std::ranges::all_of(corner.blend.corners, [&](CornerIndex old) {
                        return !old || layout_.corners[old][list];
                      });
             });
    };
    const bool has_texture = all_have(obj_textures);
    const bool has_normals = all_have(obj_normals);
    const auto turned = has_normals ? direction_if_turned(polygon) : std::nullopt;
    ObjLine line{"f"};
    for (const RepairedCorner& corner : ring) {
      line.corners.push_back({vertex_of(corner, ring), has_texture ? texture_of(corner.blend) : ObjEntry{},
                              has_normals ? normal_of(corner.blend, turned) : ObjEntry{}});
    }
    return line;
  }

  /// `key` tells it from the others of its list.
  ObjEntry new_entry(size_t list, const std::string& key, const std::string& more = {}) {
    const auto [known, is_new] = positions_[list].try_emplace(key, patch_.entries[list].size());
    if (is_new) patch_.entries[list].push_back(std::string(obj_lists[list]) + key + more);
    return {known->second, ObjNaming::as_new};
  }

  ObjEntry vertex_of(const RepairedCorner& corner, std::span<const RepairedCorner> ring) {
    if (corner.point && vertices_[corner.point]) return vertices_[corner.point];
    std::vector<WeightedRow> colours;
    for (const auto& [point, weight] : models_for(corner, ring, feature_)) {
      if (!vertices_[point]) continue;
      std::vector<std::string_view> words = lists_.words_of(obj_vertices, vertices_[point]);
      words.erase(words.begin(), words.begin() + 3);
      colours.push_back({std::move(words), weight});
    }
    return new_entry(obj_vertices, " " + spelled(corner.numbers), blend_of(colours, false));
  }

  ObjEntry texture_of(const Blend& blend) {
    std::vector<WeightedRow> rows;
    for (size_t i = 0; i < blend.corners.size(); ++i) {
      if (!blend.corners[i]) continue;
      rows.push_back(
          {lists_.words_of(obj_textures, layout_.corners[blend.corners[i]][obj_textures]), blend.weights[i]});
    }
    if (rows.size() == 1) return layout_.corners[blend.corners[0]][obj_textures];
    return new_entry(obj_textures, blend_of(rows, false));
  }

  [[nodiscard]] std::optional<Vec3> direction_if_turned(const RepairedPolygon& polygon) const {
    std::vector<Vec3> old;
    for (const PointIndex point : feature_.ring(feature_.polygons[polygon.origin].rings[0]))
      old.push_back(vector_of(provenance_of(feature_).points[point].numbers));
    std::vector<Vec3> now;
    for (const RepairedCorner& corner : polygon.rings[0]) now.push_back(vector_of(corner.numbers));
    const Vec3 direction = area_vector(now);
    return dot(direction, area_vector(old)) < 0 ? std::optional(direction) : std::nullopt;
  }

  /// That of the nearest old corner. It turns with its face, unless it pointed the new way already.
  ObjEntry normal_of(const Blend& blend, const std::optional<Vec3>& turned) {
    const CornerIndex nearest = blend.corners[std::ranges::max_element(blend.weights) - blend.weights.begin()];
    const ObjEntry old = layout_.corners[nearest ? nearest : blend.corners[0]][obj_normals];
    if (!turned) return old;
    const std::vector<std::string_view> words = lists_.words_of(obj_normals, old);
    Coordinates opposite{};
    for (size_t axis = 0; axis < std::min(words.size(), opposite.size()); ++axis)
      opposite[axis] = parse_decimal(words[axis]).value_or(Decimal{}) * Decimal{-1, 0};
    return dot(vector_of(opposite), *turned) > 0 ? new_entry(obj_normals, " " + spelled(opposite)) : old;
  }

  const Feature& feature_;
  std::string_view text_;
  const ObjLists& lists_;
  const ObjLayout& layout_;
  List<PointIndex, ObjEntry> vertices_;
  std::array<std::map<std::string, uint64_t>, 3> positions_;
  ObjPatch patch_;
};

}  // namespace

Patch obj_patch_for(const Feature& feature, const RepairedGeometry& geometry, const ObjLists& lists,
                    const ObjLayout& layout) {
  return packed(ObjPatcher(feature, lists, layout).patch({feature, geometry}));
}

}  // namespace v3d
