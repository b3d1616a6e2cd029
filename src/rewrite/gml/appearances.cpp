#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "rewrite/gml/polygons.h"
#include "rewrite/gml/stages.h"
#include "rewrite/gml/target.h"

namespace v3d::gml {
namespace {

bool lies_within(const XmlNode& node, std::string_view id) {
  for (const XmlNode* around = &node; around != nullptr; around = around->parent) {
    if (around->id == id) return true;
  }
  return false;
}

/// Whether it is the element that was read, in geometries that have the ids which they had.
bool is_untouched(const PlannedShape& polygon) {
  const XmlNode* node = polygon.element;
  for (; node->parent != nullptr; node = node->parent) {
    if (node->was == nullptr || node->id != node->was->id || node->parent->was != node->was->parent) return false;
  }
  return polygon.rings.empty();
}

class AppearanceEditor {
 public:
  AppearanceEditor(Workspace& workspace, const Ids& ids) : workspace_(workspace), ids_(ids) {}

  void dress(const PlannedShape& polygon) {
    const std::vector<RingText> rings = rings_of(workspace_, *polygon.origin);
    std::set<Offset> offsets;
    const auto add = [&](const XmlNode& node) {
      for (const Offset offset : targets_of(node)) offsets.insert(offset);
    };
    for (const RingText& ring : rings) add(*ring.ring);
    for (const XmlNode* node = polygon.origin; node != nullptr; node = node->parent) {
      if (has_area(*node)) add(*node);
    }
    // What is said of the polygon itself goes before what is said of a surface around it.
    const auto is_overridden = [&](const AppearanceTarget& outer) {
      return outer.surface() != polygon.origin->id && std::ranges::any_of(offsets, [&](Offset offset) {
               return at(offset).surface() == polygon.origin->id &&
                      at(offset).is_parameterized() == outer.is_parameterized();
             });
    };
    for (const Offset offset : offsets) {
      if (AppearanceTarget& target = at(offset); target.lists_rings()) {
        carry_rings(target, polygon, rings);
      } else if (!covers(target, polygon) && !is_overridden(target)) {
        const std::string_view surface = name_for(*polygon.element);
        if (copied_.emplace(offset, surface).second) target.add_copy(surface, {});
      }
    }
  }

  void forget(const XmlNode& node) {
    if (ids_.contains(node.id)) return;
    for (const Offset offset : targets_of(node)) {
      AppearanceTarget& target = at(offset);
      if (target.surface() == node.id) target.remove();
      if (target.holds_its_list()) target.remove_ring(node.id);
    }
  }

  void finish(std::vector<Replacement>& splices) {
    for (const auto& [target, ring] : stale_) target->remove_ring(ring);
    const auto has_gone = [&](Offset link) {
      const auto after = targets_.upper_bound(link);
      if (after == targets_.begin()) return false;
      const AppearanceTarget& target = std::prev(after)->second;
      return target.has_gone() && link < target.frame().extent.end;
    };
    for (const auto& [offset, target] : targets_) {
      target.require_no_loose_link(has_gone);
      add_differences(target.frame(), splices);
    }
  }

 private:
  [[nodiscard]] std::vector<Offset> targets_of(const XmlNode& node) const {
    if (node.id.empty()) return {};
    return workspace_.index().targets_of(node.id, workspace_.index().member_at(node.extent.begin));
  }

  AppearanceTarget& at(Offset offset) { return targets_.try_emplace(offset, workspace_, offset).first->second; }

  /// Whether the target applies to the polygon as it stands now. One for a surface that only links to it still does.
  [[nodiscard]] bool covers(const AppearanceTarget& target, const PlannedShape& polygon) const {
    if (lies_within(*polygon.element, target.surface())) return true;
    const XmlNode* named = workspace_.own(target.surface());
    return !lies_within(*polygon.origin, target.surface()) && named != nullptr && ids_.contains(named->id) &&
           workspace_.is_own(*polygon.origin);
  }

  /// A patch can have no id, so its surface stands for it.
  std::string_view name_for(XmlNode& polygon) {
    XmlNode& named = is_patch_name(polygon.name) ? *polygon.parent->parent : polygon;
    if (named.id.empty()) workspace_.give_id(named);
    return named.id;
  }

  void carry_rings(AppearanceTarget& target, const PlannedShape& polygon, const std::vector<RingText>& old) {
    std::vector<TextureWords> before;
    before.reserve(old.size());
    for (const RingText& ring : old) before.push_back(target.coordinates_of(ring.ring->id));
    const bool is_covered = covers(target, polygon);
    if (std::ranges::all_of(before, &TextureWords::empty) || (is_covered && !target.holds_its_list())) return;
    auto rings = polygon.written_rings;
    for (const RingText& ring : std::span(old).first(rings.empty() ? old.size() : 0))
      rings.emplace_back(ring.ring->live, ring.ring);
    AppearanceTarget::Rings after;
    for (size_t i = 0; i < rings.size(); ++i) {
      const auto [element, same] = rings[i];
      if (is_covered && element->was == same && same != nullptr) continue;
      const auto text = same != nullptr ? joined(target.coordinates_of(same->id)) : blended(polygon.rings[i], before);
      if (text && element->id.empty()) workspace_.give_id(*element);
      if (text) after.emplace_back(element->id, *text);
      if (!text && is_covered) stale_.emplace_back(&target, element->id);
    }
    if (is_covered) {
      for (const auto& [ring, text] : after) target.set_ring(ring, text);
    } else if (!after.empty()) {
      target.add_copy(name_for(*polygon.element), after);
    }
  }

  static std::optional<std::string> joined(const TextureWords& words) {
    return words.empty() ? std::nullopt : std::optional(fmt::to_string(fmt::join(words, " ")));
  }

  Workspace& workspace_;
  const Ids& ids_;
  std::map<Offset, AppearanceTarget> targets_;
  std::set<std::pair<Offset, std::string_view>> copied_;
  std::vector<std::pair<AppearanceTarget*, std::string_view>>
      stale_;  ///< rings whose old coordinates were too few to go by
};

}  // namespace

void carry_over_appearances(Workspace& workspace, const Placement& placement, const Ids& ids,
                            std::vector<Replacement>& splices) {
  AppearanceEditor editor(workspace, ids);
  for (const PlannedShape* shape : placement.shapes) {
    if (shape->name == "TexturedSurface") refit_simple_textures(workspace, *shape);
    if (shape->is_polygon() && shape->origin != nullptr && !is_untouched(*shape)) editor.dress(*shape);
  }
  for_each_node(workspace.frame(), [&](const XmlNode& node) { editor.forget(node); });
  editor.finish(splices);
}

}  // namespace v3d::gml
