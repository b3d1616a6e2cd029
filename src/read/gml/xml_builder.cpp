#include "read/gml/xml_builder.h"

#include <fmt/format.h>

#include "system/encoding.h"

namespace v3d {

ElementBuilder::ElementBuilder(std::vector<Element>& elements, std::pmr::memory_resource& store, const XmlScope& scope)
    : elements_(elements), store_(store), scope_(scope), bindings_(static_cast<Index>(scope.bindings.size())) {
  levels_[0].inherited = keep(Element::Attributes{.srs_name = scope.srs_name});
  levels_[0].dimension = static_cast<uint8_t>(scope.dimension);
  prepare_next();
}

// Any attribute called id or href counts, whatever its namespace: no other reading of one would help a user.
void ElementBuilder::add_attribute(std::string_view name, std::string_view value) {
  EnclosingElement& inside = *next_;
  if (are_same_words(name, "srsDimension")) return void(inside.dimension = value == "3" ? 3 : dimension_named(value));
  if (own_ == nullptr) own_ = keep(*inside.inherited);
  const std::string_view local = local_part(name);
  if (declares_namespace(name)) {
    scope_.bind(name, value);
    ++bindings_;
    meanings_.fill({});
  } else if (are_same_words(local, "id") || are_same_words(name, "fid")) {
    if (own_->id.empty() || local.size() != name.size()) own_->id = value;
  } else if (are_same_words(local, "href")) {
    own_->href = value;
  } else if (are_same_words(name, "srsName")) {
    own_->srs_name = value;
    if (value != inside.inherited->srs_name) inside.inherited = keep(Element::Attributes{.srs_name = value});
  } else {
    own_->last_other = keep(Element::RareAttribute{name, value, own_->last_other});
  }
}

std::string_view ElementBuilder::keep_text(std::string_view text) {
  char* kept = std::pmr::polymorphic_allocator<char>(&store_).allocate(text.size() + 1);
  return {kept, std::ranges::copy(text, kept).out};
}

void ElementBuilder::throw_too_deep(Offset offset) {
  throw_corrupt(fmt::format("the XML is nested more than {} deep, which is the limit", limits::nesting), offset);
}

ElementBuilder::Meaning ElementBuilder::meaning_of(std::string_view name, Offset offset) const {
  const std::string_view local = local_part(name);
  const XmlNamespace space = scope_.namespace_of(name);
  if (space == XmlNamespace::undeclared)
    throw_corrupt(fmt::format("the prefix of {} is not declared", in_quotes(name)), offset);
  if (space == XmlNamespace::unknown_citygml)
    throw_unsupported(fmt::format("{} is of a CityGML version other than 0.4, 1.0, 2.0 and 3.0", in_quotes(name)),
                      offset);
  return {name, static_cast<uint32_t>(name.size() - local.size()), space, gml_kind(local, space)};
}

void ElementBuilder::leave(const Element& element, const EnclosingElement& inside) {
  // The CRS of a feature's envelope is the default for its geometry.
  if (element.space == XmlNamespace::gml && element.size > 1 && element.name == "boundedBy")
    next_[-1].inherited = keep(Element::Attributes{.srs_name = element.first_child()->srs_name()});
  if (bindings_ == inside.bindings) return;
  scope_.bindings.resize(bindings_ = inside.bindings);
  meanings_.fill({});
}

}  // namespace v3d
