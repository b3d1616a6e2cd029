#pragma once

#include <string>
#include <vector>

#include "model/verdict_fields.h"
#include "rewrite/editor.h"

namespace v3d {

/// How well a primitive does, from worst to best.
enum class Health : uint8_t { faulty, valid_shape, valid };

inline Health health_of(const PrimitiveVerdict& primitive) {
  if (primitive.valid()) return Health::valid;
  return primitive.has_valid_shape() ? Health::valid_shape : Health::faulty;
}

/// What the second reading must show of one primitive. Primitives come and go in a repair, so they are known by what
/// they are, and not by their position.
struct Claim {
  std::string object{};
  std::string lod{};
  PrimitiveType type = PrimitiveType::solid;
  Health least = Health::faulty;
  bool may_go = false;
};

/// That it is still there, and no worse.
inline Claim claim_on(const PrimitiveVerdict& primitive) {
  return {primitive.object, primitive.lod, primitive.type, health_of(primitive)};
}

/// A patch that a feature relies on: its own, or that of a template.
struct PendingEdit {
  Patch patch{};     ///< until the ledger has it
  size_t entry = 0;  ///< in the ledger, from then on
  std::vector<Change> steps{};
  std::vector<ObjectAudit> audits{};

  Offset template_at = no_offset;  ///< in the input
  std::vector<Index> instances{};  ///< the feature's primitives that use that template

  std::vector<Claim> claims{};  ///< of its own patch: one for each primitive that was mended or left
  uint64_t new_parts = 0;
  bool adds_feature = false;  ///< at the end of its file

  [[nodiscard]] bool is_of_template() const { return template_at != no_offset; }
};

/// What was done for a feature, before it is proved.
struct PendingRepair {
  std::vector<PendingEdit> edits{};  ///< those of templates first
  std::vector<RepairReason> reasons{};
  bool wants_solid = false;
  size_t id_hash = 0;  ///< of the id as it was read
};

void fields(auto& io, Claim& claim) { io(claim.object, claim.lod, claim.type, claim.least, claim.may_go); }
void fields(auto& io, PendingEdit& c) {
  io(c.entry, c.steps, c.audits, c.template_at, c.instances, c.claims, c.new_parts);
}
void fields(auto& io, PendingRepair& pending) { io(pending.edits, pending.reasons, pending.wants_solid); }

}  // namespace v3d
