#pragma once

#include "rewrite/gml/shapes.h"

namespace v3d::gml {

/// How a ring spells its points: in which elements, with which separators, and to how many decimals at least.
class Spelling {
 public:
  Spelling(XmlNodes& nodes, const XmlNode& ring);

  /// Not so if the ring is made of curves or of linked points.
  [[nodiscard]] bool is_known() const { return model_ != nullptr; }

  /// With the closing one. Requires that it is known.
  [[nodiscard]] size_t points() const { return numbers_.size() / 3; }

  /// Whether the ring has just these corners, and is closed.
  [[nodiscard]] bool states(const PieceRing& corners) const;

  /// Gives a LinearRing these corners in place of its own.
  void write(XmlNodes& nodes, XmlNode& ring, const PieceRing& corners) const;

 private:
  void read(const XmlNode& list);
  [[nodiscard]] std::string text_of(Decimal number) const;
  [[nodiscard]] std::string text_of(const Coordinates& point) const;

  const XmlNode* model_ = nullptr;
  std::vector<Decimal> numbers_;
  std::string before_;
  std::string within_ = " ";
  std::string between_ = " ";
  std::string after_;
  char point_ = '.';
  size_t decimals_ = 0;
};

}  // namespace v3d::gml
