#include "run/pipeline/repair_messages.h"

#include <map>

#include "model/packing.h"
#include "model/verdict_fields.h"

namespace v3d {

// Structured bindings stop compiling when a type gets a member that these lists would lose.

void fields(auto& io, Settings& settings) {
#define PARAMETER(name, ...) io(settings.name);
#include "model/parameters.def"
#undef PARAMETER
  io(settings.keeps_provenance, settings.repairs);
}

void fields(auto& io, Shell& shell) {
  auto& [id, polygons] = shell;
  io(id, polygons);
}

void fields(auto& io, Solid& solid) {
  auto& [id, shells] = solid;
  io(id, shells);
}

// No repair depends on attributes.
void fields(auto& io, Object& object) {
  auto& [id, type, whole, has_id, has_parts, parent, attributes] = object;
  io(id, type, whole, has_id, has_parts, parent);
}

/// Its template is sent apart.
void fields(auto& io, Instance& instance) { io(instance.matrix, instance.anchor); }

void fields(auto& io, Primitive& primitive) {
  auto& [type, id, lod, object, position, solids, composites, instance, leftover, stale_links, offset, errors] =
      primitive;
  io(type, id, lod, object, position, solids, composites, instance, leftover, stale_links, offset, errors);
}

void fields(auto& io, IndoorGraph::Cell& cell) { io(cell.object, cell.state, cell.offset); }
void fields(auto& io, IndoorGraph::State& s) { io(s.id, s.cell, s.transitions, s.point, s.offset); }
void fields(auto& io, IndoorGraph::Transition& transition) { io(transition.id, transition.states, transition.offset); }
void fields(auto& io, IndoorGraph& graph) { io(graph.cells, graph.states, graph.transitions); }

/// Only what repair_feature() asks for.
void fields(auto& io, Provenance& provenance) { io(provenance.points, provenance.scale, provenance.translate); }

/// Without what only reports and editors use.
void fields(auto& io, Feature& f) {
  io(f.id, f.type, f.objects, f.primitives, f.frame, f.true_scale, f.points, f.corners, f.rings, f.polygons, f.names,
     f.whereabouts, f.may_have_buildings, f.rings_repeat_first, f.indoor, f.errors, f.provenance);
}

void fields(auto& io, RepairTask& task) {
  auto& [capacity, is_template, with_appearance, known_valid] = task;
  io(capacity, is_template, with_appearance, known_valid);
}

void fields(auto& io, RepairedPolygon& polygon) {
  auto& [origin, is_kept, semantic, rings] = polygon;
  io(origin, is_kept, semantic, rings);
}

void fields(auto& io, RepairedShell& shell) {
  auto& [origin, polygons] = shell;
  io(origin, polygons);
}

void fields(auto& io, RepairedSolid& solid) {
  auto& [origin, shells, part] = solid;
  io(origin, shells, part);
}

void fields(auto& io, RepairedPrimitive& repaired) {
  auto& [primitive, type, solids, new_parts, loose] = repaired;
  io(primitive, type, solids, new_parts, loose);
}

void fields(auto& io, RepairedGeometry& geometry) {
  auto& [primitives, changes, audits, reasons] = geometry;
  io(primitives, changes, audits, reasons);
}

std::string packed_request(const Feature& feature, const RepairTask& task, const Settings& settings, double seconds) {
  std::string bytes = packed(settings, task, seconds, feature);
  Packer pack(bytes);
  // Each instance has the number of its template, and the first of a template has that too.
  std::map<const Feature*, size_t> numbers;
  for (const Primitive& primitive : feature.primitives) {
    if (!primitive.instance) continue;
    const auto [known, is_new] = numbers.emplace(primitive.instance->prototype.get(), numbers.size());
    pack(known->second);
    if (is_new) pack(*known->first);
  }
  return bytes;
}

std::string answer_to_request(std::string_view request, NefService& nef) {
  Unpacker unpack(request);
  Settings settings;
  RepairTask task;
  double seconds = 0;
  Feature feature;
  unpack(settings, task, seconds, feature);
  std::vector<std::shared_ptr<const Feature>> templates;
  for (Primitive& primitive : feature.primitives) {
    if (!primitive.instance) continue;
    const auto number = unpack.get<size_t>();
    if (number == templates.size()) templates.push_back(std::make_shared<const Feature>(unpack.get<Feature>()));
    primitive.instance->prototype = templates.at(number);
  }
  PathCounts counts;
  return packed(repair_feature(feature, task, {settings, nef, counts}, Deadline(seconds)));
}

RepairedGeometry unpacked_geometry(std::string_view answer) { return Unpacker(answer).get<RepairedGeometry>(); }

}  // namespace v3d
