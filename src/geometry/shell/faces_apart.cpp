// Most polygons are exactly flat, and most polygons near one merely stand on its boundary. A *piece* is such a polygon,
// or a triangle of one that is warped. Let every corner of a piece be strictly on one side of another's plane, but for
// those that are corners of both. Then it meets that plane only in those corners, and in its sides between two of them.
// If each such side is a ring edge of both pieces, the two share nothing that they may not, however they are
// triangulated. Pairs that pass this in neither direction are settled on their triangles.

#include "geometry/shell/faces_apart.h"

#include <algorithm>

#include "geometry/exact/coarse_boxes.h"
#include "geometry/shell/triangle_pair.h"

namespace v3d {
namespace {

class Pieces {
 public:
  explicit Pieces(const ShellOfFaces& shell) : shell_(shell), points_(coarse_points(shell.vertices)) {
    Box box;
    for (const Point& vertex : shell.vertices) box.add(vertex);
    size_ = box.size();
    places_.reserve(shell.vertices.size());
    for (const Point& vertex : shell.vertices) places_.push_back(to_vec(vertex) - box.low);
    sides_.reserve(2 * shell.edges.size());
    pieces_.reserve(shell.edges.size() / 2);
    const std::span<const Edge> edges = shell.edges;
    for (size_t first = 0, end = 0; first < edges.size(); first = end) {
      const FaceIndex face = edges[first].face;
      while (end < edges.size() && edges[end].face == face) ++end;
      if (shell.is_flat(face)) {
        add_polygon(edges.subspan(first, end - first));
      } else {
        for (const Triangle& triangle : shell.triangles(face)) add_triangle(triangle);
      }
    }
    // Those with many sides come first: their planes settle the most, and they are the dearest to hold against one.
    std::partition(pieces_.begin(), pieces_.end(), [](const FlatPiece& piece) { return piece.sides.count > 4; });
    for (auto& marks : marks_) marks.resize(shell.vertices.size());
  }

  bool stay_apart() {
    constexpr size_t usual_work = 64;
    std::vector<CoarseBox> boxes(pieces_.size());
    std::ranges::transform(pieces_, boxes.begin(), &FlatPiece::box);
    CoarseBoxes search(boxes);
    for (Index i = 0; i < pieces_.size(); ++i) {
      const FlatPiece& piece = pieces_[i];
      mark(piece, marks_[0]);
      for (const Index j : search.meeting(piece.box, i + 1)) {
        const FlatPiece& other = pieces_[j];
        if (other.face == piece.face || stands_clear(other, piece, marks_[0])) continue;
        mark(other, marks_[1]);
        if (!stands_clear(piece, other, marks_[1]) && triangles_of_both_collide(piece, other)) return false;
      }
      if (work_ > usual_work * (sides_.size() + 256)) return false;
    }
    return true;
  }

 private:
  struct Side {
    VertexIndex from;
    VertexIndex to;
    VertexIndex back;  ///< `from` if it is a ring edge, else one that no mark has
  };

  struct FlatPiece {
    Vec3 normal;
    double level;
    double doubt;  ///< a height of more than this has the right sign
    Range<Index> sides;
    FaceIndex face;
    const Triangle* triangle;  ///< if that is all of it
    CoarseBox box{};
  };

  /// A vertex is a corner of the piece whose sides start at `piece`.
  struct CornerOfPiece {
    Index piece = no_index;
    VertexIndex following{};  ///< along a ring of the piece; one of them where rings touch
  };
  using Marks = List<VertexIndex, CornerOfPiece>;

  void add_polygon(std::span<const Edge> edges) {
    const auto through = [&](const Edge& edge) {
      return normal_of(shell_.vertices[edges[0].from], shell_.vertices[edges[0].to], shell_.vertices[edge.to]);
    };
    Normal normal = through(edges[1]);
    for (size_t i = 2; is_zero(normal); ++i) normal = through(edges[i]);
    const auto first = static_cast<Index>(sides_.size());
    for (const Edge& edge : edges) sides_.push_back({edge.from, edge.to, edge.from});
    add_piece(normal, first, edges[0].face, nullptr);
  }

