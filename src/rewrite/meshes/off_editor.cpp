#include <map>

#include "model/packing.h"
#include "read/mesh/mesh_formats.h"
#include "read/words.h"
#include "rewrite/meshes/mesh_text.h"
#include "rewrite/rewrite.h"
#include "rewrite/splices.h"

namespace v3d {
namespace {

/// The file is one feature, so its patch can number the new vertices itself.
class OffPatcher {
 public:
  OffPatcher(std::string_view text, const Feature& feature, const Provenance& known)
      : text_(text), line_end_(line_end_in(text)), feature_(feature), known_(known), counts_(off_counts(text)) {
    vertex_count_ = parse_integer(Words(counts_).word()).value_or(0);
  }

  std::vector<Replacement> replacements(const MendedFaces& faces) {
    std::vector<Replacement> all;
    size_t face_count = faces.fillings.size();
    for (const PolygonIndex polygon : faces.old) {
      face_count += faces.pieces[polygon].size();
      if (faces.keeps(polygon)) continue;
      const Extent old = statement_of(polygon);
      Replacement& lines = all.emplace_back(Replacement{line_around(text_, old)});
      std::string_view comment = comment_after(text_, old);
      for (const MendedPolygon* piece : faces.pieces[polygon])
        lines.text.append(face(*piece, polygon)).append(std::exchange(comment, {})).append(line_end_);
    }

    // Readers expect a colour on all faces or none, so a filling has that of the last.
    const PolygonIndex last = faces.old[faces.old.count - 1];
    const Offset end = line_around(text_, statement_of(last)).end;
    Replacement& added = all.emplace_back(Replacement{Extent{end, end}});
    if (faces.keeps(last) && !faces.fillings.empty() && text_[end - 1] != '\n' && text_[end - 1] != '\r')
      added.text = line_end_;
    for (const MendedPolygon* filling : faces.fillings) added.text.append(face(*filling, last)).append(line_end_);

    Words words = counts_;
    for (const size_t count : {vertex_count_ + new_vertices_.size(), face_count}) {
      const std::string_view word = words.word();
      if (parse_integer(word) != static_cast<int64_t>(count))
        all.push_back({{words.offset() - word.size(), words.offset()}, std::to_string(count)});
    }
    for (size_t i = 0; i < vertex_count_; ++i) words.next_line();
    const Offset after_vertices = line_around(text_, words.words_left()).end;
    all.push_back({{after_vertices, after_vertices}, vertex_lines_});
    return all;
  }

 private:
  [[nodiscard]] Extent statement_of(PolygonIndex polygon) const {
    const PolygonSource& face = known_.polygons[polygon];
    return {face.text.begin, face.materials.empty() ? face.text.end : face.materials[0].text.end};
  }

  std::string face(const MendedPolygon& polygon, PolygonIndex model) {
    const Extent old = statement_of(model);
    if (polygon.is_kept) return std::string(slice(text_, old));
    const std::vector<MendedCorner>& ring = polygon.rings.at(0);
    std::string line = std::to_string(ring.size());
    for (const MendedCorner& corner : ring) line.append(" ").append(std::to_string(vertex_of(corner, ring)));
    return line.append(slice(text_, {known_.polygons[model].text.end, old.end}));
  }

  uint64_t vertex_of(const MendedCorner& corner, std::span<const MendedCorner> ring) {
    if (const auto old = corner.point ? known_.points[corner.point].vertex : std::nullopt) return *old;
    const auto [entry, is_new] =
        new_vertices_.try_emplace(spelled(corner.numbers), vertex_count_ + new_vertices_.size());
    if (!is_new) return entry->second;
    std::vector<WeightedRow> rows;
    for (const auto& [point, weight] : models_for(corner, ring, feature_)) {
      const PointSource& model = known_.points[known_.points[point].vertex ? point : PointIndex(0)];
      rows.push_back({words_at(text_, model.text.end), weight});
    }
    // Whole numbers are colours from 0 to 255, unless the keyword announces normals or texture coordinates too.
    const std::string_view keyword = first_word();
    const bool has_only_colours = keyword.substr(0, keyword.find("OFF")).find_first_of("SN") == std::string_view::npos;
    vertex_lines_.append(entry->first).append(blend_of(rows, has_only_colours)).append(line_end_);
    return entry->second;
  }

  [[nodiscard]] std::string_view first_word() const {
    Words words(text_);
    words.next_line();
    return words.word();
  }

  std::string_view text_;
  std::string_view line_end_;
  const Feature& feature_;
  const Provenance& known_;
  Words counts_;
  size_t vertex_count_ = 0;
  std::map<std::string, uint64_t> new_vertices_;
  std::string vertex_lines_;
};

class OffEditor final : public Editor {
 public:
  OffEditor(const Source& source, const Settings& settings) : source_(source), capacity_(capacity_of_mesh(settings)) {}

  [[nodiscard]] Capacity capacity() const override { return capacity_; }

  [[nodiscard]] Patch patch_for(const Feature& feature, const Mending& mending) const override {
    return packed(OffPatcher(source_.text(), feature, provenance_of(feature)).replacements({feature, mending}));
  }

  void write(Output& output, const std::function<Patches()>& from_start) const override {
    Splices splices;
    if (const auto patch = from_start()()) {
      for (const Replacement& one : Unpacker(*patch).get<std::vector<Replacement>>()) splices.add(one.old, one.text);
    }
    in_own_encoding(output, source_, [&](Output& plain) { splices.write(plain, source_, {0, source_.text().size()}); });
  }

 private:
  const Source& source_;
  Capacity capacity_;
};

}  // namespace

std::unique_ptr<Editor> off_editor(const Source& source, const Settings& settings) {
  return std::make_unique<OffEditor>(source, settings);
}

}  // namespace v3d
