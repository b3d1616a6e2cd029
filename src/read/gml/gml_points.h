#pragma once

#include <vector>

#include "read/gml/gml_links.h"
#include "read/grid.h"

namespace v3d {

/// Reads the points of rings, curves and points in all the ways that GML spells them.
class GmlPoints {
 public:
  /// A list without a stated dimension is two-dimensional if it closes only when read in pairs, and can be nothing
  /// else. With `assume_3d`, as in CityGML, its CRS must have two dimensions too.
  GmlPoints(GmlLinks& links, bool assume_3d) : links_(links), assume_3d_(assume_3d) {}

  struct Run {
    std::vector<Coordinates> points;
    bool flat = false;          ///< some point has only two coordinates
    std::string_view srs_name;  ///< that applies to them
  };

  /// Valid until the next call. Throws a Failure for anything malformed, or curved in space. A flat run may
  /// lack its points.
  const Run& read(const Element& geometry);

  /// Whether a curve of several segments, or a compact polygon, has two dimensions, be it straight or not.
  bool is_flat(const Element& outline);

 private:
  class SegmentEnds;
  struct Survey;
  void survey(const Element& geometry, Survey& found);
  void survey_unstated(const Element& segment, const Element& list, Survey& found) const;
  void append(const Element& geometry);
  void append_part(const Element& part, size_t first);
  void append_numbers(const Element& list, size_t dimension);
  bool append_plain_point(const Element& pos);
  void scan(std::string_view text, const Element& list);
  size_t scan_tuples(const Element& list);
  [[nodiscard]] size_t dimension_of_list(const Element& list) const;

  GmlLinks& links_;
  bool assume_3d_;
  Run run_;
  std::vector<Decimal> numbers_;
};

/// Whether an OrientableSurface or OrientableCurve runs against its base.
bool is_reversed(const Element& orientable);

/// Throws 901, or 904 if `found` is geometry that cannot be validated.
[[noreturn]] void throw_unexpected(const Element& found, const std::string& wanted);

}  // namespace v3d
