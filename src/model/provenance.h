#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/extent.h"
#include "model/frame.h"

/// Where a feature's geometry stands in its input. Extents are in Source::text(), and empty where the format has no
/// such thing. The text of rings and polygons is known in CityJSON, CityJSONSeq, tu3djson, JSON-FG, OBJ and OFF; the
/// editor of GML finds elements by their offsets, and appearances by their ids.
namespace v3d {

/// A place that gives a polygon or ring its looks.
struct Styling {
  std::string theme;
  Extent text;
};

struct PointSource {
  Coordinates numbers{};             ///< as the input has them: in its order of axes, and before its transform
  std::optional<uint64_t> vertex{};  ///< its position from 0 in the input's list of vertices, if there is one
  Extent text{};                     ///< in that list
};

struct RingSource {
  Extent text{};  ///< the list of vertices, or the corners of a face
  std::string id{};

  ///  CityJSON: the ring's list in each theme. OBJ: its corners, if they have any.
  std::vector<Styling> textures{};
};

struct PolygonSource {
  Extent text{};          ///< the list of rings, or the face's statement
  bool reversed = false;  ///< its rings run against their text, as an OrientableSurface has them

  PolygonIndex in_whole{};  ///< its position in the mesh that --split has taken it from

  /// GML: where each property starts that holds or links the way to it, the outermost first.
  std::vector<Offset> holders{};

  /// GML: the opening tag of its WallSurface or the like. CityJSON: its number in the semantics. OBJ: its `g`
  /// statement.
  Extent label{};

  ///  CityJSON: its number in each theme. OBJ: its `usemtl` statement.
  /// OFF: its colour.
  std::vector<Styling> materials{};
};

/// A row of a table.
struct RowSource {
  Index layer = 0;
  uint64_t number = 0;   ///< its key in the layer
  PolygonIndex first{};  ///< its polygons are those from here to the next row's first
  uint32_t type = 0;     ///< of its geometry, as WKB numbers it; 0 if it has none
  bool is_all_faces = true;
};

struct Provenance {
  List<PointIndex, PointSource> points;
  List<RingIndex, RingSource> rings;
  List<PolygonIndex, PolygonSource> polygons;
  std::vector<RowSource> rows;

  /// A coordinate is its number times the scale, plus the translation. With a scale, numbers must be whole.
  std::optional<Coordinates> scale;
  Coordinates translate{};

  /// The way back from the grid: the shortest numbers that the input could give for a point, and that would be read
  /// as just that point again. None if it has no such numbers, as for a point between the steps of its scale.
  [[nodiscard]] std::optional<Coordinates> numbers_at(const Frame& frame, const Point& point) const;
};

}  // namespace v3d
