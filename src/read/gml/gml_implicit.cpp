#include "read/gml/gml_implicit.h"

#include <fmt/format.h>

#include "read/words.h"
#include "system/encoding.h"

namespace v3d {
namespace {

std::array<double, 12> read_matrix(const Element& element) {
  std::vector<double> numbers;
  for (Words words(element.text()); words.next_line();) {
    for (std::string_view word = words.word(); !word.empty(); word = words.word()) {
      const auto value = parse_decimal(word);
      if (!value || !std::isfinite(to_double(*value)))
        throw_corrupt(fmt::format("expected a number in the matrix, found {}", in_quotes(word)), element.offset);
      numbers.push_back(to_double(*value));
    }
  }
  if (numbers.size() != 16)
    throw_corrupt(fmt::format("the matrix has {} numbers, not 16", numbers.size()), element.offset);
  std::array<double, 12> rows{};
  std::copy_n(numbers.begin(), rows.size(), rows.begin());
  return rows;
}

/// A feature for each primitive of a template; one without any for what is not validated.
void read_prototypes(const Element& geometry, GmlLinks& links, const Settings& settings,
                     GmlTemplates::Prototypes& prototypes) {
  if (geometry.kind == GmlKind::collection) {
    for (const Element& property : geometry) {
      if (property.kind == GmlKind::member)
        links.for_each_value(property,
                             [&](const Element& member) { read_prototypes(member, links, settings, prototypes); });
    }
    return;
  }
  FeatureBuilder builder({}, "template", settings);
  builder.feature().rings_repeat_first = true;
  GmlGeometry(builder, links, true, true).add(geometry, {});
  prototypes.push_back(std::move(builder).finish_template());
}

GmlTemplates::Prototypes prototypes_in(const Element& property, GmlLinks& links, const Settings& settings) {
  return links.shared_template(property, [&](GmlLinks& through) {
    GmlTemplates::Prototypes made;
    through.for_each_value(property,
                           [&](const Element& geometry) { read_prototypes(geometry, through, settings, made); });
    return made;
  });
}

}  // namespace

void add_implicit_geometry(const Element& implicit, const Primitive& start, FeatureBuilder& builder, GmlLinks& links,
                           GmlGeometry& geometry) {
  Instance instance{.prototype = {}, .matrix = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0}};
  GmlTemplates::Prototypes prototypes;
  bool is_elsewhere = false;
  for (const Element& child : implicit) {
    if (child.name == "transformationMatrix") instance.matrix = read_matrix(child);
    if (child.name == "relativeGMLGeometry" || child.name == "relativeGeometry")
      prototypes = prototypes_in(child, links, builder.settings());
    if (child.name == "referencePoint")
      links.for_each_value(child, [&](const Element& point) { instance.anchor = geometry.add_point(point); });
    is_elsewhere |= child.name == "libraryObject";
  }
  if (prototypes.empty() && is_elsewhere) return builder.skip(Topic::skipped_external_template);
  if (prototypes.empty()) throw Failure(Code::empty_primitive, "an ImplicitGeometry has no template", implicit.offset);
  if (!instance.anchor)
    throw_corrupt("an ImplicitGeometry has no referencePoint with three coordinates", implicit.offset);
  for (const auto& prototype : prototypes) {
    for (const auto& [what, count] : prototype->not_validated) builder.skip(what, count);
    if (prototype->primitives.empty()) continue;
    Primitive& primitive = builder.feature().primitives.emplace_back(start);
    primitive.type = prototype->primitives[0].type;
    primitive.id = prototype->primitives[0].id;
    primitive.offset = implicit.offset;
    primitive.instance = instance;
    primitive.instance->prototype = prototype;
  }
}

}  // namespace v3d
