#include "run/pipeline/patcher.h"

#include <set>

#include "model/repair_scope.h"
#include "rewrite/arrays_editor.h"
#include "system/failure.h"

namespace v3d {
namespace {

bool has_attended(const Errors& errors) { return std::ranges::any_of(errors, is_attended_by_repair, &Error::code); }

bool has_own_fault(const Feature& feature, const Verdict& verdict) {
  for (size_t i = 0; i < verdict.primitives.size(); ++i) {
    if (!feature.primitives[i].instance && has_attended(verdict.primitives[i].errors)) return true;
  }
  return has_attended(verdict.errors);
}

/// The boundary surfaces of an object that gets no solid are still not read, so no change to them could be proved.
void keep_solidified_objects(const Feature& feature, RepairedGeometry& geometry) {
  std::set<Index> solidified;
  for (const RepairedPrimitive& repaired : geometry.primitives) {
    if (is_volume(repaired.type)) solidified.insert(feature.primitives[repaired.primitive].object);
  }
  const auto is_left = [&](Index primitive) {
    return primitive < feature.primitives.size() && !solidified.contains(feature.primitives[primitive].object);
  };
  std::erase_if(geometry.primitives, [&](const RepairedPrimitive& repaired) { return is_left(repaired.primitive); });
  std::erase_if(geometry.audits, [&](const ObjectAudit& audit) {
    return std::ranges::none_of(solidified, [&](Index object) { return feature.objects[object].id == audit.object; });
  });
  std::erase_if(geometry.changes, [&](const Change& change) { return is_left(change.place.primitive); });
}

void add_claims(const Feature& feature, const Verdict& verdict, const RepairedGeometry& geometry, PendingEdit& edit) {
  for (size_t i = 0; i < verdict.primitives.size(); ++i) {
    // Which boundary surfaces are left over changes with what the solids use.
    edit.claims.emplace_back(claim_on(verdict.primitives[i])).may_go = feature.primitives[i].leftover;
  }
  for (const RepairedPrimitive& repaired : geometry.primitives) {
    Claim& claim = edit.claims.at(repaired.primitive);
    claim.type = repaired.type;
    claim.least = std::max(claim.least, Health::valid_shape);
    claim.may_go = repaired.solids.empty() || (claim.may_go && !is_volume(repaired.type));
    if (is_volume(repaired.type)) edit.new_parts += repaired.new_parts.size();
  }
}

std::vector<PolygonIndex> polygons_with_appearance(const Editor& editor, const Feature& feature) {
  std::vector<PolygonIndex> found;
  for (const PolygonIndex polygon : feature.polygons.indices()) {
    if (editor.has_appearance(feature, polygon)) found.push_back(polygon);
  }
  return found;
}

std::vector<Index> valid_primitives_in(const Verdict& verdict) {
  std::vector<Index> found;
  for (Index i = 0; i < verdict.primitives.size(); ++i) {
    if (verdict.primitives[i].valid()) found.push_back(i);
  }
  return found;
}

/// An editor takes rings as its text has them, so those that --winding has turned are turned back.
Patch patch_for_turned(const Editor& editor, Feature feature, RepairedGeometry geometry) {
  feature.turn_rings();
  List<CornerIndex, CornerIndex> mirrored(feature.corners.size());
  for (const Range<CornerIndex> ring : feature.rings) {
    for (Index i = 0; i < ring.count; ++i) mirrored[ring[i]] = ring[ring.count - 1 - i];
  }
  const auto turn = [&](std::vector<RepairedCorner>& ring) {
    std::ranges::reverse(ring);
    for (RepairedCorner& corner : ring) {
      for (CornerIndex& old : corner.blend.corners) old = old ? mirrored[old] : old;
    }
  };
  const auto turn_shell = [&](RepairedShell& shell) {
    for (RepairedPolygon& polygon : shell.polygons) std::ranges::for_each(polygon.rings, turn);
  };
  for (RepairedPrimitive& primitive : geometry.primitives) {
    for (RepairedSolid& solid : primitive.solids) std::ranges::for_each(solid.shells, turn_shell);
    for (RepairedSolid& part : primitive.new_parts) std::ranges::for_each(part.shells, turn_shell);
    turn_shell(primitive.loose);
  }
  return editor.patch_for(feature, geometry);
}

}  // namespace

std::optional<RepairReason> failure_in(const Verdict& verdict) {
  std::optional<RepairReason> found;
  for_each_error(verdict, [&](const Error& error) {
    if (error.code == Code::unknown_error && !found) found = {Obstacle::failed, error.place, error.code, error.cause};
  });
  return found;
}

std::unique_ptr<Editor> editor_for(const Input& input, const Source* source, const Format& format,
                                   const Settings& settings) {
  if (input.mesh) return arrays_editor(*input.mesh);
  return format.editor(format, *source, settings);
}

const Editor& Patcher::editor() {
  const std::lock_guard lock(editor_mutex_);
  if (!editor_) editor_ = editor_for(input_, source_.get(), format_, services_.settings);
  return *editor_;
}

std::optional<PendingRepair> Patcher::repair(const PreparedFeature& prepared, const Verdict& verdict) {
  const Feature& feature = prepared.given();
  const Settings& settings = services_.settings;
  const Feature& subject = feature.for_repair ? *feature.for_repair : feature;
  PendingRepair pending{.wants_solid = settings.solidify && lacks_a_solid(subject)};
  if (verdict.valid() && !pending.wants_solid) return std::nullopt;
  pending.id_hash = std::hash<std::string>{}(feature.id);

  // What could not be judged now could not be proved later.
  if (std::optional<RepairReason> failure = failure_in(verdict)) {
    pending.reasons.push_back(*std::move(failure));
    return pending;
  }

  add_templates(prepared, verdict, pending);
  if (!pending.wants_solid && !feature.for_repair && !has_own_fault(feature, verdict)) return pending;
  Tried own;
  if (feature.for_repair) {
    InstanceChecker instances;
    const Deadline deadline = settings.deadline();
    const Verdict of_subject =
        check_feature(services_, instances, PreparedFeature(subject, settings, deadline), false).verdict;
    own = repair_and_patch(subject, &of_subject, feature.primitives.empty());
  } else {
    own = repair_and_patch(feature, &verdict, false);
  }
  std::ranges::move(own.reasons, std::back_inserter(pending.reasons));
  if (!own.edit.patch.empty()) {
    pending.edits.push_back(std::move(own.edit));
  } else if (pending.wants_solid && pending.reasons.empty()) {
    pending.reasons.push_back({Obstacle::no_cure});
  }
  return pending;
}

void Patcher::add_templates(const PreparedFeature& prepared, const Verdict& verdict, PendingRepair& pending) {
  for (const PreparedPrimitive& primitive : prepared.primitives()) {
    const std::optional<Instance>& instance = primitive.given().instance;
    if (!instance || !has_attended(verdict.primitives[primitive.index()].errors)) continue;
    const Tried tried = of_template(instance->prototype);
    for (RepairReason reason : tried.reasons) {
      reason.place = primitive.place(std::move(reason.place));
      pending.reasons.push_back(std::move(reason));
    }
    if (tried.edit.patch.empty()) continue;
    auto edit = std::ranges::find(pending.edits, tried.edit.template_at, &PendingEdit::template_at);
    if (edit == pending.edits.end())
      edit = pending.edits.insert(edit, {.patch = tried.edit.patch, .template_at = tried.edit.template_at});
    edit->instances.push_back(static_cast<Index>(primitive.index()));
    for (ObjectAudit audit : tried.edit.audits) {
      audit.object = primitive.object().id;
      audit.lod = primitive.given().lod;
      // An instance may scale them.
      audit.volume_before = audit.volume_after = std::nullopt;
      edit->audits.push_back(std::move(audit));
    }
    for (Change step : tried.edit.steps) {
      step.place = primitive.place(std::move(step.place));
      // It is in the template's coordinates, which are no place in the city.
      step.location.reset();
      edit->steps.push_back(std::move(step));
    }
  }
}

Patcher::Tried Patcher::of_template(const std::shared_ptr<const Feature>& prototype) {
  const Offset offset = prototype->primitives.at(0).offset;
  std::shared_ptr<TemplateRepair> known;
  {
    const std::lock_guard lock(templates_mutex_);
    // Where each tree has a template of its own, they must not pile up.
    if (templates_.size() >= sweep_at_) {
      std::erase_if(templates_, [](const auto& entry) { return entry.second->prototype.expired(); });
      sweep_at_ = 2 * templates_.size() + 256;
    }
    known = templates_.try_emplace(offset, std::make_shared<TemplateRepair>()).first->second;
    known->prototype = prototype;
  }
  const std::lock_guard lock(known->mutex);
  if (known->tried) return *known->tried;
  Tried tried = repair_and_patch(*prototype, nullptr, false);
  tried.edit.template_at = offset;
  return known->tried.emplace(std::move(tried));
}

Patcher::Tried Patcher::repair_and_patch(const Feature& feature, const Verdict* verdict, bool has_only_boundaries) {
  Tried tried;
  Obstacle obstacle = Obstacle::unwritable;
  try {
    RepairTask task{editor().capacity(), verdict == nullptr, polygons_with_appearance(editor(), feature)};
    if (verdict != nullptr) task.known_valid = valid_primitives_in(*verdict);
    // The faces of rows that --join has put together stay in their rows.
    task.capacity.members &= provenance_of(feature).rows.size() == 1;
    obstacle = Obstacle::failed;
    RepairedGeometry geometry = repairer_.repair_feature(feature, task, services_, services_.settings.deadline());
    if (has_only_boundaries) keep_solidified_objects(feature, geometry);
    tried.reasons = geometry.reasons;
    if (geometry.primitives.empty()) return tried;
    if (verdict != nullptr) add_claims(feature, *verdict, geometry, tried.edit);
    obstacle = Obstacle::unwritable;
    tried.edit.patch = services_.settings.winding == Winding::clockwise ? patch_for_turned(editor(), feature, geometry)
                                                                        : editor().patch_for(feature, geometry);
    tried.edit.steps = std::move(geometry.changes);
    tried.edit.audits = std::move(geometry.audits);
    tried.edit.adds_feature = editor().appends_loose_surfaces() && !geometry.primitives[0].loose.polygons.empty();
  } catch (const std::exception& thrown) {
    const Error error = error_for(thrown);
    tried.reasons.push_back({is_machine_failure(thrown) ? Obstacle::failed : obstacle, {}, {}, error.cause});
  }
  return tried;
}

}  // namespace v3d
