#pragma once

#include "repair/steps/steps.h"

namespace v3d::repair {

/// The border of a hole, running as its filling must.
struct Rim {
  Ring ring;
  Vec3 normal;  ///< as long as its area
  Box box;
  bool is_of_flat_piece;
  bool is_of_sheet;
};

/// Faces that hang together by edges.
struct ConnectedPiece {
  FaceList faces;
  bool is_open = false;
  bool is_flat = false;

  /// It is open and encloses no room, being flat, or a narrow strip beside a larger body: a pane, a canopy, a railing.
  bool is_sheet = false;

  [[nodiscard]] std::vector<Rim> rims(const ShellMesh& mesh) const;
};

std::vector<ConnectedPiece> pieces_of(const ShellMesh& mesh, const RepairContext& context);

/// Those of the pieces that are no sheets.
std::vector<Rim> rims_to_close(const ShellMesh& mesh, const RepairContext& context);

/// Adds the faces that close a hole, and records that. The rim is one of that hole's.
void add_filling(WorkingShell& shell, const Ring& rim, Faces faces);

}  // namespace v3d::repair