  void add_triangle(const Triangle& triangle) {
    const auto& corners = triangle.corners;
    const auto first = static_cast<Index>(sides_.size());
    for (int i = 0; i < 3; ++i)
      sides_.push_back(
          {corners[i], corners[next(i)], triangle.on_boundary(i) ? corners[i] : VertexIndex(no_index - 1)});
    add_piece(normal_of(shell_.vertices[corners[0]], shell_.vertices[corners[1]], shell_.vertices[corners[2]]), first,
              triangle.face, &triangle);
  }

  // A height is the difference of two sums of three products, and no path through that has more than five roundings.
  void add_piece(const Normal& exact, Index first, FaceIndex face, const Triangle* triangle) {
    const Vec3 normal = to_vec(exact);
    const double terms =
        std::abs(normal[0]) * size_[0] + std::abs(normal[1]) * size_[1] + std::abs(normal[2]) * size_[2];
    const Range<Index> sides{first, static_cast<Index>(sides_.size() - first)};
    CoarseBox box;
    for (const Side& side : sides_[sides]) box.add(points_[side.from.number()]);
    pieces_.push_back({normal, dot(normal, places_[sides_[first].from]), terms * 0x1p-49, sides, face, triangle, box});
  }

  void mark(const FlatPiece& piece, Marks& marks) const {
    for (const Side& side : sides_[piece.sides])
      marks[side.from] = {piece.sides.first, side.back == side.from ? side.to : VertexIndex()};
  }

  /// The test at the head of this file, without a branch that could not be predicted. Requires that `base` has been
  /// marked.
  bool stands_clear(const FlatPiece& piece, const FlatPiece& base, const Marks& marks) {
    work_ += piece.sides.count;
    double lowest = Box::far;
    double highest = -Box::far;
    unsigned misfits = 0;
    for (const Side& side : sides_[piece.sides]) {
      const auto is_shared = static_cast<unsigned>(marks[side.from].piece == base.sides.first);
      const CornerOfPiece& to = marks[side.to];
      misfits |= is_shared & static_cast<unsigned>(to.piece == base.sides.first) &
                 static_cast<unsigned>(to.following != side.back);
      // A shared corner counts neither as low nor as high.
      constexpr std::array<double, 2> away{0, Box::far};
      const double height = dot(base.normal, places_[side.from]) - base.level;
      lowest = std::min(lowest, height + away[is_shared]);
      highest = std::max(highest, height - away[is_shared]);
    }
    return misfits == 0 && (lowest > base.doubt) != (highest < -base.doubt);
  }

  bool triangles_of_both_collide(const FlatPiece& one, const FlatPiece& other) {
    const auto triangles_of = [&](const FlatPiece& piece) {
      return piece.triangle != nullptr ? std::span(piece.triangle, 1) : shell_.triangles(piece.face);
    };
    const auto box_of = [&](const Triangle& triangle) {
      CoarseBox box;
      for (const VertexIndex corner : triangle.corners) box.add(points_[corner.number()]);
      return box;
    };
    const auto facet_of = [&](const Triangle& t) {
      return Facet(shell_.vertices[t.corners[0]], shell_.vertices[t.corners[1]], shell_.vertices[t.corners[2]]);
    };
    const auto theirs = triangles_of(other);
    for (const Triangle& a : triangles_of(one)) {
      ++work_;
      const CoarseBox box = box_of(a);
      if (!box.meets(other.box)) continue;
      work_ += theirs.size();
      const Facet facet = facet_of(a);
      for (const Triangle& b : theirs) {
        if (box.meets(box_of(b)) && triangles_collide(a, facet, b, facet_of(b))) return true;
      }
    }
    return false;
  }

  const ShellOfFaces& shell_;
  std::vector<CoarseBox> points_;
  Vec3 size_{};
  List<VertexIndex, Vec3> places_;  ///< from the corner of their box
  List<Index, Side> sides_;
  std::vector<FlatPiece> pieces_;
  std::array<Marks, 2> marks_;  ///< against the piece whose turn it is, and against one that it meets
  size_t work_ = 0;
};

}  // namespace

bool faces_stay_apart(const ShellOfFaces& shell) {
  REQUIRE(std::ranges::is_sorted(shell.edges, {}, &Edge::face));
  return Pieces(shell).stay_apart();
}

}  // namespace v3d
