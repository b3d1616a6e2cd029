#pragma once

#include "rewrite/gml/texture_coordinates.h"

namespace v3d::gml {

/// The element by which a material or texture applies to one surface, in any version of CityGML.
class AppearanceTarget {
 public:
  /// Requires an offset that the index has given.
  AppearanceTarget(Workspace& workspace, Offset offset);

  [[nodiscard]] const XmlNode& frame() const { return *frame_; }

  /// The id of the surface.
  [[nodiscard]] const std::string& surface() const { return surface_; }

  /// Whether it belongs to a ParameterizedTexture.
  [[nodiscard]] bool is_parameterized() const { return is_parameterized_; }

  [[nodiscard]] bool lists_rings() const { return list_ != nullptr; }

  /// Not so if it links to the list of another target.
  [[nodiscard]] bool holds_its_list() const { return lists_rings() && link_ == nullptr; }

  /// As it was read; empty if the ring has none.
  [[nodiscard]] TextureWords coordinates_of(std::string_view ring) const;

  /// Both require that it holds its list. The target goes with its last ring.
  void set_ring(std::string_view ring, const std::string& coordinates);
  void remove_ring(std::string_view ring);

  void remove();

  using Rings = std::vector<std::pair<std::string_view, std::string>>;

  /// Adds one like it for another surface. If it lists rings, the new one lists these.
  void add_copy(std::string_view surface, const Rings& rings);

  /// Throws a Failure if a link leads to something that has gone with it, and that link has not gone too.
  void require_no_loose_link(const std::function<bool(Offset)>& has_gone) const;
  [[nodiscard]] bool has_gone() const { return has_gone_; }

 private:
  struct TexturedRing {
    const XmlNode* coordinates;
    const XmlNode* ring;  ///< in CityGML 3.0; before that it is an attribute
  };
  XmlNode& copy_of(const XmlNode& node, std::string_view surface, const Rings& rings);
  void add_entry(XmlNode& list, std::string_view ring, const std::string& coordinates);

  Workspace& workspace_;
  const XmlNode* frame_;
  const XmlNode* target_ = nullptr;
  const XmlNode* list_ = nullptr;
  const XmlNode* link_ = nullptr;  ///< to the list, if that stands elsewhere
  std::string surface_;
  std::multimap<std::string, TexturedRing, std::less<>> entries_;  ///< by ring; some files list one twice
  bool is_parameterized_ = false;
  bool has_gone_ = false;
};

}  // namespace v3d::gml
