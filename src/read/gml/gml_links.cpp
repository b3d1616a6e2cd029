#include "read/gml/gml_links.h"

#include <fmt/format.h>

#include <algorithm>

#include "model/limits.h"
#include "read/gml/xml_sweep.h"
#include "system/encoding.h"

namespace v3d {
namespace {

uint32_t hash_of_id(std::string_view id) { return static_cast<uint32_t>(std::hash<std::string_view>{}(id)); }

}  // namespace

std::string GmlLibrary::id_in(const Tag& tag) const {
  const std::string_view id = id_attribute_in(tag.text);
  return id.empty() ? std::string() : without_references(source_->decode(id));
}

void GmlLibrary::build_index() {
  // An earlier try may have run out of memory.
  entries_.clear();
  scopes_.clear();
  scopes_.push_back(std::make_shared<XmlScope>());
  struct OpenTag {
    std::string_view name;
    ScopePtr scope;
    Index number;  ///< of the scope, once an id has needed it
  };
  std::vector<OpenTag> open{{{}, scopes_[0], 0}};
  try {
    sweep_tags(*source_, {0, source_->text().size()}, [&](const Tag& tag) {
      if (tag.kind == Tag::Kind::closing) {
        // By name, so that a member with a tag too many or too few does not shift the scopes of all after it.
        const auto inner = std::span(open).last(std::min(open.size() - 1, limits::nesting));
        const auto match =
            std::find_if(inner.rbegin(), inner.rend(), [&](const OpenTag& o) { return o.name == tag.name; });
        if (match != inner.rend()) open.resize(open.size() - 1 - (match - inner.rbegin()));
        return;
      }
      if (const std::string id = id_in(tag); !id.empty()) {
        if (open.back().number == no_index) {
          open.back().number = static_cast<Index>(scopes_.size());
          scopes_.push_back(open.back().scope);
        }
        entries_.push_back({hash_of_id(id), open.back().number, tag.begin});
      }
      // The CRS of a feature's or collection's envelope is the default for what follows in it.
      if (open.size() > 2 && local_part(open.back().name) == "boundedBy" && is_envelope(local_part(tag.name))) {
        OpenTag& bounded = open[open.size() - 2];
        bounded = {bounded.name, scope_after_envelope(bounded.scope, tag), no_index};
        if (open.size() == 3) of_members_ = *bounded.scope;
      }
      if (tag.kind == Tag::Kind::empty) return;
      ScopePtr scope = open.size() > 2 * limits::nesting ? open.back().scope : scope_inside(open.back().scope, tag);
      if (open.size() == 1) of_members_ = *scope;
      const Index number = scope == open.back().scope ? open.back().number : no_index;
      open.push_back({tag.name, std::move(scope), number});
    });
  } catch (const Failure&) {
    // The reader reports where the document breaks off. The ids before that are good.
  }
  std::ranges::sort(entries_, {}, [](const IndexedId& entry) { return std::pair{entry.hash, entry.offset}; });
}

const GmlLibrary::IndexedId* GmlLibrary::entry_for(std::string_view href) {
  if (leads_to_other_file(href, source_->name())) return nullptr;
  std::call_once(indexed_, [this] { build_index(); });
  const std::string given = source_->decode(linked_id(href));
  // An id may not hold a percent sign, but some do.
  for (const std::string& id : {without_percent_escapes(given), given}) {
    const uint32_t hash = hash_of_id(id);
    for (auto entry = std::ranges::lower_bound(entries_, hash, {}, &IndexedId::hash);
         entry != entries_.end() && entry->hash == hash; ++entry) {
      if (const auto tag = next_tag(source_->text(), entry->offset); tag && id_in(*tag) == id) return &*entry;
    }
  }
  return nullptr;
}

std::string GmlLibrary::inherited_by(const Tag& tag, const XmlScope& scope) const {
  std::map<std::string, std::string> inherited;
  for (size_t i = of_members_.bindings.size(); i < scope.bindings.size(); ++i) {
    const XmlScope::Binding& binding = scope.bindings[i];
    inherited[binding.prefix.empty() ? "xmlns" : "xmlns:" + std::string(binding.prefix)] = binding.uri;
  }
  if (primitive_type_of(gml_kind(local_part(tag.name), scope.namespace_of(tag.name)))) {
    if (scope.srs_name != of_members_.srs_name) inherited["srsName"] = scope.srs_name;
    if (scope.dimension != of_members_.dimension) inherited["srsDimension"] = std::to_string(scope.dimension);
  }
  for_each_attribute(tag.text, [&](std::string_view name, std::string_view) { inherited.erase(std::string(name)); });
  std::string attributes;
  for (const auto& [name, value] : inherited) attributes.append(" ").append(name).append("=\"").append(value) += '"';
  return attributes;
}

std::optional<GmlLibrary::Target> GmlLibrary::find(std::string_view href) {
  const IndexedId* entry = entry_for(href);
  const auto tag = entry == nullptr ? std::nullopt : next_tag(source_->text(), entry->offset);
  if (!tag) return std::nullopt;
  const ScopePtr& scope = scopes_[entry->scope];
  return Target{{tag->begin, element_end(source_->text(), *tag)}, scope, inherited_by(*tag, *scope)};
}

bool GmlLibrary::leads_to_geometry(std::string_view href) {
  const IndexedId* entry = entry_for(href);
  const auto tag = entry == nullptr ? std::nullopt : next_tag(source_->text(), entry->offset);
  return tag && is_geometry(gml_kind(local_part(tag->name),
                                     scope_inside(scopes_[entry->scope], *tag)->namespace_of(tag->name)));
}

GmlLinks::GmlLinks(GmlLibrary& library, XmlTree& own, size_t own_size, bool notes_own_links)
    : library_(library),
      own_(own),
      allowance_(limits::link_expansion + limits::link_ratio * own_size),
      notes_own_links_(notes_own_links) {}

std::vector<Borrowed> GmlLinks::borrowed(std::span<const OtherLod> left_out) const {
  std::vector<Borrowed> links = borrowed_;
  std::map<const Element*, const Element*> stretches;
  for (const OtherLod& geometry : left_out.first(own_links_.empty() ? 0 : left_out.size())) {
    const auto property = std::ranges::lower_bound(own_.elements(), geometry.offset, {}, &Element::offset);
    if (property != own_.elements().end() && property->offset == geometry.offset)
      stretches[&*property] = &*property + property->size;
  }
  for (const auto& [link, target] : own_links_) {
    const auto after = stretches.upper_bound(target);
    if (after == stretches.begin() || target >= std::prev(after)->second) continue;
    const Extent extent = extent_of_element(library_.source().text(), target->offset);
    const auto indexed = library_.find(link->href());
    links.push_back({link->offset, extent, indexed && indexed->extent == extent ? indexed->inherited : ""});
  }
  return links;
}

bool GmlLinks::is_own(const Element& element) const {
  return element.offset >= own_.root().offset && element.offset <= own_.elements().back().offset;
}

GmlTemplates::Prototypes GmlLinks::shared_template(const Element& property,
                                                   const std::function<GmlTemplates::Prototypes(GmlLinks&)>& read) {
  if (property.href().empty() || property.size > 1 || own_target(property) != nullptr) return read(*this);
  GmlTemplates::Template shared = library_.templates().get(property.href(), [&] {
    // Read apart from this feature, so that it is the same whichever feature comes first.
    GmlLinks apart(library_, own_, 0);
    apart.prefers_own_ = false;
    GmlTemplates::Prototypes prototypes = read(apart);
    return GmlTemplates::Template{std::move(prototypes), std::move(apart.borrowed_)};
  });
  shared.borrowed[0].link = property.offset;
  std::ranges::move(shared.borrowed, std::back_inserter(borrowed_));
  return shared.prototypes;
}

void GmlLinks::spend(size_t amount, Offset offset) {
  if (amount > allowance_) {
    allowance_ = 0;
    throw_corrupt("links multiply the feature's geometry beyond the limit", offset);
  }
  allowance_ -= amount;
}

GmlLinks::PropertyOnPath::PropertyOnPath(GmlLinks& links, const Element& property) : links_(links) {
  links.spend(1, property.offset);
  if (!property.href().empty() && std::ranges::find(links.path_, property.offset) != links.path_.end()) {
    throw_corrupt(fmt::format("the link to {} leads in a circle", in_quotes(property.href())), property.offset);
  }
  if (links.path_.size() >= limits::nesting) {
    throw_corrupt(fmt::format("links are nested more than {} deep, which is the limit", limits::nesting),
                  property.offset);
  }
  links.path_.push_back(property.offset);
}

const Element* GmlLinks::own_target(const Element& property) {
  if (!prefers_own_ || leads_to_other_file(property.href(), library_.source().name())) return nullptr;
  const std::string_view id = linked_id(property.href());
  const Element* target = id.find('%') == std::string_view::npos ? nullptr : own_.find(without_percent_escapes(id));
  return target != nullptr ? target : own_.find(id);
}

bool GmlLinks::borrows_geometry(const Element& property) {
  return property.href().starts_with('#') && own_target(property) == nullptr &&
         library_.leads_to_geometry(property.href());
}

bool GmlLinks::is_stale(const Element& property) {
  return !property.href().empty() && property.size == 1 && own_target(property) == nullptr &&
         !leads_to_other_file(property.href(), library_.source().name()) && !library_.find(property.href());
}

const Element& GmlLinks::follow(const Element& property) {
  if (const Element* target = own_target(property)) {
    if (notes_own_links_) own_links_.emplace_back(&property, target);
    return *target;
  }
  auto found = foreign_.find(property.href());
  if (found == foreign_.end()) {
    auto target = library_.find(property.href());
    if (!target) throw_dangling(property, library_.source());
    auto tree = library_.parse(target->extent, *target->scope);
    allowance_ += limits::link_ratio * (target->extent.end - target->extent.begin);
    found = foreign_.emplace(property.href(), std::pair{*std::move(target), std::move(tree)}).first;
  }
  const auto& [target, tree] = found->second;
  borrowed_.push_back({property.offset, target.extent, target.inherited});
  return tree->root();
}

void throw_dangling(const Element& link, const Source& source) {
  const std::string href = in_quotes(link.href());
  if (leads_to_other_file(link.href(), source.name()))
    throw_corrupt(fmt::format("the link to {} leads into another file; other files are never opened", href),
                  link.offset);
  throw Failure(Code::invalid_input_file,
                {Topic::link_leads_nowhere, fmt::format("the link to {} leads nowhere", href)}, link.offset);
}

}  // namespace v3d
