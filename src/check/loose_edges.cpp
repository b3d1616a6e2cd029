#include "check/loose_edges.h"

#include <algorithm>

namespace v3d {
namespace {

/// A crack is taken to be narrower than this share of its length.
constexpr double widest_crack = 0.02;

double reach_of(const LooseEdges::Line& line) { return widest_crack * length(line.to - line.from); }

/// Together they hold all that is near the line.
void add_boxes(const LooseEdges::Line& line, Index parts, std::vector<Box>& boxes) {
  const Vec3 step = (line.to - line.from) * (1.0 / parts);
  for (Index part = 0; part < parts; ++part) {
    Box box;
    for (const Index end : {part, part + 1})
      box.add(end == parts ? line.to : line.from + step * static_cast<double>(end));
    boxes.push_back(box.grown(reach_of(line)));
  }
}

}  // namespace

LooseEdges::LooseEdges(std::vector<Line> lines) : lines_(std::move(lines)) {
  std::ranges::sort(lines_, {}, &Line::piece);
  std::vector<Box> of_pieces;
  for (size_t first = 0, past = 0; first < lines_.size(); first = past) {
    while (past < lines_.size() && lines_[past].piece == lines_[first].piece) ++past;
    // The box of a slanting line is mostly empty, which matters if there are many.
    const Index parts = past - first > 100 ? 4 : 1;
    std::vector<Box> boxes;
    for (size_t i = first; i < past; ++i) add_boxes(lines_[i], parts, boxes);
    pieces_.push_back({first, parts, BoxTree(boxes)});
    of_pieces.push_back(pieces_.back().tree.bounds());
  }
  tree_of_pieces_ = BoxTree(of_pieces);
}

bool LooseEdges::are_near(const Vec3& point, FaceIndex except) const {
  bool is_near = false;
  const auto is_worth_a_look = [&](const Box& box) { return !is_near && box.meets({point, point}); };
  tree_of_pieces_.search_where(is_worth_a_look, [&](Index found) {
    const LinesOfPiece& piece = pieces_[found];
    if (lines_[piece.first_line].piece == except) return;
    piece.tree.search_where(is_worth_a_look, [&](Index i) {
      const Line& line = lines_[piece.first_line + i / piece.boxes_of_a_line];
      is_near = distance_to_segment(point, line.from, line.to) <= reach_of(line);
    });
  });
  return is_near;
}

}  // namespace v3d
