#include <map>

#include "read/gml/gml_attributes.h"
#include "read/gml/gml_feature.h"
#include "read/gml/gml_geometry.h"
#include "system/encoding.h"

namespace v3d {
namespace {

/// Cells, states and transitions go by the properties that hold them, since extensions subclass all three.
class IndoorWalker {
 public:
  IndoorWalker(FeatureBuilder& builder, GmlLinks& links)
      : builder_(builder), links_(links), geometry_(builder, links, false) {}

  IndoorGraph read(const Element& root) {
    visit(root, root, no_index);
    put_cells_in_layers();
    return std::move(graph_);
  }

 private:
  [[nodiscard]] std::string text(std::string_view raw) const { return links_.library().source().decode(raw); }

  /// A link into another file stays whole, and so names nothing here.
  [[nodiscard]] std::string id_named_by(std::string_view href) const {
    if (leads_to_other_file(href, links_.library().source().name())) return text(href);
    return without_percent_escapes(text(linked_id(href)));
  }

  /// The ids that an object's properties of this name link to or hold.
  [[nodiscard]] std::vector<std::string> targets(const Element& object, std::string_view name) const {
    std::vector<std::string> ids;
    for (const Element& property : object) {
      if (property.name != name || (property.size == 1 && property.href().empty())) continue;
      ids.push_back(property.size > 1 ? text(property.first_child()->id()) : id_named_by(property.href()));
    }
    return ids;
  }

  [[nodiscard]] std::string dual_of(const Element& object) const {
    const std::vector<std::string> ids = targets(object, "duality");
    return ids.empty() ? std::string() : ids[0];
  }

  /// A cell is in the layer of its state. In a model of one layer, so are the cells that have none.
  void put_cells_in_layers() {
    if (std::ranges::adjacent_find(layers_, std::not_equal_to{}) == layers_.end()) return;
    std::map<std::string_view, Index> by_state;
    std::map<std::string_view, Index> by_cell;
    for (size_t i = 0; i < layers_.size(); ++i) {
      by_state.emplace(graph_.states[i].id, layers_[i]);
      by_cell.emplace(graph_.states[i].cell, layers_[i]);
    }
    for (const IndoorGraph::Cell& cell : graph_.cells) {
      Object& object = builder_.feature().objects[cell.object];
      if (!cell.state.empty() && by_state.contains(cell.state)) {
        object.whole = by_state[cell.state];
      } else if (by_cell.contains(object.id)) {
        object.whole = by_cell[object.id];
      } else {
        builder_.skip(Topic::cell_without_layer);
      }
    }
  }

  void add_state(const Element& state) {
    layers_.push_back(layer_);
    graph_.states.push_back({text(state.id()), dual_of(state), targets(state, "connects"), {}, state.offset});
    for (const Element& property : state) {
      if (property.name != "geometry") continue;
      links_.for_each_value(property,
                            [&](const Element& point) { graph_.states.back().point = geometry_.add_point(point); });
      if (property.size > 1 && !graph_.states.back().point) builder_.skip(Remark(Topic::skipped_2d, "Point"));
    }
  }

  /// `cell` is the object that geometry here belongs to, or no_index if it is no cell's.
  void visit(const Element& element, const Element& parent, Index cell) {
    try {
      if (is_geometry(element.kind)) {
        if (cell != no_index && element.kind >= GmlKind::solid) return geometry_.add(element, {.object = cell});
        return builder_.skip(Remark(Topic::skipped_indoor_geometry, element.name));
      }
      if (parent.name == "spaceLayerMember" || element.name == "SpaceLayer") ++layer_;
      const bool is_state = parent.name == "stateMember" || element.name == "State";
      if (parent.name == "cellSpaceMember" || element.name == "CellSpace") {
        cell = builder_.add_object(text(element.id()), text(element.name));
        if (auto* attributes = builder_.attributes_of(cell))
          add_gml_attributes(element, links_.library().source(), *attributes);
        graph_.cells.push_back({cell, dual_of(element), element.offset});
      } else if (is_state) {
        add_state(element);
      } else if (parent.name == "transitionMember" || element.name == "Transition") {
        graph_.transitions.push_back({text(element.id()), targets(element, "connects"), element.offset});
      } else if (element.name == "Geometry3D" && element.size == 1) {
        return links_.for_each_value(element, [&](const Element& value) { visit(value, element, cell); });
      } else if (element.name == "duality" || element.name == "partialboundedBy") {
        cell = no_index;
      }
      for (const Element& child : element) {
        if (!is_state || child.name != "geometry") visit(child, element, cell);
      }
    } catch (const Failure& failure) {
      builder_.feature().errors.push_back(failure.error(element.offset));
    }
  }

  FeatureBuilder& builder_;
  GmlLinks& links_;
  GmlGeometry geometry_;
  IndoorGraph graph_;
  Index layer_ = 0;
  std::vector<Index> layers_;  ///< of the states
};

}  // namespace

Feature read_indoor_model(GmlLibrary& library, const GmlPiece& piece, const Settings& settings) {
  const std::unique_ptr<XmlTree> parsed = library.parse(piece.extent, *piece.scope);
  XmlTree& tree = *parsed;
  FeatureBuilder builder(library.source().decode(tree.root().id()), "IndoorModel", settings);
  // Common editors label local metres as EPSG:4326.
  builder.georeference().widest_degrees = widest_building;
  GmlLinks links(library, tree, piece.extent.end - piece.extent.begin);
  builder.feature().indoor = IndoorWalker(builder, links).read(tree.root());
  return finish_gml_feature(std::move(builder), links, tree.root(), settings);
}

}  // namespace v3d
