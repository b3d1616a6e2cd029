#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "read/gml/xml_scan.h"

namespace v3d {

/// The namespaces that reading tells apart.
enum class XmlNamespace : uint8_t { other, undeclared, gml, xlink, citygml, citygml3, unknown_citygml, indoor };

XmlNamespace namespace_named(std::string_view uri);
inline bool is_citygml(XmlNamespace space) { return space == XmlNamespace::citygml || space == XmlNamespace::citygml3; }

/// What an element inherits from those around it.
struct XmlScope {
  struct Binding {
    std::string_view prefix;
    std::string_view uri;
    XmlNamespace space;
  };
  std::vector<Binding> bindings;  ///< the innermost last
  std::string_view srs_name;
  int dimension = 0;  ///< 0 if none is stated

  void bind(std::string_view attribute, std::string_view uri);

  /// Whether names without a prefix have no namespace in the text.
  [[nodiscard]] bool lacks_default_namespace() const;

  /// The namespace of an element's name, or of an attribute's that has a prefix.
  [[nodiscard]] XmlNamespace namespace_of(std::string_view name) const;
};

using ScopePtr = std::shared_ptr<const XmlScope>;

/// The scope inside a tag: `outer` itself if the tag adds nothing. Within a CityModel that has no namespace, names
/// without a prefix are CityGML's.
ScopePtr scope_inside(const ScopePtr& outer, const Tag& tag);

inline bool is_envelope(std::string_view name) { return name.starts_with("Envelope") || name == "Box"; }

/// The scope of what follows the envelope of a feature or collection.
ScopePtr scope_after_envelope(const ScopePtr& before, const Tag& envelope);

/// The value of srsDimension.
int dimension_named(std::string_view value);

inline bool declares_namespace(std::string_view attribute) {
  return attribute == "xmlns" || attribute.starts_with("xmlns:");
}

}  // namespace v3d
