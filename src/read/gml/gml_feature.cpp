#include "read/gml/gml_feature.h"

#include <algorithm>
#include <set>

#include "read/gml/gml_attributes.h"
#include "read/gml/gml_geometry.h"
#include "read/gml/gml_implicit.h"
#include "read/gml/gml_selection.h"
#include "read/gml/gml_whereabouts.h"
#include "read/reader.h"
#include "system/encoding.h"
#include "system/lanes.h"

namespace v3d {
namespace {

/// The names are literals, so that each is compared in a few instructions.
template <size_t... sizes>
bool is_one_of(std::string_view name, const char (&... names)[sizes]) {  // NOLINT(*-avoid-c-arrays)
  return (are_same_words(name, {names, sizes - 1}) || ...);
}

/// The digit in "lod2Solid" or INSPIRE's "geometry3DLoD2"; empty if there is none.
std::string_view lod_in(std::string_view name) {
  const size_t at = is_one_of(name.substr(0, 3), "lod")        ? 3
                    : is_one_of(name.substr(0, 8), "geometry") ? name.size() - 1
                                                               : name.size();
  return at < name.size() && name[at] >= '0' && name[at] <= '9' ? name.substr(at, 1) : std::string_view();
}

/// The schemas keep cityObjectMember for city objects, and featureMember for the rest, but files have the one in the
/// other.
bool is_city_object(const Element& member, std::string_view holder) {
  if (is_one_of(member.name, "Address", "Dynamizer", "Version", "VersionTransition", "Construction",
                "ReverseConstruction") ||
      member.name.ends_with("Material") || member.name.ends_with("Timeseries"))
    return false;
  return is_citygml(member.space) || holder == "cityObjectMember";
}

/// Walks a feature down to its outermost geometries.
class FeatureWalker {
 public:
  FeatureWalker(FeatureBuilder& builder, GmlLinks& links, XmlNamespace model)
      : builder_(builder), links_(links), geometry_(builder, links, is_citygml(model)), model_(model) {}

  /// What is no city object and has no geometry is left without a type.
  void read(const Element& root, bool is_city_object, bool takes_surfaces) {
    if (is_geometry(root.kind)) {
      visit(root, {});
    } else {
      keep_attributes(root, 0);
      visit_children(root, {});
    }
    Feature& feature = builder_.feature();
    if (model_ == XmlNamespace::citygml && !takes_surfaces && has_only_boundary_surfaces()) {
      has_skipped_surfaces_ = true;
      for (const auto& [owner, surfaces] : boundaries_)
        builder_.skip(Topic::skipped_boundary_surfaces, surfaces.size());
      return no_geometry(root, {Topic::only_boundary_surfaces});
    }
    for (const auto& [owner, surfaces] : boundaries_)
      geometry_.add_leftovers(surfaces, {.lod = std::string(owner.second), .object = owner.first});
    if (is_citygml(model_) && feature.primitives.empty() && feature.not_validated.empty() && feature.errors.empty() &&
        feature.other_lods.empty() && root.name != "CityObjectGroup") {
      if (is_city_object) {
        no_geometry(root, {});
      } else {
        feature.type.clear();
      }
    }
  }

  [[nodiscard]] bool has_skipped_surfaces() const { return has_skipped_surfaces_; }

 private:
  struct Position {
    Index object = 0;
    std::string_view lod{};
    bool in_boundary = false;
    Semantic semantic = Semantic::none;
    const Element* label = nullptr;
  };

  /// Not so if its own geometry or those surfaces were left out for having two dimensions.
  bool has_only_boundary_surfaces() {
    const Feature& feature = builder_.feature();
    if (!feature.primitives.empty() || boundaries_.empty() || geometry_.has_left_out_flat_body() ||
        std::ranges::count(feature.other_lods, OtherLod::Kind::primitive, &OtherLod::kind) > 0)
      return false;
    return !std::ranges::all_of(boundaries_,
                                [&](const auto& entry) { return geometry_.starts_flat(*entry.second[0].surface); });
  }

  void no_geometry(const Element& root, const Remarks& cause) {
    builder_.feature().errors.push_back(
        {.code = Code::cityobject_has_no_geometry, .cause = cause, .offset = root.offset});
  }

  void keep_attributes(const Element& element, Index object) {
    if (auto* attributes = builder_.attributes_of(object))
      add_gml_attributes(element, links_.library().source(), *attributes);
  }

  void visit_children(const Element& parent, Position position) {
    if (is_one_of(parent.name, "Appearance", "Address")) return;
    for (const Element& child : parent) {
      if (is_one_of(child.name, "lod") && child.size == 1)
        position.lod = *stated_lods_.insert(links_.library().source().decode(linked_id(child.text()))).first;
      // Most attributes of a city object hold neither elements nor a link.
      if (child.size > 1 || !child.href().empty() || is_geometry(child.kind)) visit(child, position);
    }
  }

