#include "read/gml/gml_document.h"

#include <fmt/format.h>

#include "model/limits.h"
#include "read/gml/gml_feature.h"
#include "read/gml/wfs_reply.h"
#include "system/encoding.h"

namespace v3d {
namespace {

bool is_member(std::string_view name) {
  return name == "cityObjectMember" || name == "featureMember" || name == "member";
}

/// Whether any child of the root is a member.
bool has_members(std::string_view text, const Tag& root) {
  if (root.kind == Tag::Kind::empty) return false;
  for (auto tag = next_tag(text, root.end()); tag && tag->kind != Tag::Kind::closing;
       tag = next_tag(text, element_end(text, *tag))) {
    if (is_member(local_part(tag->name)) || is_gml_container(local_part(tag->name))) return true;
  }
  return false;
}

bool is_collection(std::string_view text, const Tag& root) {
  return is_gml_container(local_part(root.name)) || has_members(text, root);
}

void require_end(std::string_view text, Offset at) {
  if (const auto tag = next_tag(text, at))
    throw_corrupt(fmt::format("there is more after the root element: {}", in_quotes(tag->name)), tag->begin);
}

/// Cuts a collection into its members, descending into collections within it.
class Cutter {
 public:
  Cutter(std::string_view text, const Tag& root) : text_(text) {
    enter(root, std::make_shared<XmlScope>(), XmlNamespace::other);
  }

  std::optional<GmlPiece> next() {
    while (!open_.empty()) {
      const auto tag = next_tag(text_, at_);
      if (!tag)
        throw_corrupt(
            fmt::format("the XML ends before {} is closed; the file may be cut short", in_quotes(open_.back().name)),
            text_.size());
      OpenCollection& around = open_.back();
      if (tag->kind == Tag::Kind::closing) {
        if (tag->name != around.name)
          throw_corrupt(
              fmt::format("expected the end of {}, found that of {}", in_quotes(around.name), in_quotes(tag->name)),
              tag->begin);
        open_.pop_back();
        at_ = tag->end();
      } else if (leads_to_container(*tag)) {
        enter(*tag, around.scope, around.model);
      } else {
        return cut(*tag, around);
      }
    }
    require_end(text_, at_);
    return std::nullopt;
  }

 private:
  struct OpenCollection {
    std::string_view name;
    ScopePtr scope;
    XmlNamespace model;
  };

  [[nodiscard]] bool leads_to_container(const Tag& tag) const {
    const std::string_view name = local_part(tag.name);
    if (is_gml_container(name)) return true;
    if (!is_member(name) || tag.kind == Tag::Kind::empty) return false;
    const auto first = next_tag(text_, tag.end());
    return first && first->kind != Tag::Kind::closing && is_gml_container(local_part(first->name));
  }

  void enter(const Tag& tag, const ScopePtr& outer, XmlNamespace model) {
    if (open_.size() == limits::nesting) throw_corrupt("collections are nested beyond the limit", tag.begin);
    at_ = tag.end();
    ScopePtr scope = scope_inside(outer, tag);
    if (local_part(tag.name) == "CityModel") model = scope->namespace_of(tag.name);
    if (tag.kind == Tag::Kind::opening) open_.push_back({tag.name, std::move(scope), model});
  }

  GmlPiece cut(const Tag& tag, OpenCollection& around) {
    const std::string_view name = local_part(tag.name);
    at_ = element_end(text_, tag, name == "cityObjectMember");
    if (is_server_failure(name))
      throw server_failure(text_, {tag.begin, at_}, "the server says that it failed here, so its reply is cut short");
    if (const auto envelope = name == "boundedBy" ? next_tag(text_, tag.end()) : std::nullopt)
      around.scope = scope_after_envelope(around.scope, *envelope);
    GmlPiece::Role role = is_member(name) ? GmlPiece::Role::member : GmlPiece::Role::other;
    if (local_part(around.name) == "featureMembers") role = GmlPiece::Role::feature;
    return {role, {tag.begin, at_}, around.scope, around.model};
  }

