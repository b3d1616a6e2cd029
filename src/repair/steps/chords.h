#pragma once

#include "repair/steps/steps.h"

namespace v3d::repair {

/// Lines within faces along which they are to be cut. Each runs between corners of its face or points within it.
using Chords = std::map<FaceIndex, std::vector<Segment>>;

/// Cuts each face where its chords part it, and records that. A chord that ends within the face is carried on to a
/// corner close by if that is on a border, and else cuts nothing. Returns whether any face was cut.
bool cut_along_chords(WorkingShell& shell, const RepairContext& context, const Chords& chords);

/// Whether a segment between two places on a face runs through it, and not along its border or outside it.
bool runs_within(const ShellMesh& mesh, FaceIndex face, const Segment& chord, double margin);

}  // namespace v3d::repair
