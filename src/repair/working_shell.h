#pragma once

#include <set>

#include "repair/context.h"

namespace v3d::repair {

/// A Change on the grid.
struct StepRecord {
  Step step = Step::drop_degenerate;
  PolygonIndex polygon{};  ///< at which it was made, or beside which
  Vec3 location{};
  double moved = 0;
  double added = 0;
  double removed = 0;
  std::optional<Code> code{};  ///< if the step leaves it out, the driver knows it
};

/// A face of which something was dropped for being hidden. That must end up in the body.
struct Hidden {
  Face face{};
  std::vector<Vec3> places{};
  double area = 0;
  bool is_doubled = true;  ///< at all of them, by another polygon of the input

  void add(const RepairContext& context, const Corners& triangle, bool doubled);
};

/// What has been done to some geometry so far.
struct History {
  std::vector<StepRecord> steps{};

  /// How far the surface at a vertex may be from where the input has it. Moves add up, whatever their directions.
  std::map<Point, double> drift{};

  std::vector<Hidden> hidden{};

  /// Points of the input that the checks take for another, and that one.
  std::map<Point, Point> snapped{};

  [[nodiscard]] double drift_at(const Point& point) const;

  /// The surface at `to` is that which was `by` away, between the vertices `from`.
  void displace(std::initializer_list<Point> from, const Point& to, double by);

  void hide(const RepairContext& context, Hidden loss);
  void add(const History& other);

  /// What further steps on the same geometry start from.
  [[nodiscard]] History continued() const { return {.drift = drift, .snapped = snapped}; }
};

/// One shell or surface while it is being mended. Steps change it in place; a copy is how they are undone.
struct WorkingShell : History {
  Faces faces{};

  /// Moves vertices, in every ring.
  void move(const std::map<Point, Point>& targets);

  /// Merges the vertices that the checks would snap, so that the steps see what they see.
  void snap(const RepairContext& context);

  /// Puts the corners of new faces on the lattice. Returns how far the furthest has moved.
  double round(const RepairContext& context, Faces& pieces);

  /// Each face gives way to its pieces, which may be none.
  void replace(std::map<Index, Faces> pieces);

  /// Notes that these faces go for being hidden, which the outcome must bear out.
  void drop_hidden(const RepairContext& context, std::span<const Face> dropped, bool are_doubled = false);

  /// A place to name for a vertex: the origin of a face that has it.
  [[nodiscard]] PolygonIndex origin_at(const Point& vertex) const;
};

/// The faces that some errors of a draft name, each with its first code.
std::map<Index, Code> faces_named(const Errors& errors);

}  // namespace v3d::repair
