#pragma once

#include "repair/steps/steps.h"

namespace v3d::repair {

/// Faces that hang together by edges.
struct Piece {
  FaceList faces;
  bool is_open = false;
  bool is_flat = false;

  /// It is open and encloses no room, being flat, or a narrow strip beside a larger body: a pane, a canopy, a railing.
  bool is_sheet = false;

  /// The borders of its holes, each running as its filling must.
  [[nodiscard]] std::vector<Ring> rims(const ShellMesh& mesh) const;
};

std::vector<Piece> pieces_of(const ShellMesh& mesh, const RepairContext& context);

/// Adds the faces that close a hole, and records that. The rim is one of that hole's.
void add_filling(WorkingShell& shell, const Ring& rim, Faces faces);

}  // namespace v3d::repair
