#include "check/loose_edges.h"

#include <algorithm>

namespace v3d {
namespace {

/// A crack is taken to be narrower than this share of its length.
constexpr double widest_crack = 0.02;

double reach_of(const LooseEdges::Line& line) { return widest_crack * length(line.to - line.from); }

}  // namespace

LooseEdges::LooseEdges(std::vector<Line> lines) : lines_(std::move(lines)) {
  std::ranges::sort(lines_, {}, &Line::piece);
  std::vector<Box> of_pieces;
  std::vector<Box> of_lines;
  for (size_t i = 0; i < lines_.size(); ++i) {
    Box box{lines_[i].from, lines_[i].from};
    box.add(lines_[i].to);
    of_lines.push_back(box.grown(reach_of(lines_[i])));
    if (i + 1 < lines_.size() && lines_[i + 1].piece == lines_[i].piece) continue;
    pieces_.push_back({i + 1 - of_lines.size(), BoxTree(of_lines)});
    of_pieces.push_back(pieces_.back().tree.bounds());
    of_lines.clear();
  }
  tree_of_pieces_ = BoxTree(of_pieces);
}

bool LooseEdges::are_near(const Vec3& point, FaceIndex except) const {
  bool is_near = false;
  const auto is_worth_a_look = [&](const Box& box) { return !is_near && box.meets({point, point}); };
  tree_of_pieces_.search_where(is_worth_a_look, [&](Index found) {
    const Piece& piece = pieces_[found];
    if (lines_[piece.first_line].piece == except) return;
    piece.tree.search_where(is_worth_a_look, [&](Index i) {
      const Line& line = lines_[piece.first_line + i];
      is_near = distance_to_segment(point, line.from, line.to) <= reach_of(line);
    });
  });
  return is_near;
}

}  // namespace v3d
