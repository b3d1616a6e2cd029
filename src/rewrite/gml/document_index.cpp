#include "rewrite/gml/document_index.h"

#include <algorithm>

#include "model/equal_run.h"
#include "read/gml/gml_document.h"
#include "read/gml/gml_href.h"
#include "read/gml/xml_sweep.h"
#include "system/encoding.h"

namespace v3d::gml {
namespace {

uint64_t hash_of(std::string_view id) {
  const std::hash<std::string_view> hash;
  return id.find('%') == std::string_view::npos ? hash(id) : hash(without_percent_escapes(id));
}

auto mentions_of(const auto& mentions, std::string_view id) {
  return equal_run(mentions, hash_of(id), [](const auto& mention) { return mention.hash; });
}

}  // namespace

std::string id_named(std::string_view link) { return without_percent_escapes(linked_id(link)); }

DocumentIndex::DocumentIndex(const Source& source) {
  try {
    for_each_gml_piece(source, [&](Extent extent, const ScopePtr& scope) {
      members_.push_back({extent, scope});
      scan(source, extent);
    });
  } catch (const Failure&) {
    // The reader reports where the document breaks off. The members before that are good.
  }
  for (auto* mentions : {&links_, &targets_})
    std::ranges::sort(*mentions, {}, [](const Mention& one) { return std::pair{one.hash, Offset{one.offset}}; });
}

void DocumentIndex::scan(const Source& source, Extent member) {
  const std::string_view text = source.text();
  std::vector<uint64_t> declared;
  std::vector<Mention> links;
  const size_t first_target = targets_.size();
  bool is_in_appearance = false;
  Offset association = no_offset;
  Offset target = no_offset;
  Offset previous = 0;
  const auto mention = [](std::string_view link, Offset offset) {
    return Mention{hash_of(linked_id(link)), offset & (no_offset >> 1), 0};
  };
  const auto note = [&](const Tag& tag) {
    const std::string_view name = local_part(tag.name);
    const bool opens = tag.kind == Tag::Kind::opening;
    if (name == "Appearance") is_in_appearance = opens;
    if (name == "TextureAssociation") association = opens ? previous : no_offset;
    if (tag.kind == Tag::Kind::closing) return;
    previous = tag.begin;
    if (tag.text.size() > tag.name.size() + 3) {
      const std::string_view id = id_attribute_in(tag.text);
      const std::string_view href = attribute_in(tag.text, "href");
      if (!id.empty()) declared.push_back(hash_of(id));
      if (id.starts_with(fresh_prefix)) stems_.emplace(id.substr(0, id.rfind('_') + 1));
      if (!href.empty() && !leads_to_other_file(href, source.name())) {
        if (is_in_appearance) {
          links_.push_back(mention(href, tag.begin));
        } else {
          links.push_back(mention(href, tag.begin));
        }
      }
    }
    if (!is_in_appearance) return;
    if (name == "target") target = association == no_offset ? tag.begin : association;
    if (target == no_offset || (name != "target" && name != "ring" && name != "textureCoordinates")) return;
    std::string_view link = attribute_in(tag.text, name == "target" ? "uri" : "ring");
    if (link.empty() && name != "textureCoordinates") link = text_after(text, tag);
    if (!link.empty() && !leads_to_other_file(link, source.name())) targets_.push_back(mention(link, target));
  };
  try {
    sweep_tags(source, member, note, [&](std::string_view swept, Offset at) {
      return is_in_appearance ? at : past_bare_tags(swept, at, "Appearance");
    });
  } catch (const Failure&) {
    // The reader reports a damaged member, and goes on with the next.
  }
  std::ranges::sort(declared);
  const auto is_local = [&](const Mention& one) { return std::ranges::binary_search(declared, one.hash); };
  std::ranges::remove_copy_if(links, std::back_inserter(links_), is_local);
  for (size_t i = first_target; i < targets_.size(); ++i) targets_[i].is_local = is_local(targets_[i]) ? 1 : 0;
}

const DocumentIndex::FeatureMember& DocumentIndex::member_at(Offset offset) const {
  const auto found =
      std::ranges::upper_bound(members_, offset, {}, [](const FeatureMember& one) { return one.extent.end; });
  if (found == members_.end() || offset < found->extent.begin)
    throw_unsupported("some of its geometry stands outside the members of the document", offset);
  return *found;
}

std::vector<Offset> DocumentIndex::far_links_to(std::string_view id) const {
  std::vector<Offset> found;
  if (id.empty()) return found;
  for (const Mention& link : mentions_of(links_, id)) found.push_back(link.offset);
  return found;
}

bool DocumentIndex::is_targeted(std::string_view id) const {
  return !id.empty() && std::ranges::binary_search(targets_, hash_of(id), {}, &Mention::hash);
}

std::vector<Offset> DocumentIndex::targets_of(std::string_view id, const FeatureMember& member) const {
  std::vector<Offset> found;
  if (id.empty()) return found;
  for (const Mention& target : mentions_of(targets_, id)) {
    // Where ids repeat from member to member, each means its own.
    if (target.is_local == 0 || (target.offset >= member.extent.begin && target.offset < member.extent.end))
      found.push_back(target.offset);
  }
  return found;
}

}  // namespace v3d::gml