  std::string_view text_;
  Offset at_ = 0;
  std::vector<OpenCollection> open_;
};

ScopePtr scope_of_root(const Tag& root) { return scope_inside(std::make_shared<const XmlScope>(), root); }

}  // namespace

bool is_gml_container(std::string_view local_name) {
  return local_name == "CityModel" || local_name.ends_with("FeatureCollection") || local_name == "featureMembers" ||
         local_name == "additionalObjects" || local_name == "SpatialDataSet";
}

void for_each_gml_piece(const Source& source, const std::function<void(Extent, const ScopePtr&)>& visit) {
  const std::string_view text = source.text();
  const auto root = next_tag(text, 0);
  if (!root) return;
  if (!is_collection(text, *root)) return visit({root->begin, element_end(text, *root)}, std::make_shared<XmlScope>());
  for (Cutter cutter(text, *root); const auto piece = cutter.next();) visit(piece->extent, piece->scope);
}

bool is_indoorgml(Probe& document) {
  const auto root = document.is_xml() ? next_tag(document.text(), 0) : std::nullopt;
  return root && (local_part(root->name) == "IndoorFeatures" ||
                  scope_of_root(*root)->namespace_of(root->name) == XmlNamespace::indoor);
}

bool is_citygml_document(Probe& document) {
  const auto root = document.is_xml() ? next_tag(document.text(), 0) : std::nullopt;
  return root && std::ranges::any_of(scope_of_root(*root)->bindings,
                                     [](const auto& binding) { return is_citygml(binding.space); });
}

Reader open_gml(const Format& format, Probe& document, const Settings& settings) {
  const SourcePtr& source = document.source();
  const std::string_view text = source->text();
  const auto root = next_tag(text, 0);
  if (!root || root->kind == Tag::Kind::closing) throw_corrupt("the XML has no root element", 0);
  const auto outside = std::make_shared<const XmlScope>();
  const ScopePtr scope = scope_inside(outside, *root);
  const XmlNamespace space = scope->namespace_of(root->name);
  const std::string_view name = local_part(root->name);
  if (space == XmlNamespace::undeclared)
    throw_corrupt(fmt::format("the prefix of {} is not declared", in_quotes(root->name)), root->begin);
  if (space == XmlNamespace::unknown_citygml)
    throw_unsupported("this is a CityGML version other than 0.4, 1.0, 2.0 and 3.0", root->begin);
  const auto mentions = [&](std::string_view word) { return text.find(word) != std::string_view::npos; };
  const bool lacks_namespace = root->name == "CityModel" && scope->lacks_default_namespace();
  // Without GML's namespace either, none of its geometry would be recognised.
  if (name == "CityModel" && (!is_citygml(space) || (lacks_namespace && !mentions("www.opengis.net/gml"))))
    throw_corrupt("the CityModel is not in a CityGML namespace", root->begin);
  if (name.ends_with("ExceptionReport"))
    throw server_failure(text, {root->begin, text.size()}, "this is a server's error message, not data");
  if (!is_citygml(space) && !is_gml_container(name) && !mentions("www.opengis.net/gml") && !mentions("<gml:")) {
    throw_unsupported(fmt::format("XML with the root {} is not GML", in_quotes(root->name)), root->begin);
  }
  const auto library = std::make_shared<GmlLibrary>(source, settings.uses_shortcuts());

  const bool is_indoor = format.kind == FormatKind::indoor;
  if (is_indoor && mentions("www.opengis.net/indoorgml/2"))
    throw_unsupported("IndoorGML 2 is not supported; 1.0 is", root->begin);
  if (is_indoor || !is_collection(text, *root)) {
    const GmlPiece whole{GmlPiece::Role::document, {root->begin, element_end(text, *root)}, outside};
    require_end(text, whole.extent.end);
    const auto read = [=, &settings] {
      return is_indoor ? only(read_indoor_model(*library, whole, settings)) : read_gml_piece(*library, whole, settings);
    };
    return single_task({read, text.size()});
  }
  Notes notes = notes_on_paging(*root);
  if (lacks_namespace) notes.push_back("The CityModel has no namespace. It was read as CityGML.");
  return {[library, &settings, cutter = Cutter(text, *root)]() mutable -> std::optional<ReadTask> {
            auto piece = cutter.next();
            if (!piece) return std::nullopt;
            return ReadTask{[library, piece = *piece, &settings] { return read_gml_piece(*library, piece, settings); },
                            piece->extent.end - piece->extent.begin};
          },
          false, std::move(notes)};
}

}  // namespace v3d
