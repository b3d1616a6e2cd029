#include <algorithm>
#include <set>

#include "read/json/cityjson.h"
#include "read/json/cityjson_families.h"
#include "rewrite/cityjson/extents.h"
#include "rewrite/cityjson/object_text.h"
#include "rewrite/cityjson/patched_document.h"
#include "rewrite/editor.h"

namespace v3d {
namespace {

/// What editing needs to know of the document, or of one line of a sequence.
struct Surroundings {
  explicit Surroundings(const JsonIndex& index)
      : lists(index.text, index.members), texture_vertices(index.text, lists[SharedList::texture_vertices]) {
    std::vector<bool> is_met(index.objects.size());
    for (const Family& family : families_of(index.objects)) {
      for (const Index object : family.objects) {
        if (is_met[object]) shared_objects.insert(index.objects[object].extent.begin);
        is_met[object] = true;
      }
    }
  }

  DocumentLists lists;
  TextureVertices texture_vertices;
  std::set<Offset> shared_objects;  ///< that belong to several features
};

std::vector<Extent> geometries_of(std::string_view text, const Feature& feature) {
  std::vector<Extent> geometries;
  std::vector<Extent> of_object;
  Index object = no_index;
  for (const Primitive& primitive : feature.primitives) {
    if (std::exchange(object, primitive.object) != object)
      of_object = elements_of(text, member_of(text, feature.extents[object], "geometry"));
    geometries.push_back(of_object.at(primitive.position));
  }
  return geometries;
}

class CityJsonEditor final : public Editor {
 public:
  CityJsonEditor(const Source& source, const JsonIndex& root)
      : Editor(Capacity{}),
        source_(source),
        text_(source.text()),
        root_end_(root.extent.end),
        version_(root.string("version")),
        root_(root),
        lines_(root) {
    version_.erase(0, version_.find_last_of('/') + 1);
    note_ids(root);
  }

  [[nodiscard]] Patch patch_for(const Feature& feature, const RepairedGeometry& geometry) const override {
    JsonPatch patch;
    NewEntries entries(patch);
    if (feature.extents.empty()) {
      const Extent old = JsonCursor(text_, feature.primitives[0].offset).skip();
      const RepairedPrimitive& repaired = geometry.primitives.at(0);
      if (repaired.solids.empty() || !repaired.new_parts.empty())
        throw_unsupported("a template must stay one geometry", old.begin);
      const PatchSite site{text_, feature, {old}, SharedList::template_vertices, root_.texture_vertices, entries};
      patch.replacements.push_back({old, repaired_geometry(site, repaired)});
      return packed(patch);
    }

    std::optional<Surroundings> line;
    if (feature.extents.size() > feature.objects.size()) {
      patch.line = feature.extents.back();
      line.emplace(JsonIndex(text_.substr(0, patch.line.end), patch.line.begin));
    }
    const Surroundings& around = line ? *line : root_;
    patch_objects(
        {text_, feature, geometries_of(text_, feature), SharedList::vertices, around.texture_vertices, entries},
        geometry, {version_, [&](const std::string& id) { return is_taken(id); }}, patch);
    for (const Replacement& replacement : patch.replacements) {
      if (around.shared_objects.contains(replacement.old.begin))
        throw_unsupported("a City Object that would change also belongs to another feature", replacement.old.begin);
    }
    return packed(patch);
  }

  void write(Output& output, const Patches& patches) const override {
    in_own_encoding(output, source_, [&](Output& plain) {
      write_root(plain, patches);
      if (!JsonCursor(text_, root_end_).at_end()) return write_lines(plain, patches);
      plain << text_.substr(root_end_);
    });
  }

 private:
  void note_ids(const JsonIndex& index) const {
    for (const ObjectEntry& object : index.objects) {
      for (const std::string_view infix : {PartRules::infix, PartRules::installation_infix}) {
        if (object.id.find(infix) != std::string::npos) ids_like_parts_.insert(object.id);
      }
    }
  }

  bool is_taken(const std::string& id) const {
    std::call_once(lines_are_searched_, [&] {
      SequenceLines lines = lines_;
      while (const auto line = lines.next()) {
        note_ids(JsonIndex(text_.substr(0, line->end), line->begin));
        if (is_time_to_release(line->begin, line->end)) source_.release_pages();
      }
    });
    return ids_like_parts_.contains(id);
  }

  void write_root(Output& output, const Patches& patches) const {
    Splices splices;
    Box reach;
    const auto each_of_root = [&](const auto& visit) {
      patches.for_each<JsonPatch>([&](const JsonPatch& patch) {
        reach.add(patch.reach);
        if (patch.line.empty()) visit(patch);
      });
    };
    splice_patches(source_, root_.lists, each_of_root, splices);
    if (const auto metadata = root_.lists.metadata) {
      const JsonIndex members(text_.substr(0, metadata->end), metadata->begin);
      for (const char* key : {"geographicalExtent", "bbox"}) {
        const auto old = members.breaks_off ? std::nullopt : members.find(key);
        if (const auto extent = widened(text_, old, reach); extent && old) splices.add(*old, *extent);
      }
    }
    splices.write(output, source_, {0, root_end_});
  }

  void write_lines(Output& output, const Patches& patches) const {
    Offset at = root_end_;
    std::vector<JsonPatch> of_line;
    const auto finish_line = [&] {
      if (of_line.empty()) return;
      const Extent line = of_line[0].line;
      Splices splices;
      splice_patches(
          source_, {text_, members_of(text_, line)}, [&](const auto& visit) { std::ranges::for_each(of_line, visit); },
          splices);
      splices.write(output, source_, {std::exchange(at, line.end), line.end});
      of_line.clear();
    };
    patches.for_each<JsonPatch>([&](const JsonPatch& patch) {
      if (patch.line.empty()) return;
      if (!of_line.empty() && of_line[0].line != patch.line) finish_line();
      of_line.push_back(patch);
    });
    finish_line();
    copy_text(output, source_, {at, text_.size()});
  }

  const Source& source_;
  std::string_view text_;
  Offset root_end_;
  std::string version_;
  Surroundings root_;
  SequenceLines lines_;
  mutable std::once_flag lines_are_searched_;
  mutable std::set<std::string> ids_like_parts_;
};

}  // namespace

std::unique_ptr<Editor> cityjson_editor(const Format& /*format*/, const Source& source, const Settings& /*settings*/) {
  const JsonIndex root(source.text(), JsonCursor(source.text()).offset());
  root.require_whole();
  return std::make_unique<CityJsonEditor>(source, root);
}

}  // namespace v3d
