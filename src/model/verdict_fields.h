#pragma once

#include "model/verdict.h"

/// The one serialiser of verdicts. These lists drive the spool and the other temporary files (model/packing.h), the
/// 2.6 layout (report/json_fields.h) and the reading of a --report_dir (run/folder/stored_fields.h). An `io` offers:
///
///     always(key, member)     a member that JSON always has
///     if_set(key, member)     one that it leaves out when it is empty, -1 or, if it has no sign, 0
///     json_text(key, member)  the same for text that is JSON already
///     stored(list)            members that only a --report_dir has, under the key "stored"
///     in_this_run(members)    members that mean nothing to another run, and never get into JSON
///     derived_from(whole)     the place for keys that a report adds for its readers, and that are not read back
///
/// The keys are those of reports and of a stored format. A new member must be `if_set`, so that old folders open.
namespace v3d {

void fields(auto& io, Remark& remark) { io(remark.topic, remark.details); }
void fields(auto& io, Borrowed& link) { io(link.link, link.target, link.inherited); }

void fields(auto& io, Place& place) {
  io.if_set("object", place.object);
  io.if_set("primitive", place.primitive);
  io.if_set("geometry", place.geometry.index);
  io.if_set("geometry_id", place.geometry.id);
  io.if_set("solid", place.solid.index);
  io.if_set("solid_id", place.solid.id);
  io.if_set("shell", place.shell.index);
  io.if_set("shell_id", place.shell.id);
  io.if_set("face", place.face.index);
  io.if_set("face_id", place.face.id);
  io.if_set("ring", place.ring);
}

void fields(auto& io, Error& error) {
  io.always("code", error.code);
  io.derived_from(error);
  io.if_set("lod", error.lod);
  io.if_set("location", error.location);
  io.if_set("measured", error.measured);
  io.if_set("tolerance", error.tolerance);
  io.if_set("line", error.line);
  io.if_set("cause", error.cause);
  io.if_set("place", error.place);
  io.if_set("other", error.other);
  io.if_set("other_feature", error.other_feature);
  io.if_set("outline", error.outline);
  io.in_this_run(error.offset, error.is_only_line);
}

void fields(auto& io, Change& change) {
  io.always("name", change.step);
  io.derived_from(change);
  io.if_set("code", change.code);
  io.if_set("place", change.place);
  io.if_set("location", change.location);
  io.always("moved", change.moved);
  io.always("area_added", change.area_added);
  io.always("area_removed", change.area_removed);
}

void fields(auto& io, RepairReason& reason) {
  io.always("name", reason.obstacle);
  io.derived_from(reason);
  io.if_set("code", reason.code);
  io.if_set("place", reason.place);
  io.if_set("cause", reason.cause);
}

void fields(auto& io, ObjectAudit& audit) {
  io.always("object", audit.object);
  io.if_set("lod", audit.lod);
  io.always("moved", audit.moved);
  io.always("area_added", audit.area_added);
  io.always("area_removed", audit.area_removed);
  io.always("area_set_aside", audit.area_set_aside);
  io.if_set("volume_before", audit.volume_before);
  io.if_set("volume_after", audit.volume_after);
}

void fields(auto& io, RepairRecord& repair) {
  io.always("outcome", repair.outcome);
  io.always("steps", repair.steps);
  io.always("errors_left", repair.errors_left);
  io.if_set("reasons", repair.reasons);
  io.if_set("objects", repair.objects);
  io.stored([&] { io.json_text("drawing", repair.drawing); });
}

void fields(auto& io, Digest& digest) {
  io.always("size", digest.size);
  io.always("sha256", digest.sha256);
}

void fields(auto& io, WrittenFile& file) {
  io.always("file", file.name);
  fields(io, file.digest);
}

void fields(auto& io, RepairedFile& file) {
  io.if_set("path", file.path);
  io.if_set("stamp", file.stamp);
  io.if_set("failure", file.failure);
  io.if_set("written", file.written);
  io.if_set("idle_checks", file.idle_checks);
  io.if_set("new_features", file.new_features);
}

void count_fields(auto& io, auto& counted) {
  io.always("numbershells", counted.shells);
  io.always("numberfaces", counted.faces);
  io.always("numbervertices", counted.vertices);
}

void fields(auto& io, PrimitiveVerdict::Member& solid) {
  io.always("id", solid.id);
  count_fields(io, solid);
}

/// What the 2.1 layout has too.
void primitive_heading_fields(auto& io, auto& primitive) {
  io.always("type", primitive.type);
  io.derived_from(primitive);
  io.always("object", primitive.object);
  io.if_set("lod", primitive.lod);
  io.if_set("not_reached", primitive.not_reached);
}

void fields(auto& io, PrimitiveVerdict& primitive) {
  primitive_heading_fields(io, primitive);
  io.always("errors", primitive.errors);
  io.stored([&] {
    io.always("id", primitive.id);
    io.always("geometry", primitive.position);
    count_fields(io, primitive);
    io.always("solids", primitive.solids);
  });
  io.in_this_run(primitive.is_instance);
}

void fields(auto& io, Figures& figures) {
  io.always("type", figures.type);
  io.always("primitives", figures.primitives);
  io.if_set("unit", figures.unit);
  io.if_set("volume", figures.volume);
  io.if_set("area", figures.area);
  io.if_set("roof_area", figures.roof_area);
  io.if_set("wall_area", figures.wall_area);
  io.if_set("ground_area", figures.ground_area);
  io.if_set("footprint", figures.footprint);
}

void fields(auto& io, WrittenVerdict& written) {
  io.always("errors", written.errors);
  io.always("primitives", written.primitives);
  io.if_set("not_validated", written.not_validated);
  io.if_set("not_reached", written.not_reached);
  io.if_set("building_lods", written.building_lods);
}

/// What the 2.1 layout has too.
void feature_heading_fields(auto& io, auto& verdict) {
  io.always("id", verdict.id);
  io.always("type", verdict.type);
  io.derived_from(verdict);
  io.if_set("id_is_position", verdict.id_is_position);
  io.if_set("not_validated", verdict.not_validated);
  io.if_set("not_reached", verdict.not_reached);
  io.if_set("repair", verdict.repair);
}

/// In JSON, "errors" ends with the errors of the primitives.
void fields(auto& io, Verdict& verdict) {
  feature_heading_fields(io, verdict);
  io.always("errors", verdict.errors);
  io.always("primitives", verdict.primitives);
  io.stored([&] {
    io.if_set("bbox", verdict.box);
    io.always("north_first", verdict.north_first);
    io.always("in_degrees", verdict.in_degrees);
    io.if_set("crs", verdict.crs);
    io.if_set("building_lods", verdict.building_lods);
    io.if_set("figures", verdict.figures);
    io.if_set("written", verdict.written);
    io.if_set("left_out", verdict.left_out);
    io.json_text("drawing", verdict.drawing);
    io.if_set("id_hashes", verdict.id_hashes);
  });
  io.in_this_run(verdict.file, verdict.extents, verdict.borrowed, verdict.other_lods);
}

void fields(auto& io, BetweenFile& file) {
  io.always("stamp", file.stamp);
  io.if_set("bbox", file.box);
}

/// Its name, errors and notes are in the head of every report.
void fields(auto& io, FileVerdict& file) {
  io.always("stamp", file.stamp);
  io.always("format", file.format);
  io.always("crs", file.crs);
  io.always("unreadable", file.unreadable);
  io.always("not_validated", file.not_validated);
  io.if_set("bbox", file.box);
  io.if_set("idle_checks", file.idle_checks);
  io.if_set("repaired", file.repaired);
  io.if_set("met_ids", file.met_ids);
  io.if_set("met_types", file.met_types);
  io.if_set("digest", file.digest);
  io.if_set("between", file.between);
}

}  // namespace v3d
