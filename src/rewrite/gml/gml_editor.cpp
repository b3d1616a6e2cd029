#include <algorithm>
#include <mutex>

#include "model/packing.h"
#include "read/reader.h"
#include "rewrite/editor.h"
#include "rewrite/gml/appearances.h"
#include "rewrite/gml/assembly.h"
#include "rewrite/gml/boundaries.h"
#include "rewrite/gml/plan.h"
#include "rewrite/gml/primitives.h"
#include "rewrite/rewrite.h"

namespace v3d::gml {
namespace {

/// A place in the feature's or template's own text that is no other's.
Offset anchor_of(const Feature& feature) {
  if (feature.extents.empty()) return feature.primitives[0].offset;
  const Extent own = feature.extents[0];
  const auto is_own = [&](const Primitive& one) { return one.offset >= own.begin && one.offset < own.end; };
  const auto primitive = std::ranges::find_if(feature.primitives, is_own);
  return primitive == feature.primitives.end() ? own.begin : primitive->offset + 1;
}

void for_each_replacement(const Patches& next, const std::function<void(size_t, const Replacement&)>& visit) {
  for (size_t number = 0; const std::optional<Patch> patch = next(); ++number) {
    for (const Replacement& replacement : Unpacker(*patch).get<std::vector<Replacement>>()) visit(number, replacement);
  }
}

/// Those that change what an earlier one has, as where two features have the same ids. Half a patch would do harm.
std::set<size_t> clashing_patches(const Patches& patches) {
  std::deque<std::tuple<Offset, Offset, size_t>> places;
  for_each_replacement(
      patches, [&](size_t patch, const Replacement& one) { places.emplace_back(one.old.begin, one.old.end, patch); });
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
  explicit GmlEditor(const Source& source) : source_(source), library_(SourcePtr(SourcePtr(), &source)) {}

  [[nodiscard]] Capacity capacity() const override {
    return {.parts = source_.text().substr(0, head_size).find("/citygml/") != std::string_view::npos};
  }

  [[nodiscard]] bool has_appearance(const Feature& feature, PolygonIndex polygon) const override {
    const Polygon& given = feature.polygons[polygon];
    return index().is_targeted(feature.id_of(given)) ||
           (given.rings.count > 0 && index().is_targeted(provenance_of(feature).rings[given.rings.first].id));
  }

  [[nodiscard]] Patch patch_for(const Feature& feature, const RepairedGeometry& geometry) const override {
    Workspace workspace(library_, index(), anchor_of(feature));
    Shapes shapes(workspace);
    std::vector<Root> roots = plan(workspace, shapes, feature, geometry);
    const Placement placement =
        place_shapes(workspace, shapes, roots, is_template(feature) ? anchor_of(feature) : no_offset);
    assemble(workspace, placement, roots);
    drop_empty_boundaries(workspace);
    std::vector<Replacement> splices;
    carry_over_appearances(workspace, placement, keep_linked_elements(workspace, placement), splices);
    add_differences(workspace.frame(), splices);
    return packed(splices);
  }

  void write(Output& output, const std::function<Patches()>& from_start) const override {
    const std::set<size_t> clashing = clashing_patches(from_start());
    Splices splices;
    for_each_replacement(from_start(), [&](size_t patch, const Replacement& replacement) {
      if (!clashing.contains(patch)) splices.add(replacement.old, replacement.text);
    });
    in_own_encoding(output, source_, [&](Output& plain) { splices.write(plain, source_, {0, source_.text().size()}); });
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
