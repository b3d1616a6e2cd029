#pragma once

#include <map>

#include "rewrite/cityjson/known_text.h"

namespace v3d {

/// The "surfaces" in the semantics of a geometry: those that it had, and those that its polygons bring.
class SemanticSurfaces {
 public:
  /// `own` is the list that the geometry keeps, if any.
  SemanticSurfaces(KnownText& read, std::optional<Extent> own)
      : read_(read), text_(read.text()), own_(own), kept_(read.elements_of(own)) {}

  /// The value for a polygon that has this one in a geometry with that list. A surface of another list is copied,
  /// with its parents, and with those children that are copied too.
  std::string value_for(std::optional<Extent> list, Extent value);

  /// The value for a surface of this type without attributes.
  std::string value_for(Semantic semantic);

  [[nodiscard]] bool has_grown() const { return !added_.empty(); }
  [[nodiscard]] std::string list() const;

 private:
  struct Added {
    Extent list{};
    Extent surface{};
    Semantic semantic = Semantic::none;  ///< if it is no copy
  };

  std::optional<Extent> surface_named(Extent list, std::optional<Extent> value);
  size_t copy(Extent list, Extent surface);
  [[nodiscard]] std::string text_of(const Added& added) const;

  KnownText& read_;
  std::string_view text_;
  std::optional<Extent> own_;
  const std::vector<Extent>& kept_;
  std::vector<Added> added_;

  std::map<Offset, size_t> copies_;  ///< the position that a surface of another list has here
  std::map<Semantic, size_t> plain_;
};

}  // namespace v3d
