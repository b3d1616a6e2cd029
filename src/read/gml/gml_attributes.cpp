#include "read/gml/gml_attributes.h"

#include "read/gml/gml_feature.h"
#include "read/gml/gml_href.h"

namespace v3d {
namespace {

class AttributeCollector {
 public:
  AttributeCollector(const Source& source, std::vector<Attribute>& attributes)
      : source_(source), attributes_(attributes) {}

  void add_children(const Element& parent, const std::string& path, bool is_in_boundary) {
    for (const Element& child : parent) add(child, path, is_in_boundary);
  }

 private:
  void add(const Element& element, const std::string& above, bool is_in_boundary) {
    const std::string_view name = element.name;
    const bool is_of_citygml = is_citygml(element.space);
    is_in_boundary |= is_of_citygml && (name == "boundedBy" || name == "boundary");
    const bool is_envelope = element.space == XmlNamespace::gml && name == "boundedBy";
    if (is_envelope || is_geometry(element.kind) || name == "ImplicitGeometry" || name.starts_with("appearance"))
      return;
    if (link_is_content(element) && (!is_in_boundary || element.size == 1)) return;
    // In CityGML 3.0 this property stands around each generic attribute.
    if (is_of_citygml && name == "genericAttribute") return add_children(element, above, is_in_boundary);
    if (is_of_citygml && (name.ends_with("Attribute") || name.ends_with("AttributeSet")))
      return add_generic(element, above, is_in_boundary);
    const std::string path = above + source_.decode(name);
    if (element.size == 1) return add_value(element, path);
    add_children(element, path + "/", is_in_boundary);
  }

  /// Its name is an attribute of the element before CityGML 3.0, and a child from then on.
  void add_generic(const Element& generic, const std::string& above, bool is_in_boundary) {
    std::string_view name = generic.attribute("name", {});
    for (const Element& child : generic) {
      if (child.name == "name" && child.size == 1) name = without_xml_space(child.content);
    }
    const std::string path = above + source_.decode(name.empty() ? generic.name : name);
    if (generic.size == 1) add_value(generic, path);
    for (const Element& child : generic) {
      if (child.name == "value" && child.size == 1) {
        add_value(child, path);
      } else if (child.name != "name") {
        add(child, path + "/", is_in_boundary);
      }
    }
  }

  void add_value(const Element& leaf, const std::string& path) {
    if (leaf.attribute("xsi:nil", {}) == "true") return;
    const std::string_view text = without_xml_space(leaf.content);
    attributes_.push_back({.path = path,
                           .text = source_.decode(text.empty() ? leaf.href() : text),
                           .offset = leaf.offset,
                           .unit = source_.decode(leaf.attribute("uom", {})),
                           .code_space = source_.decode(leaf.attribute("codeSpace", {}))});
  }

  const Source& source_;
  std::vector<Attribute>& attributes_;
};

}  // namespace

void add_gml_attributes(const Element& object, const Source& source, std::vector<Attribute>& attributes) {
  AttributeCollector(source, attributes).add_children(object, {}, false);
}

}  // namespace v3d
