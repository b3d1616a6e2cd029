#include "read/gml/gml_links.h"

#include <algorithm>

#include "model/limits.h"
#include "system/encoding.h"

namespace v3d {
namespace {

uint32_t hash_of_id(std::string_view id) { return static_cast<uint32_t>(std::hash<std::string_view>{}(id)); }

}  // namespace

void GmlLibrary::build_index() {
  const std::string_view text = source_->text();
  scopes_.push_back(std::make_shared<XmlScope>());
  struct Open {
    std::string_view name;
    ScopePtr scope;
    Index number;  ///< of the scope, once an id has needed it
  };
  std::vector<Open> open{{{}, scopes_[0], 0}};
  try {
    for (auto tag = next_tag(text, 0); tag; tag = next_tag(text, tag->end())) {
      if (tag->kind == Tag::Kind::closing) {
        // By name, so that a member with a tag too many or too few does not shift the scopes of all after it.
        const auto inner = std::span(open).last(std::min(open.size() - 1, limits::nesting));
        const auto match =
            std::find_if(inner.rbegin(), inner.rend(), [&](const Open& o) { return o.name == tag->name; });
        if (match != inner.rend()) open.resize(open.size() - 1 - (match - inner.rbegin()));
        continue;
      }
      if (const std::string_view id = attribute_in(tag->text, "id"); !id.empty()) {
        if (open.back().number == no_index) {
          open.back().number = static_cast<Index>(scopes_.size());
          scopes_.push_back(open.back().scope);
        }
        entries_.push_back({hash_of_id(id), open.back().number, tag->begin});
      }
      if (tag->kind == Tag::Kind::empty) continue;
      ScopePtr scope = open.size() > 2 * limits::nesting ? open.back().scope : scope_inside(open.back().scope, *tag);
      if (open.size() == 1) root_bindings_ = scope->bindings.size();
      const Index number = scope == open.back().scope ? open.back().number : no_index;
      open.push_back({tag->name, std::move(scope), number});
    }
  } catch (const Failure&) {
    // The reader reports where the document breaks off. The ids before that are good.
  }
  std::ranges::sort(entries_, {}, [](const Entry& entry) { return std::pair{entry.hash, entry.offset}; });
}

std::optional<GmlLibrary::Target> GmlLibrary::find(std::string_view id) {
  std::call_once(indexed_, [this] { build_index(); });
  const std::string_view text = source_->text();
  const uint32_t hash = hash_of_id(id);
  for (auto entry = std::ranges::lower_bound(entries_, hash, {}, &Entry::hash);
       entry != entries_.end() && entry->hash == hash; ++entry) {
    const auto tag = next_tag(text, entry->offset);
    if (!tag || attribute_in(tag->text, "id") != id) continue;
    Target target{{tag->begin, element_end(text, *tag)}, scopes_[entry->scope], {}};
    std::map<std::string, std::string_view> inherited;
    for (size_t i = root_bindings_; i < target.scope->bindings.size(); ++i) {
      const XmlScope::Binding& binding = target.scope->bindings[i];
      inherited[binding.prefix.empty() ? "xmlns" : "xmlns:" + std::string(binding.prefix)] = binding.uri;
    }
    for_each_attribute(tag->text, [&](std::string_view name, std::string_view) { inherited.erase(std::string(name)); });
    for (const auto& [name, uri] : inherited) target.namespaces += " " + name + "=\"" + std::string(uri) + "\"";
    return target;
  }
  return std::nullopt;
}

const GmlAppearances& GmlLibrary::appearances() {
  std::call_once(scanned_, [this] { appearances_ = std::make_unique<const GmlAppearances>(*source_); });
  return *appearances_;
}

GmlLibrary::Template GmlLibrary::shared_template(std::string_view id, const std::function<Template()>& read) {
  {
    const std::lock_guard lock(mutex_);
    if (const auto found = templates_.find(id); found != templates_.end()) return found->second;
  }
  Template made = read();
  const std::lock_guard lock(mutex_);
  return templates_.emplace(id, std::move(made)).first->second;
}

GmlLinks::GmlLinks(GmlLibrary& library, XmlTree& own, size_t own_size)
    : library_(library), own_(own), allowance_(limits::link_expansion + limits::link_ratio * own_size) {}

bool GmlLinks::is_own(const Element& element) const {
  return element.offset >= own_.root().offset && element.offset <= own_.elements().back().offset;
}

GmlLibrary::Prototypes GmlLinks::shared_template(const Element& property,
                                                 const std::function<GmlLibrary::Prototypes(GmlLinks&)>& read) {
  const std::string_view id = linked_id(property.href);
  if (property.href.empty() || property.size > 1 || own_.find(id) != nullptr) return read(*this);
  GmlLibrary::Template shared = library_.shared_template(id, [&] {
    // Read apart from this feature, so that it is the same whichever feature comes first.
    GmlLinks apart(library_, own_, 0);
    apart.prefers_own_ = false;
    GmlLibrary::Prototypes prototypes = read(apart);
    return GmlLibrary::Template{std::move(prototypes), std::move(apart.borrowed_)};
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

GmlLinks::Step::Step(GmlLinks& links, const Element& property) : links_(links) {
  links.spend(1, property.offset);
  if (!property.href.empty() && std::ranges::find(links.path_, property.offset) != links.path_.end()) {
    throw_corrupt("the link to " + in_quotes(property.href) + " leads in a circle", property.offset);
  }
  if (links.path_.size() >= limits::nesting) {
    throw_corrupt("links are nested more than " + std::to_string(limits::nesting) + " deep, which is the limit",
                  property.offset);
  }
  links.path_.push_back(property.offset);
}

const Element& GmlLinks::follow(const Element& property) {
  const std::string_view id = linked_id(property.href);
  if (const Element* target = prefers_own_ ? own_.find(id) : nullptr) return *target;
  auto found = foreign_.find(id);
  if (found == foreign_.end()) {
    auto target = library_.find(id);
    if (!target) {
      const bool names_file = property.href.find('#') != 0 && id.size() != property.href.size();
      throw_corrupt("the link to " + in_quotes(property.href) + " leads nowhere" +
                        (names_file ? "; other files are never opened" : ""),
                    property.offset);
    }
    auto tree = std::make_unique<XmlTree>(library_.source().text(), target->extent, *target->scope);
    allowance_ += limits::link_ratio * (target->extent.end - target->extent.begin);
    found = foreign_.emplace(id, std::pair{*std::move(target), std::move(tree)}).first;
  }
  const auto& [target, tree] = found->second;
  borrowed_.push_back({property.offset, target.extent, target.namespaces});
  return tree->root();
}

std::string_view linked_id(std::string_view href) {
  href.remove_prefix(href.find('#') + 1);
  while (!href.empty() && is_xml_space(href.front())) href.remove_prefix(1);
  while (!href.empty() && is_xml_space(href.back())) href.remove_suffix(1);
  return href;
}

}  // namespace v3d
