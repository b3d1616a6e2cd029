#include "repair/steps/pieces.h"

#include "repair/chain.h"

namespace v3d::repair {

std::vector<Rim> ConnectedPiece::rims(const ShellMesh& mesh) const {
  std::vector<EdgeIndex> unbalanced;
  for (const FaceIndex face : faces) {
    std::ranges::copy_if(mesh.edges_of(face), std::back_inserter(unbalanced),
                         [&](EdgeIndex edge) { return mesh[edge].balance() != 0; });
  }
  sort_unique(unbalanced);
  std::vector<Segment> edges;
  for (const EdgeIndex edge : unbalanced) {
    const auto& [from, to] = mesh[edge].ends;
    const int balance = mesh[edge].balance();
    edges.insert(edges.end(), std::abs(balance), balance > 0 ? Segment{to, from} : Segment{from, to});
  }
  return transformed(rings_of(std::move(edges), {}), [&](const Ring& ring) {
    return Rim{ring, area_vector(ring), box_of(ring), is_flat, is_sheet};
  });
}

std::vector<ConnectedPiece> pieces_of(const ShellMesh& mesh, const RepairContext& context) {
  std::vector<ConnectedPiece> pieces;
  std::vector<double> borders;
  std::pair<double, size_t> main_body{0, 0};
  for (FaceList& faces : mesh.components()) {
    double border = 0;
    for (const FaceIndex face : faces) {
      for (const EdgeIndex edge : mesh.edges_of(face)) border += mesh[edge].is_open() ? mesh[edge].length() : 0;
    }
    const bool is_flat =
        border > 0 && are_in_one_plane(mesh.copies(faces), context.tolerance / 2 + context.coincidence_tol);
    if (!is_flat) main_body = std::max(main_body, {mesh.area(faces), pieces.size()});
    borders.push_back(border);
    pieces.push_back({std::move(faces), border > 0, is_flat});
  }
  for (size_t i = 0; i < pieces.size(); ++i) {
    const double size = mesh.area(pieces[i].faces);
    pieces[i].is_sheet = pieces[i].is_flat || (2 * size < context.storey() * borders[i] && size < main_body.first / 3);
  }
  return pieces;
}

std::vector<Rim> rims_to_close(const ShellMesh& mesh, const RepairContext& context) {
  std::vector<Rim> rims;
  for (const ConnectedPiece& piece : pieces_of(mesh, context)) {
    if (!piece.is_sheet) append(rims, piece.rims(mesh));
  }
  return rims;
}

void add_filling(WorkingShell& shell, const Ring& rim, Faces faces) {
  StepRecord& record = shell.record(Step::fill, rim[0], 0);
  record.location = middle(faces[0]);
  record.code = Code::shell_not_closed;
  record.filled = box_of(faces);
  for (Face& face : faces) shell.mesh.add(std::move(face));
}

// They come last, since one may be the pane in a wall that had first to be filled in.
bool drop_sheets(WorkingShell& shell, const StepInput& at) {
  if (!at.constraints.must_be_closed() || !shell.mesh.has_open_edge()) return false;
  const std::vector<ConnectedPiece> pieces = pieces_of(shell.mesh, at.context);
  if (std::ranges::all_of(pieces, &ConnectedPiece::is_sheet)) return false;
  const size_t count = shell.mesh.size();
  for (const ConnectedPiece& piece : pieces) {
    if (!piece.is_sheet) continue;
    for (const FaceIndex face : piece.faces) shell.take_out(face);
  }
  return shell.mesh.size() < count;
}

}  // namespace v3d::repair
