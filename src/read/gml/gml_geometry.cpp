#include "read/gml/gml_geometry.h"

#include <fmt/format.h>

#include "system/encoding.h"

namespace v3d {

template <class Fill>
void GmlGeometry::add_primitive(Primitive start, Fill fill) {
  Feature& feature = builder_.feature();
  const FeatureBuilder::Mark before = builder_.mark();
  met_flat_ = met_polygon_ = false;
  is_lod_0_ = start.lod == "0";
  builder_.add_primitive(std::move(start), [&](Primitive& primitive) {
    solid_ = links_.passes_over_stale_links && is_volume(primitive.type) ? &primitive : nullptr;
    fill(primitive);
    if (met_flat_ && feature.corners.size() > before.corners)
      throw_corrupt("the geometry mixes points of two and of three coordinates");
  });
  solid_ = nullptr;
  const Primitive& added = feature.primitives.back();
  const bool all_used = added.leftover && met_polygon_ && feature.polygons.size() == before.polygons;
  if (!added.errors.empty() || !(met_flat_ || all_used)) return;
  if (met_flat_) builder_.skip(Remark(Topic::skipped_2d, name_of(added.type)));
  // A footprint at LoD 0 is flat by design, and is not the body that the boundary surfaces belong to.
  left_out_flat_body_ |= met_flat_ && added.lod != "0";
  builder_.roll_back(before);
  feature.primitives.pop_back();
}

template <class Visit>
void GmlGeometry::for_each_member(const Element& geometry, Visit visit) {
  for (const Element& property : geometry) {
    if (property.kind == GmlKind::member) {
      if (solid_ != nullptr && is_surface(geometry.kind) && links_.is_stale(property)) {
        ++solid_->stale_links;
        continue;
      }
      links_.for_each_value(property, visit);
    } else if (property.kind != GmlKind::remark && property.name != "appearance") {
      throw_unexpected(property, fmt::format("a member of {}", geometry.name));
    }
  }
}

void GmlGeometry::add(const Element& geometry, const Primitive& start) {
  if (geometry.kind == GmlKind::collection) {
    return for_each_member(geometry, [&](const Element& member) { add(member, start); });
  }
  if (!is_geometry(geometry.kind)) throw_unexpected(geometry, "a geometry");
  const auto type = primitive_type_of(geometry.kind);
  if (!type) return builder_.skip(std::string(geometry.name));
  Primitive primitive = start;
  primitive.type = *type;
  primitive.id = id_of(geometry);
  primitive.offset = geometry.offset;
  add_primitive(std::move(primitive), [&](Primitive& filled) {
    if (is_volume(*type)) return read_solids(geometry, filled, false);
    read_surface(geometry, false);
    filled.solids.push_back({.shells = {builder_.end_shell()}});
  });
}

void GmlGeometry::add_leftovers(std::span<const Boundary> boundaries, const Primitive& start) {
  Primitive primitive = start;
  primitive.leftover = true;
  primitive.offset = boundaries[0].surface->offset;
  add_primitive(std::move(primitive), [&](Primitive& filled) {
    for (const Boundary& boundary : boundaries) {
      leftover_ = &boundary;
      read_surface(*boundary.surface, false);
    }
    filled.solids.push_back({.shells = {builder_.end_shell()}});
  });
  leftover_ = nullptr;
  polygons_indexed_ = std::min(polygons_indexed_, builder_.feature().polygons.past());
}

void GmlGeometry::read_solids(const Element& geometry, Primitive& primitive, bool is_member) {
  std::vector<Solid>& solids = primitive.solids;
  if (geometry.kind == GmlKind::multi_solid || geometry.kind == GmlKind::composite_solid) {
    const bool is_inner_composite = is_member && geometry.kind == GmlKind::composite_solid;
    const size_t number = primitive.composites.size();
    if (is_inner_composite) primitive.composites.push_back({static_cast<Index>(solids.size()), 0});
    for_each_member(geometry, [&](const Element& member) { read_solids(member, primitive, true); });
    if (is_inner_composite)
      primitive.composites[number].count = static_cast<Index>(solids.size()) - primitive.composites[number].first;
    return;
  }
  if (geometry.kind != GmlKind::solid) throw_unexpected(geometry, "a solid");
  Solid solid{.id = id_of(geometry)};
  for (const GmlKind wanted : {GmlKind::exterior, GmlKind::interior}) {
    for (const Element& child : geometry) {
      if (child.kind == wanted) solid.shells.push_back(read_shell(child));
      if (child.kind != GmlKind::exterior && child.kind != GmlKind::interior && child.kind != GmlKind::remark)
        throw_unexpected(child, "a shell");
    }
    if (wanted == GmlKind::interior) break;
    if (solid.shells.size() > 1) throw_corrupt("a Solid has more than one exterior", geometry.offset);
    if (solid.shells.empty()) solid.shells.push_back(builder_.end_shell());
  }
  solids.push_back(std::move(solid));
}

Shell GmlGeometry::read_shell(const Element& boundary) {
  std::string id;
  links_.for_each_value(boundary, [&](const Element& surface) {
    id = id_of(surface);
    read_surface(surface, false);
  });
  return builder_.end_shell(std::move(id));
}

void GmlGeometry::read_surface(const Element& surface, bool reversed) {
  if (surface.kind == GmlKind::polygon) return read_polygon(surface, reversed);
  if (surface.kind == GmlKind::unsupported_surface && points_.is_flat(surface)) {
    met_flat_ = true;
    return;
  }
  if (!is_surface(surface.kind) || surface.kind == GmlKind::unsupported_surface) throw_unexpected(surface, "a surface");
  if (surface.kind == GmlKind::orientable_surface) reversed ^= is_reversed(surface);
  for_each_member(surface, [&](const Element& member) { read_surface(member, reversed); });
}

void GmlGeometry::read_polygon(const Element& polygon, bool reversed) {
  met_polygon_ = true;
  if (leftover_ != nullptr && label_if_used(polygon, reversed, *leftover_)) return;
  size_t rings = 0;
  for (const GmlKind wanted : {GmlKind::exterior, GmlKind::interior}) {
    for (const Element& child : polygon) {
      if (child.kind != GmlKind::exterior && child.kind != GmlKind::interior && child.kind != GmlKind::remark)
        throw_unexpected(child, "a ring");
      if (child.kind != wanted) continue;
      links_.for_each_value(child, [&](const Element& ring) {
        if ((wanted == GmlKind::exterior) != (rings++ == 0))
          throw_corrupt("a polygon must have exactly one exterior ring", polygon.offset);
        read_ring(ring, reversed);
      });
    }
  }
  // Polygons may have been rolled back since the last.
  uses_.resize(builder_.feature().polygons.size());
  uses_.push_back({reversed, is_lod_0_});
  if (is_ascii(polygon.id())) {
    builder_.end_polygon(polygon.offset, polygon.id());
  } else {
    builder_.end_polygon(polygon.offset, id_of(polygon));
  }
  constexpr size_t bytes_of_a_polygon = 256;
  if (is_time_to_release_at(builder_.feature().polygons.size(), bytes_of_a_polygon))
    links_.library().source().release_pages();
  if (builder_.traces()) {
    std::vector<Offset> holders = leftover_ == nullptr ? std::vector<Offset>() : leftover_->holders;
    holders.insert(holders.end(), links_.path().begin(), links_.path().end());
    builder_.last_polygon() = {.reversed = reversed, .holders = std::move(holders)};
  }
  if (leftover_ != nullptr) label(PolygonIndex(builder_.feature().polygons.size() - 1), *leftover_);
}

void GmlGeometry::label(PolygonIndex polygon, const Boundary& boundary) {
  builder_.feature().polygons[polygon].semantic = boundary.semantic;
  if (!builder_.traces() || boundary.label == nullptr) return;
  if (const auto tag = next_tag(links_.library().source().text(), boundary.label->offset))
    builder_.provenance().polygons[polygon].label = {tag->begin, tag->end()};
}

bool GmlGeometry::label_if_used(const Element& polygon, bool reversed, const Boundary& boundary) {
  List<PolygonIndex, Polygon>& polygons = builder_.feature().polygons;
  if (polygons_at_.empty()) polygons_at_.reserve(polygons.size());
  for (; polygons_indexed_ < polygons.past(); ++polygons_indexed_)
    polygons_at_.emplace(polygons[polygons_indexed_].offset, polygons_indexed_);
  bool used = false;
  for (auto [entry, last] = polygons_at_.equal_range(polygon.offset); entry != last; ++entry) {
    // The polygon is gone again if its primitive could not be read to the end.
    if (entry->second >= polygons.past() || polygons[entry->second].offset != polygon.offset) continue;
    const PolygonUse& use = uses_[entry->second];
    if (use.is_lod_0 && !is_lod_0_) continue;
    used = true;
    // One polygon may be the roof of one part and, reversed, the floor of the next. Each side keeps its own label.
    const bool opposes_label = use.is_reversed != reversed;
    if (opposes_label && polygons[entry->second].semantic != Semantic::none) continue;
    label(entry->second, boundary);
    polygons[entry->second].opposes_label = opposes_label;
  }
  return used;
}

void GmlGeometry::read_ring(const Element& ring, bool reversed) {
  const GmlPoints::Run& run = points_.read(ring);
  met_flat_ |= run.flat;
  if (run.flat) return;
  if (!is_template_) builder_.use_crs(run.srs_name, run.points);
  for (const Coordinates& point : run.points) builder_.add_corner(builder_.add_or_find_point(point));
  builder_.end_ring(reversed);
  if (builder_.traces()) builder_.last_ring() = {.id = std::string(id_of(ring))};
}

bool GmlGeometry::starts_flat(const Element& surface) {
  const std::span within(&surface, surface.size);
  const auto ring = std::ranges::find_if(
      within, [](const Element& part) { return part.kind == GmlKind::linear_ring || part.kind == GmlKind::curve; });
  try {
    return ring != within.end() && points_.read(*ring).flat;
  } catch (const Failure&) {
    return false;
  }
}

PointIndex GmlGeometry::add_point(const Element& point) {
  const GmlPoints::Run& run = points_.read(point);
  if (run.points.size() != 1) throw_corrupt("expected a single point", point.offset);
  if (run.flat) return {};
  builder_.use_crs(run.srs_name, run.points);
  return builder_.add_point(run.points[0]);
}

}  // namespace v3d
