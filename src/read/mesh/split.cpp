#include "read/mesh/split.h"

#include <fmt/format.h>

#include <map>

#include "model/repair_scope.h"
#include "read/mesh/pieces.h"

namespace v3d {
namespace {

struct MeshPart {
  std::string id;
  std::vector<PolygonIndex> polygons;
};

/// Faces without a group keep the name of their object.
std::vector<MeshPart> groups_in(const Feature& whole, const GroupOfPolygon& group_of) {
  std::vector<MeshPart> parts;
  std::map<std::string, size_t> positions;
  for (const PolygonIndex polygon : whole.polygons.indices()) {
    const auto [known, is_new] = positions.try_emplace(group_of(whole, polygon), parts.size());
    if (is_new) parts.push_back({known->first.empty() ? whole.id : known->first, {}});
    parts[known->second].polygons.push_back(polygon);
  }
  return parts;
}

std::vector<MeshPart> pieces_in(const Feature& whole, const Settings& settings) {
  std::vector<MeshPart> parts;
  for (std::vector<PolygonIndex>& polygons : connected_pieces(whole, settings.snap_tol))
    parts.push_back({whole.id.empty() ? "" : whole.id + "-" + std::to_string(parts.size()), std::move(polygons)});
  if (parts.size() == 1) parts[0].id = whole.id;
  return parts;
}

Feature feature_of_part(const Feature& whole, const MeshPart& part, const Settings& settings) {
  const Provenance& known = provenance_of(whole);
  return mesh_feature(part.id, whole.primitives[0].offset, settings, {}, [&](FeatureBuilder& builder) {
    std::map<PointIndex, PointIndex> points;
    for (const PolygonIndex polygon : part.polygons) {
      for (const RingIndex ring : whole.polygons[polygon].rings) {
        for (const PointIndex old : whole.ring(ring)) {
          const auto [point, is_new] = points.try_emplace(old);
          if (is_new) point->second = builder.add_point(known.points[old].numbers);
          if (is_new && builder.traces()) builder.provenance().points[point->second] = known.points[old];
          builder.add_corner(point->second);
        }
        builder.end_ring();
        if (builder.traces()) builder.last_ring() = known.rings[ring];
      }
      builder.end_polygon(whole.polygons[polygon].offset);
      if (!builder.traces()) continue;
      builder.last_polygon() = known.polygons[polygon];
      builder.last_polygon().in_whole = polygon;
    }
    if (part.polygons[0] != PolygonIndex(0)) return;
    builder.feature().not_validated = whole.not_validated;
    builder.feature().notes = whole.notes;
  });
}

class MeshSplitter {
 public:
  MeshSplitter(const Format& format, Probe& document, const Settings& settings, GroupOfPolygon group_of)
      : source_(document.source()), settings_(settings), of_whole_(settings), group_of_(std::move(group_of)) {
    of_whole_.keeps_provenance = true;
    of_whole_.winding = Winding::automatic;
    reader_ = format.reader(format, document, of_whole_);
  }

  std::optional<ReadTask> next() {
    if (next_part_ == parts_.size()) {
      std::optional<ReadTask> task = reader_.next();
      if (!task) return std::nullopt;
      whole_ = std::make_shared<const Feature>(std::move(task->read().at(0)));
      // Not the task itself, which refers to settings that end with this splitter.
      if (whole_->polygons.empty() || whole_->id.ends_with(loose_object_suffix))
        return ReadTask{[whole = whole_] { return only(*whole); }, task->size};
      parts_ = settings_.split == Split::groups ? groups_in(*whole_, group_of_) : pieces_in(*whole_, settings_);
      next_part_ = 0;
      size_of_polygon_ = task->size / whole_->polygons.size();
    }
    const size_t size = size_of_polygon_ * parts_[next_part_].polygons.size();
    return ReadTask{[whole = whole_, part = std::move(parts_[next_part_++]), &settings = settings_] {
                      return only(feature_of_part(*whole, part, settings));
                    },
                    size};
  }

 private:
  SourcePtr source_;
  const Settings& settings_;
  Settings of_whole_;
  GroupOfPolygon group_of_;
  Reader reader_;
  std::shared_ptr<const Feature> whole_;
  std::vector<MeshPart> parts_;
  size_t next_part_ = 0;
  size_t size_of_polygon_ = 0;
};

}  // namespace

Reader open_split_mesh(const Format& format, Probe& document, const Settings& settings) {
  const bool wants_groups = settings.split == Split::groups;
  const GroupOfPolygon group_of =
      wants_groups && format.groups != nullptr ? format.groups(*document.source()) : nullptr;
  if (wants_groups && !group_of) {
    Reader reader = format.reader(format, document, settings);
    reader.notes.push_back(
        fmt::format("--split groups was ignored for {}, which has none. Try --split pieces.", format.name));
    return reader;
  }
  const auto splitter = std::make_shared<MeshSplitter>(format, document, settings, group_of);
  return {[splitter] { return splitter->next(); }};
}

}  // namespace v3d
