#include "repair/audit/uncovered.h"

#include <boost/container/small_vector.hpp>

#include "geometry/exact/box_tree.h"

// A triangle is clipped against each side of a cover in turn, as by Sutherland and Hodgman (1974). What is outside a
// side is convex and uncovered, and what is inside all three is dropped.
namespace v3d::repair {
namespace {

using Cell = boost::container::small_vector<Vec3, 6>;

/// The part of a convex cell on the side of a plane to which its normal points.
Cell clipped_cell(const Cell& cell, const Vec3& anchor, const Vec3& normal) {
  Cell part;
  for (size_t i = 0; i < cell.size(); ++i) {
    const Vec3& from = cell[i];
    const Vec3& to = cell[(i + 1) % cell.size()];
    const double start = dot(from - anchor, normal);
    const double end = dot(to - anchor, normal);
    if (start >= 0) part.push_back(from);
    if (start * end < 0) part.push_back(from + (to - from) * (start / (start - end)));
  }
  return part;
}

double width_of_cell(const Cell& cell) {
  Vec3 twice{};
  double around = 0;
  for (size_t i = 0; i < cell.size(); ++i) {
    const Vec3& to = cell[(i + 1) % cell.size()];
    twice = twice + cross(cell[i] - cell[0], to - cell[0]);
    around += length(to - cell[i]);
  }
  return around > 0 ? length(twice) / around : 0;
}

void subtract_cover(std::vector<Cell>& cells, const Corners& cover, const Vec3& normal, double least_width) {
  const double turn = sign(dot(area_vector(cover), normal));
  if (turn == 0) return;
  for (const Cell& cell : std::exchange(cells, {})) {
    std::array<Cell, 3> outside;
    Cell inside = cell;
    for (int i = 0; i < 3; ++i) {
      const Vec3 inward = inward_from(cover[i], cover[next(i)], normal * turn);
      outside[i] = clipped_cell(inside, to_vec(cover[i]), inward * -1.0);
      inside = clipped_cell(inside, to_vec(cover[i]), inward);
    }
    if (width_of_cell(inside) < 1) outside = {cell};
    for (Cell& part : outside) {
      if (width_of_cell(part) > least_width) cells.push_back(std::move(part));
    }
  }
}

}  // namespace

std::vector<FreeTriangle> uncovered_parts(std::span<const Corners> triangles, std::span<const Corners> covers,
                                          const Vec3& normal, double reach, double least_width) {
  const BoxTree tree = tree_of(covers, reach);
  std::vector<FreeTriangle> parts;
  for (const Corners& triangle : triangles) {
    std::vector<Cell> cells{{to_vec(triangle[0]), to_vec(triangle[1]), to_vec(triangle[2])}};
    tree.search(box_of(triangle), [&](Index i) { subtract_cover(cells, covers[i], normal, least_width); });
    for (const Cell& cell : cells) {
      for (size_t i = 2; i < cell.size() && width_of_cell(cell) > least_width; ++i)
        parts.push_back({cell[0], cell[i - 1], cell[i]});
    }
  }
  return parts;
}

}  // namespace v3d::repair
