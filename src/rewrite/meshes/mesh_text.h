#pragma once

#include <span>

#include "model/repaired_geometry.h"
#include "rewrite/editor.h"

/// What the editors of OBJ and OFF share.
namespace v3d {

/// What a mesh can hold. Cavities are in the files of --ishell, and can stay but not change.
Capacity capacity_of_mesh(const Settings& settings);

/// The mended faces of a mesh's own file, by what they replace.
struct MendedFaces {
  /// Throws a Failure if a mesh cannot hold the mending.
  MendedFaces(const Feature& feature, const RepairedGeometry& geometry);

  Range<PolygonIndex> old{};
  List<PolygonIndex, std::vector<const RepairedPolygon*>> pieces{};
  std::vector<const RepairedPolygon*> fillings{};
  std::span<const RepairedPolygon> loose{};

  [[nodiscard]] bool keeps(PolygonIndex polygon) const {
    return pieces[polygon].size() == 1 && pieces[polygon][0]->is_kept;
  }
};

/// A line of a patch. Its corners become numbers only when the other patches are known.
template <class CornerOfFormat>
struct MeshLine {
  std::string start{};
  std::vector<CornerOfFormat> corners{};
  std::string rest{};  ///< a colour or a comment

  friend void fields(auto& io, MeshLine& line) { io(line.start, line.corners, line.rest); }
};

template <class CornerOfFormat>
struct MeshReplacement {
  Extent old{};
  std::vector<MeshLine<CornerOfFormat>> lines{};

  friend void fields(auto& io, MeshReplacement& replacement) { io(replacement.old, replacement.lines); }
};

/// As the first line has it.
std::string_view line_end_in(std::string_view text);

/// The line of a statement, with its indentation and its end.
Extent line_around(std::string_view text, Extent statement);

/// A comment that follows a statement, with the space before it.
std::string_view comment_after(std::string_view text, Extent statement);

/// The words of a line from here on.
std::vector<std::string_view> words_at(std::string_view text, Offset at);

/// The weighted sum of rows of numbers such as colours, each after a space. Whole numbers stay whole if `keeps_whole`.
/// Where the rows do not match, the heaviest is copied.
struct WeightedRow {
  std::vector<std::string_view> words;
  double weight = 1;
};
std::string blend_of(std::span<const WeightedRow> rows, bool keeps_whole);

/// The points from which a new corner has its colour and the like: those of its blend, or else one of its ring.
std::vector<std::pair<PointIndex, double>> models_for(const RepairedCorner& corner,
                                                      std::span<const RepairedCorner> ring, const Feature& feature);

}  // namespace v3d
