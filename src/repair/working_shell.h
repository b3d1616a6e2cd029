#pragma once

#include "repair/constraints.h"
#include "repair/shell_mesh.h"

namespace v3d::repair {

/// A Change on the grid. Its areas come from the audit, since a later step may take away what an earlier one added.
struct StepRecord {
  Step step = Step::drop_degenerate;
  PolygonIndex polygon{};  ///< at which it was made, or beside which
  Vec3 location{};
  double moved = 0;
  std::optional<Code> code{};  ///< if the step leaves it out, the driver knows it
  Box filled{};                ///< around the faces that it added
};

/// What has been done to some geometry so far.
struct History {
  std::vector<StepRecord> steps{};

  /// The pieces of polygons that were taken out of the shell. Those that end up outside all bodies are loose surfaces.
  Faces taken_out{};

  /// A polygon that stayed, and those that lay back to back with it and went.
  std::multimap<PolygonIndex, PolygonIndex> back_faces{};

  /// Points of the input that the checks take for another, and that one.
  Moves snapped{};

  void add(History other);

  /// Records a step at the middle of a face's corners.
  StepRecord& record_at(Step step, const Face& face, std::optional<Code> code = {});

  /// Gives a code to those of the steps from `first` on that have none.
  void name_code(Code code, size_t first = 0);

  [[nodiscard]] bool has(Step step) const { return std::ranges::count(steps, step, &StepRecord::step) > 0; }

  /// The one of those that lies at a piece of the polygon that stayed, and looks the way of `normal`; else none.
  [[nodiscard]] PolygonIndex back_face_at(const RepairContext& context, const Face& piece, const Vec3& normal) const;

  /// What further steps on the same geometry start from.
  [[nodiscard]] History continued() const { return {.snapped = snapped}; }
};

/// One shell or surface while it is being repaired. Steps change it in place; a copy is how they are undone.
struct WorkingShell : History {
  WorkingShell() = default;
  WorkingShell(History history, Faces faces) : History(std::move(history)), mesh(std::move(faces)) {}
  WorkingShell(History history, ShellMesh given) : History(std::move(history)), mesh(std::move(given)) {}

  ShellMesh mesh;

  /// The vertices that a weld has made, each with the points that it stands for.
  std::map<Point, Ring> welded;

  /// Records a step at the middle of a face, or at a vertex that a face still has.
  StepRecord& record(Step step, FaceIndex face, std::optional<Code> code = {});
  StepRecord& record(Step step, const Point& vertex, double moved);

  /// Takes a face out for bounding nothing.
  void take_out(FaceIndex face);

  /// Merges the vertices that the checks would snap, so that the steps see what they see.
  void snap(const RepairContext& context);
};

/// Puts the corners of new faces on the lattice. Returns how far the furthest has moved.
double round_to_lattice(const RepairContext& context, Faces& faces);

/// Of faces on each other, the first is then the one to keep: a polygon rather than a filling, and a pane rather than
/// its wall.
void sort_most_particular_first(const RepairContext& context, const ShellMesh& mesh, FaceList& faces);

}  // namespace v3d::repair
