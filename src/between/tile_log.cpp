#include "between/tile_log.h"

#include "model/packing.h"
#include "model/verdict_fields.h"

namespace v3d {

// These lists are version 1 of the format. A change needs a new version, and a way to read this one.

void portable_fields(auto& io, Box& box) { io(box.low, box.high); }
void portable_fields(auto& io, Ref& step) { io(step.index, step.id); }
void portable_fields(auto& io, Warp& warp) { io(warp.box, warp.depth); }
void portable_fields(auto& io, UniqueIds::Use& use) { io(use.id, use.offset, use.line, use.is_only_line); }
void portable_fields(auto& io, Neighbours::Solids& of) { io(of.frame, of.origins, of.solids); }

void portable_fields(auto& io, Frame& frame) {
  io(frame.origin, frame.places, frame.stretch, frame.height_scale, frame.geocentric, frame.swapped);
}

void portable_fields(auto& io, ValidSolids::Origin& origin) {
  Place& place = origin.place;
  io(place.object, place.primitive, place.geometry, place.solid, origin.lod, origin.object, origin.offset,
     origin.warps);
}

void portable_fields(auto& io, TriangulatedSolid& solid) {
  io(solid.vertices, solid.triangles, solid.shell_ends, solid.unbounded, solid.shells_touch, solid.is_rounded);
}

namespace {

constexpr std::string_view log_mark = "val3dity_between";
constexpr int log_version = 1;

/// What the comparison relies on. The checksum has told of any accident before.
bool can_be_compared(const Neighbours::Solids& feature) {
  const Frame& frame = feature.frame;
  const auto is_whole = [](const TriangulatedSolid& solid) {
    const auto is_on_grid = [](const Point& p) {
      return std::ranges::min(p) >= -grid_limit && std::ranges::max(p) <= grid_limit;
    };
    const auto has_vertices = [&](const auto& corners) { return std::ranges::max(corners) < solid.vertices.past(); };
    return std::ranges::all_of(solid.vertices, is_on_grid) && std::ranges::all_of(solid.triangles, has_vertices) &&
           !solid.triangles.empty() && !solid.shell_ends.empty() && std::ranges::is_sorted(solid.shell_ends) &&
           solid.shell_ends.back() == solid.triangles.size();
  };
  return frame.places >= 0 && frame.places <= Frame::finest_places && frame.height_scale > 0 &&
         std::ranges::min(frame.stretch) > 0 && feature.origins.size() == feature.solids.size() &&
         std::ranges::all_of(feature.solids, is_whole);
}

}  // namespace

TileLog::TileLog() { bytes_.append(packed<Packing::portable>(log_mark, log_version)); }

void TileLog::add(int64_t feature, const std::string& id, const Neighbours::Record& solids,
                  std::span<const UniqueIds::Use> ids) {
  if (solids.box.empty() && ids.empty()) return;
  // With a length of their own, so that those far from the edge can be passed over.
  std::string body;
  if (!solids.box.empty()) body = packed<Packing::portable>(Unpacker(solids.bytes).get<Neighbours::Solids>());
  bytes_.append(packed<Packing::portable>(feature, id, ids, solids.box, body));
  box_.add(solids.box);
}

void replay_tile_log(const Bytes& log, const Subject& first, uint64_t count,
                     const std::function<bool(const Box&)>& is_near, Neighbours& neighbours, UniqueIds& ids) {
  BasicUnpacker<Packing::portable> read(log.view());
  std::string_view mark;
  int version = 0;
  read(mark, version);
  if (mark != log_mark) refuse_packed_bytes(Packing::portable);
  if (version > log_version) throw std::runtime_error("it is from a newer release");
  std::vector<UniqueIds::Use> uses;
  while (!read.rest().empty()) {
    const size_t left = read.rest().size();
    int64_t feature = 0;
    std::string id;
    Box box;
    std::string_view body;
    read(feature, id, uses, box, body);
    if (feature < -1 || feature >= static_cast<int64_t>(count)) refuse_packed_bytes(Packing::portable);
    const Subject subject{first.file, feature < 0 ? -1 : first.feature + feature};
    ids.add(subject, uses);
    if (!body.empty() && is_near(box)) {
      const auto solids = BasicUnpacker<Packing::portable>(body).get<Neighbours::Solids>();
      if (!can_be_compared(solids)) refuse_packed_bytes(Packing::portable);
      neighbours.add(subject, id, {box, packed(solids)});
    }
    if (is_time_to_release(left, read.rest().size())) log.release_pages();
  }
}

}  // namespace v3d