  void visit(const Element& element, const Position& position) {
    try {
      if (position.in_boundary && is_surface(element.kind)) {
        boundaries_[{position.object, position.lod}].push_back(
            {&element, position.semantic, position.label, builder_.traces() ? links_.path() : std::vector<Offset>()});
      } else if (is_geometry(element.kind)) {
        geometry_.add(element, {.lod = std::string(position.lod), .object = position.object});
      } else if (is_one_of(element.name, "ImplicitGeometry")) {
        add_implicit_geometry(element, {.lod = std::string(position.lod), .object = position.object}, builder_, links_,
                              geometry_);
      } else if (!element.name.empty() && element.name[0] >= 'A' && element.name[0] <= 'Z') {
        visit_object(element, position);
      } else {
        visit_property(element, position);
      }
    } catch (const Failure& failure) {
      Errors& errors = builder_.feature().errors;
      errors.push_back(failure.error(element.offset));
      errors.back().place.object = builder_.feature().objects[position.object].id;
    }
  }

  /// GML alternates objects, whose names start with a capital, and their properties.
  void visit_object(const Element& object, Position position) {
    if (position.in_boundary) {
      position.semantic = semantic_named(object.name);
      position.label = &object;
    } else if (is_citygml(object.space) || !object.id().empty() || is_building_body(object.name)) {
      const Source& source = links_.library().source();
      position.object = builder_.add_child(source.decode(object.id()), source.decode(object.name), position.object);
      keep_attributes(object, position.object);
    }
    visit_children(object, position);
  }

  void visit_property(const Element& property, Position position) {
    const std::string_view lod = lod_in(property.name);
    if (!lod.empty() && skips_property(builder_, property, lod, position.object, position.in_boundary)) return;
    // The properties of an ADE or of a WFS have any name, so there it goes by what the link leads to.
    const bool is_foreign = property.space == XmlNamespace::other;
    if (property.size == 1 && !link_is_content(property) && !(is_foreign && links_.borrows_geometry(property))) return;
    if (is_citygml(property.space) && is_one_of(property.name, "extent"))
      return builder_.skip(Topic::skipped_relief_outline);
    if (!lod.empty()) position.lod = lod;
    position.in_boundary |= is_citygml(property.space) && is_one_of(property.name, "boundedBy", "boundary");
    const bool is_link = property.size == 1;
    links_.for_each_value(property, [&](const Element& value) {
      // An object is read once: where it stands if that is in this feature, or else at the first link to it.
      const bool is_object = !is_geometry(value.kind) && !is_one_of(value.name, "ImplicitGeometry");
      if (is_link && is_object && !lod.empty()) throw_unexpected(value, "a link to a geometry");
      if (is_link && is_object &&
          ((links_.is_own(value) && !position.in_boundary) || !linked_objects_.insert(value.offset).second))
        return;
      visit(value, position);
    });
  }

