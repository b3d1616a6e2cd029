#include "geometry/exact/box_tree.h"
#include "repair/steps/pieces.h"
#include "repair/steps/spanning.h"

// Two rims that are the same seen along some direction lack the band between them, and not a lid each: the reveals
// between a hole and its recessed pane, or the walls of a courtyard between the holes in its roof and its floor.
namespace v3d::repair {
namespace {

struct Bridge {
  double depth;
  std::array<Index, 2> rims;
  Vec3 along;  ///< from the first to the second

  bool operator<(const Bridge& other) const { return std::tie(depth, rims) < std::tie(other.depth, other.rims); }
};

/// Of an offset, across a direction.
double sideways(const Point& offset, const Vec3& along) { return length(cross(to_vec(offset), along)); }

bool is_over(const Ring& one, const Ring& other, const Vec3& along, double slack) {
  return std::ranges::all_of(one, [&](const Point& corner) {
    const auto seen = [&](const Point& p) { return nearest_point(cross(to_vec(p - corner), along)); };
    bool is_near = false;
    for_each_edge(other, [&](const Point& from, const Point& to) {
      is_near = is_near || distance(Vec3{}, seen(from), seen(to)) <= slack;
    });
    return is_near;
  });
}

/// How much the faces at a rim lead off in a direction, from -1 to 1.
double lean_of(const ShellMesh& mesh, const Ring& rim, const Vec3& along) {
  double sum = 0;
  for_each_edge(rim, [&](const Point& from, const Point& to) {
    const FaceIndex face = mesh[mesh.edge_between(from, to)].uses[0].face;
    sum += distance(from, to) * dot(inward_from(to, from, mesh.normal(face)), along);
  });
  return sum / perimeter(rim);
}

std::optional<Bridge> bridge_between(const ShellMesh& mesh, const RepairContext& context, std::span<const Rim> rims,
                                     const std::array<Index, 2>& numbers) {
  const Rim& one = rims[numbers[0]];
  const Rim& other = rims[numbers[1]];
  const double cosine = dot(direction(one.normal), direction(other.normal));
  const bool may_turn = one.is_of_sheet || other.is_of_sheet;
  if ((one.is_of_flat_piece && other.is_of_flat_piece) || (may_turn ? std::abs(cosine) : -cosine) < 0.5)
    return std::nullopt;
  const Vec3 offset = other.box.centre() - one.box.centre();
  for (const Vec3& axis : {context.up, direction(one.normal)}) {
    const Vec3 along = axis * (dot(offset, axis) < 0 ? -1.0 : 1.0);
    const double depth = dot(offset, along);
    const double size = std::abs(dot(one.normal, along));
    const bool is_near = depth <= context.storey() / 2;
    if ((!is_near && (axis != context.up || cosine > 0)) || depth <= context.hairline() ||
        std::abs(std::abs(dot(other.normal, along)) - size) >= size * (is_near ? 0.4 : 0.05) ||
        size < length(one.normal) / 2)
      continue;
    // The band must not lie back on the faces at either rim, and one of them must be a hole in a sheet, or its pane.
    const std::array leans{lean_of(mesh, one.ring, along), -lean_of(mesh, other.ring, along)};
    constexpr double steep = 0.8;
    if (std::ranges::max(leans) > steep || std::ranges::max(leans) < -steep) continue;
    // Reveals may be splayed.
    const bool is_reveal = is_near && std::ranges::min(leans) > -steep;
    const double slack = context.tolerance + context.coincidence_tol + (is_reveal ? depth : 0);
    if (is_over(one.ring, other.ring, along, slack) && is_over(other.ring, one.ring, along, slack))
      return Bridge{depth, numbers, along};
  }
  return std::nullopt;
}

/// Walks along both, and takes the shorter diagonal each time. Requires rims that run against each other.
std::vector<Corners> band_between(Ring one, Ring other, const Vec3& along) {
  std::ranges::reverse(other);
  std::pair<double, std::pair<std::ptrdiff_t, std::ptrdiff_t>> nearest{Box::far, {}};
  for (std::ptrdiff_t i = 0; i < std::ssize(one) && nearest.first > 0; ++i) {
    for (std::ptrdiff_t j = 0; j < std::ssize(other); ++j)
      nearest = std::min(nearest, {sideways(one[i] - other[j], along), {i, j}});
  }
  std::rotate(one.begin(), one.begin() + nearest.second.first, one.end());
  std::rotate(other.begin(), other.begin() + nearest.second.second, other.end());
  one.push_back(one[0]);
  other.push_back(other[0]);
  std::vector<Corners> triangles;
  for (size_t i = 0, j = 0; i + 1 < one.size() || j + 1 < other.size();) {
    const bool takes_first =
        j + 1 == other.size() ||
        (i + 1 < one.size() && sideways(one[i + 1] - other[j], along) <= sideways(one[i] - other[j + 1], along));
    if (takes_first) {
      triangles.push_back({one[i], one[i + 1], other[j]});
      ++i;
    } else {
      triangles.push_back({one[i], other[j + 1], other[j]});
      ++j;
    }
  }
  return triangles;
}

/// The nearest first.
std::vector<Bridge> bridges_among(const ShellMesh& mesh, const RepairContext& context, std::span<const Rim> rims) {
  Box all;
  for (const Rim& rim : rims) all.add(rim.box);
  std::vector<Box> reaches;
  for (const Rim& rim : rims) {
    Box& reach = reaches.emplace_back(rim.box.grown(context.storey() / 4));
    if (std::abs(dot(direction(rim.normal), context.up)) > 0.5)
      reach.add(rim.box.centre() + context.up * dot(all.high - rim.box.centre(), context.up));
  }
  std::vector<Bridge> bridges;
  const BoxTree tree(reaches);
  tree.pairs(tree, [&](Index i, Index j) {
    if (const auto bridge = bridge_between(mesh, context, rims, {std::min(i, j), std::max(i, j)}))
      bridges.push_back(*bridge);
  });
  std::sort(bridges.begin(), bridges.end());
  return bridges;
}

}  // namespace

bool bridge_rims(WorkingShell& shell, const StepInput& at) {
  ShellMesh& mesh = shell.mesh;
  if (!at.may_fill() || !mesh.has_open_edge()) return false;
  std::vector<Rim> rims;
  for (const ConnectedPiece& piece : pieces_of(mesh, at.context)) append(rims, piece.rims(mesh));
  if (rims.size() < 2) return false;
  std::vector<bool> is_taken(rims.size());
  bool has_changed = false;
  for (const Bridge& bridge : bridges_among(mesh, at.context, rims)) {
    const Rim& one = rims[bridge.rims[0]];
    const Rim& other = rims[bridge.rims[1]];
    if (is_taken[bridge.rims[0]] || is_taken[bridge.rims[1]]) continue;
    is_taken[bridge.rims[0]] = is_taken[bridge.rims[1]] = true;
    // A pane that looks the wrong way gets its band all the same, and is then turned as any other face would be.
    Ring second = other.ring;
    if (dot(one.normal, other.normal) > 0) reverse(second);
    add_filling(shell, one.ring, flat_faces(at.context, band_between(one.ring, second, bridge.along), {}));
    has_changed = true;
  }
  return has_changed;
}

}  // namespace v3d::repair
