#include "rewrite/gml/polygons.h"

#include <algorithm>

#include "rewrite/gml/coordinates.h"

namespace v3d::gml {
namespace {

class PolygonWriter {
 public:
  PolygonWriter(Workspace& workspace, PlannedShape& shape, bool is_heir)
      : workspace_(workspace), shape_(shape), old_(rings_of(workspace, *shape.like)), is_free_(old_.size(), is_heir) {}

  void write(XmlNode& polygon) {
    polygon.remove_if(is_slot);
    for (const PieceRing& ring : shape_.rings) polygon.append(slot_for(polygon, ring, &ring == shape_.rings.data()));
  }

 private:
  /// The old ring from which most of a hole's corners come; the exterior if they come from no hole.
  [[nodiscard]] size_t model_for(const PieceRing& ring) const {
    std::vector<size_t> votes(old_.size());
    for (const PieceCorner& corner : ring) {
      if (const Index number = corner.shares[0].ring; number > 0 && number < votes.size()) ++votes[number];
    }
    return std::ranges::max_element(votes) - votes.begin();
  }

  XmlNode& slot_for(const XmlNode& polygon, const PieceRing& corners, bool is_exterior) {
    const size_t number = is_exterior || old_.empty() ? 0 : model_for(corners);
    const RingText model = old_.empty() ? RingText{&polygon, &polygon} : old_[number];
    const Spelling spelling(workspace_, *model.ring);
    const bool inherits = !old_.empty() && is_free_[number] && is_exterior == (number == 0);
    if (inherits) is_free_[number] = false;
    if (inherits && spelling.states(corners)) {
      shape_.written_rings.emplace_back(model.ring->live, model.ring);
      return *model.slot->live;
    }
    const bool keeps_id = inherits && !model.slot->is_link() && !workspace_.is_linked(*model.ring);
    XmlNode& ring = keeps_id && spelling.is_known() ? *model.ring->live : new_ring(*model.ring, spelling, keeps_id);
    spelling.write(workspace_, ring, corners);
    shape_.written_rings.emplace_back(&ring, nullptr);
    if (keeps_id) {
      model.slot->live->children.clear();
      model.slot->live->append(ring);
      return *model.slot->live;
    }
    const bool is_gml_2 = model.slot->name.ends_with("BoundaryIs");
    XmlNode& slot = workspace_.make(polygon, is_exterior ? (is_gml_2 ? "outerBoundaryIs" : "exterior")
                                                         : (is_gml_2 ? "innerBoundaryIs" : "interior"));
    slot.starts_line = old_.empty() || starts_line(*model.slot);
    slot.append(ring);
    return slot;
  }

  XmlNode& new_ring(const XmlNode& model, const Spelling& spelling, bool keeps_id) {
    XmlNode& ring = spelling.is_known() ? workspace_.shallow_copy(model) : workspace_.make(model, "LinearRing");
    if (model.id.empty() || model.kind == GmlKind::polygon) return ring;
    if (keeps_id) {
      workspace_.set_id(ring, model.id);
    } else {
      workspace_.give_id(ring);
    }
    return ring;
  }

  Workspace& workspace_;
  PlannedShape& shape_;
  std::vector<RingText> old_;
  std::vector<bool> is_free_;  ///< no new ring has taken its place yet
};

void copy_unchanged(Workspace& workspace, PlannedShape& shape) {
  XmlNode& copy = workspace.deep_copy(*shape.origin);
  workspace.renew_ids(copy);
  shape.element = &copy;
  for (const auto& [slot, ring] : rings_of(workspace, *shape.origin)) {
    const XmlNode& copied = *copy.children[shape.origin->position_of(*slot)];
    shape.written_rings.emplace_back(slot->is_link() ? ring->live : copied.children[slot->position_of(*ring)], ring);
  }
}

}  // namespace

std::vector<RingText> rings_of(Workspace& workspace, const XmlNode& polygon) {
  std::vector<RingText> rings;
  for (const GmlKind role : {GmlKind::exterior, GmlKind::interior}) {
    for (const XmlNode* slot : polygon.children) {
      if (slot->kind != role) continue;
      for (const XmlNode* ring : workspace.values_of(*slot)) rings.push_back({slot, ring});
    }
  }
  return rings;
}

void copy_remarks(Workspace& workspace, const XmlNode& model, XmlNode& copy) {
  for (const XmlNode* child : model.children) {
    // These two belong to one element alone.
    if (is_slot(*child) || child->name == "identifier" || child->name == "metaDataProperty") continue;
    copy.append(workspace.deep_copy(*child));
    workspace.renew_ids(*copy.children.back());
  }
}

void write_polygon(Workspace& workspace, PlannedShape& shape, bool is_heir) {
  if (is_heir) shape.element = shape.origin->live;
  if (shape.rings.empty()) {
    if (!is_heir) copy_unchanged(workspace, shape);
    return;
  }
  const XmlNode& like = *shape.like;
  if (!is_heir) {
    const bool is_alike = shape.origin != nullptr || like.name == shape.name;
    shape.element = is_alike ? &workspace.shallow_copy(like) : &workspace.make(like, shape.name);
    if (!like.id.empty() || (is_gml_32(like) && !is_patch_name(shape.name))) workspace.give_id(*shape.element);
    if (shape.origin != nullptr) copy_remarks(workspace, like, *shape.element);
  }
  if (shape.element->name != shape.name) workspace.rename(*shape.element, shape.name);
  PolygonWriter(workspace, shape, is_heir).write(*shape.element);
}

}  // namespace v3d::gml