  FeatureBuilder& builder_;
  GmlLinks& links_;
  GmlGeometry geometry_;
  XmlNamespace model_;
  std::set<std::string> stated_lods_;
  std::map<std::pair<Index, std::string_view>, std::vector<GmlGeometry::Boundary>> boundaries_;  ///< by object and LoD
  std::set<Offset> linked_objects_;
  bool has_skipped_surfaces_ = false;
};

bool has_stale_link(const Primitive& primitive) {
  return is_volume(primitive.type) && !primitive.errors.empty() &&
         primitive.errors[0].is_about(Topic::link_leads_nowhere);
}

Feature read_feature(GmlLibrary& library, XmlTree& tree, const Element& root, const GmlPiece& piece,
                     const Settings& settings, bool is_for_repair = false) {
  const Source& source = library.source();
  const bool is_generic = is_geometry(root.kind) ||
                          (piece.role == GmlPiece::Role::document && !is_citygml(root.space) && root.id().empty());
  std::string type = is_generic ? "GenericObject" : source.decode(root.name);
  const bool is_object = piece.role != GmlPiece::Role::other;
  const XmlNamespace model = !is_object ? XmlNamespace::other : is_citygml(root.space) ? root.space : piece.model;
  // Of anything else only its geometry tells whether it is a feature, and so counts among them.
  const bool is_surely_feature = is_object && (!is_citygml(model) || is_city_object(root, tree.root().name));
  if (settings.selects_by_name() && is_surely_feature && !may_hold_wanted_names(root, type, source, settings)) {
    Feature unread = unread_feature(source.decode(root.id()), std::move(type));
    unread.extents.push_back(piece.extent);
    return unread;
  }
  FeatureBuilder builder(source.decode(root.id()), std::move(type), settings);
  builder.georeference().may_guess = true;
  builder.expect_corners(root.size / 2);
  GmlLinks links(library, tree, piece.extent.end - piece.extent.begin, !settings.lod.empty());
  builder.feature().may_have_buildings = is_citygml(model);
  links.passes_over_stale_links = is_for_repair;
  FeatureWalker walker(builder, links, model);
  const bool wants_surfaces = settings.geom_is_sem_surfaces || (is_for_repair && settings.solidify);
  walker.read(root, is_city_object(root, tree.root().name), wants_surfaces);
  // The envelope of a collection places the errors of its file.
  if (builder.needs_whereabouts() || (!is_object && root.name == "boundedBy"))
    place_by_text(source.text(), piece.extent, *piece.scope, builder);
  Feature feature = finish_gml_feature(std::move(builder), links, root, settings);
  if (!is_object && feature.primitives.empty() && feature.other_lods.empty()) feature.type.clear();
  feature.extents.push_back(piece.extent);
  const bool differs_for_repair = (settings.solidify && walker.has_skipped_surfaces()) ||
                                  (settings.repairs && std::ranges::any_of(feature.primitives, has_stale_link));
  if (differs_for_repair && !is_for_repair)
    feature.for_repair = std::make_shared<const Feature>(read_feature(library, tree, root, piece, settings, true));
  return feature;
}

/// A feature for a member that cannot be parsed, named as well as its first tags allow.
Feature lost_member(const Source& source, const GmlPiece& piece, const Error& error, const Settings& settings) {
  FeatureBuilder builder({}, {}, settings);
  builder.georeference().may_guess = true;
  // If it is memory that is lacking, this would fail too.
  if (error.code != Code::unknown_error) place_by_text(source.text(), piece.extent, *piece.scope, builder);
  Feature feature = std::move(builder).finish();
  feature.errors.push_back(error);
  feature.extents.push_back(piece.extent);
  if (piece.role == GmlPiece::Role::other || piece.role == GmlPiece::Role::document) return feature;
  feature.type = "GenericObject";
  try {
    const std::string_view text = source.text().substr(0, piece.extent.end);
    auto tag = next_tag(text, piece.extent.begin);
    if (tag && piece.role == GmlPiece::Role::member) tag = next_tag(text, tag->end());
    if (!tag || tag->kind == Tag::Kind::closing || local_part(tag->name).empty()) return feature;
    feature.type = source.decode(local_part(tag->name));
    feature.id = without_references(source.decode(id_attribute_in(tag->text)));
  } catch (const Failure&) {
    // The first tag is itself what is broken.
  }
  return feature;
}

}  // namespace

bool link_is_content(const Element& property) {
  const std::string_view name = property.name;
  if (!lod_in(name).empty() || property.kind == GmlKind::member) return true;
  if (property.space == XmlNamespace::gml)
    return is_one_of(name, "solidProperty", "surfaceProperty", "multiSolidProperty", "multiSurfaceProperty");
  if (is_one_of(name, "tin", "geometry", "geometryValue", "geometrySolid", "geometryMultiSurface")) return true;
  return is_citygml(property.space) &&
         (is_one_of(name, "boundedBy", "boundary", "opening", "filling", "fillingSurface", "reliefComponent", "section",
                    "intersection") ||
          std::ranges::any_of(
              std::to_array<std::string_view>({"Part", "Installation", "Construction", "Room", "Furniture", "Element",
                                               "HollowSpace", "Subdivision", "rafficSpace", "rafficArea"}),
              [&](std::string_view end) { return name.ends_with(end); }));
}

Feature finish_gml_feature(FeatureBuilder builder, const GmlLinks& links, const Element& root,
                           const Settings& settings) {
  Feature& feature = builder.feature();
  feature.rings_repeat_first = true;
  feature.borrowed = links.borrowed(feature.other_lods);
  number_primitives(feature);
  for (const Element& element : std::span(&root, settings.wants(Extra::ids) ? root.size : 0)) {
    if (!element.id().empty())
      feature.declared_ids.push_back({links.library().source().decode(element.id()), element.offset});
  }
  return std::move(builder).finish();
}

std::vector<Feature> read_gml_piece(GmlLibrary& library, const GmlPiece& piece, const Settings& settings) {
  try {
    const std::unique_ptr<XmlTree> parsed = library.parse(piece.extent, *piece.scope);
    XmlTree& tree = *parsed;
    const Element& root = tree.root();
    if (piece.role != GmlPiece::Role::member) return only(read_feature(library, tree, root, piece, settings));
    std::vector<Feature> features;
    for (const Element& child : root) {
      GmlPiece own = piece;
      if (child.name == "Appearance") own.role = GmlPiece::Role::other;
      features.push_back(read_feature(library, tree, child, own, settings));
    }
    // A member may be a link to a feature that stands inside another, where it is validated.
    if (features.empty() && !root.href().empty() && !library.find(root.href())) throw_dangling(root, library.source());
    return features;
  } catch (const std::exception& thrown) {
    return only(lost_member(library.source(), piece, error_for(thrown, piece.extent.begin), settings));
  }
}

}  // namespace v3d
