#include <algorithm>
#include <mutex>

#include "read/reader.h"
#include "rewrite/editor.h"
#include "rewrite/gml/primitives.h"
#include "rewrite/gml/stages.h"

namespace v3d::gml {
namespace {

/// What a Patch of GML holds.
using GmlPatch = std::vector<Replacement>;

/// A place in the feature's or template's own text that is no other's.
Offset anchor_of(const Feature& feature) {
  if (feature.extents.empty()) return feature.primitives[0].offset;
  const Extent own = feature.extents[0];
  const auto is_own = [&](const Primitive& one) { return one.offset >= own.begin && one.offset < own.end; };
  const auto primitive = std::ranges::find_if(feature.primitives, is_own);
  return primitive == feature.primitives.end() ? own.begin : primitive->offset + 1;
}

/// Those that change what an earlier one has, as where two features have the same ids. Half a patch would do harm.
std::set<size_t> clashing_patches(const Patches& patches) {
  std::deque<std::tuple<Offset, Offset, size_t>> places;
  for (size_t patch = 0; patch < patches.count; ++patch) {
    for (const Replacement& one : patches.get<GmlPatch>(patch)) places.emplace_back(one.old.begin, one.old.end, patch);
  }
  std::ranges::sort(places);
  std::set<size_t> clashing;
  Offset taken = 0;
  size_t taker = 0;
  for (const auto& [begin, end, patch] : places) {
    if (begin < taken && !clashing.contains(taker) && !clashing.contains(patch))
      clashing.insert(std::max(patch, taker));
    if (!clashing.contains(patch)) std::tie(taken, taker) = std::pair(end, patch);
  }
  return clashing;
}

class GmlEditor : public Editor {
 public:
  // The library wants to share the source, which outlives it.
  explicit GmlEditor(const Source& source)
      : Editor({.parts = source.text().substr(0, head_size).find("/citygml/") != std::string_view::npos}),
        source_(source),
        library_(SourcePtr(SourcePtr(), &source)) {}

  [[nodiscard]] bool has_appearance(const Feature& feature, PolygonIndex polygon) const override {
    const Polygon& given = feature.polygons[polygon];
    return index().is_targeted(feature.id_of(given)) ||
           (given.rings.count > 0 && index().is_targeted(provenance_of(feature).rings[given.rings.first].id));
  }

  [[nodiscard]] Patch patch_for(const Feature& feature, const RepairedGeometry& geometry) const override {
    Workspace workspace(library_, index(), anchor_of(feature));
    PlannedShapes shapes(workspace);
    std::vector<Root> roots = plan(workspace, shapes, feature, geometry);
    const Placement placement =
        place_shapes(workspace, shapes, roots, is_template(feature) ? anchor_of(feature) : no_offset);
    assemble(workspace, placement, roots);
    drop_empty_boundaries(workspace);
    GmlPatch splices;
    carry_over_appearances(workspace, placement, keep_linked_elements(workspace, placement), splices);
    add_differences(workspace.frame(), splices);
    return packed(splices);
  }

  void write(Output& output, const Patches& patches) const override {
    const std::set<size_t> clashing = clashing_patches(patches);
    Splices splices;
    for (size_t patch = 0; patch < patches.count; ++patch) {
      if (clashing.contains(patch)) continue;
      for (const Replacement& one : patches.get<GmlPatch>(patch)) splices.add(one.old, one.text);
    }
    splices.write_document(output, source_);
  }

 private:
  [[nodiscard]] const DocumentIndex& index() const {
    std::call_once(indexed_, [this] { index_ = std::make_unique<const DocumentIndex>(source_); });
    return *index_;
  }

  const Source& source_;
  mutable GmlLibrary library_;
  mutable std::once_flag indexed_;
  mutable std::unique_ptr<const DocumentIndex> index_;
};

}  // namespace
}  // namespace v3d::gml

std::unique_ptr<v3d::Editor> v3d::gml_editor(const Format& /*format*/, const Source& source,
                                             const Settings& /*settings*/) {
  return std::make_unique<gml::GmlEditor>(source);
}
