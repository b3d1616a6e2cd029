#include "geometry/exact/box_tree.h"
#include "repair/steps/chords.h"
#include "repair/steps/pieces.h"
#include "repair/steps/planes.h"

// A border that lies on another face has found its partner, though no edge is there: the top of a wall under a roof
// that overhangs, or the outline of a pane on its wall. That face, the host, is cut along it. Then the two have an edge
// in common, and what is left over of either is a fin.
//
// It takes up to three rounds. First the ends of the border move onto the host, then the edges of both get the corners
// that they lack, and then the host is cut.
namespace v3d::repair {
namespace {

/// A place along a border at which it meets the host's border, or ends.
struct Station {
  double position = 0;
  Point point{};
  bool is_on_host = true;
  std::optional<Point> target{};  ///< where this end has to move
  EdgeIndex host_edge{};          ///< that lacks it as a corner
  bool splits_border = false;
};

class Imprint {
 public:
  Imprint(WorkingShell& shell, const StepInput& at)
      : shell_(shell),
        mesh_(shell.mesh),
        at_(at),
        context_(at.context),
        pieces_(pieces_of(mesh_, context_)),
        piece_of_(mesh_.past_faces().number()),
        planes_(mesh_.past_faces().number()) {
    for (const ConnectedPiece& piece : pieces_) {
      for (const FaceIndex face : piece.faces) piece_of_[face] = &piece;
    }
  }

  bool run() && {
    const FaceList faces = mesh_.faces();
    const BoxTree tree = mesh_.tree_of(faces, at_.max_gap());
    for (const EdgeIndex edge : mesh_.open_edges()) {
      context_.checks.deadline.check();
      if (!mesh_[edge].is_border()) continue;
      FaceList hosts;
      tree.search(box_of(mesh_[edge].ends), [&](Index i) { hosts.push_back(faces[i]); });
      std::sort(hosts.begin(), hosts.end());
      for (const FaceIndex host : hosts) meet(edge, host);
    }
    for (const auto& [from, to] : moves_) shell_.record(Step::imprint, from, distance(from, to));
    if (!moves_.empty()) {
      mesh_.move(moves_);
      return true;
    }
    if (splits_.empty()) return cut_along_chords(shell_, context_, chords_);
    for (const auto& [edge, corners] : splits_) {
      const Segment& ends = mesh_[edge].ends;
      shell_.steps.push_back({Step::imprint, mesh_[mesh_[edge].uses[0].face].origin, to_vec(corners[0]),
                              distance(to_vec(corners[0]), ends.first, ends.second)});
    }
    mesh_.split_edges(std::move(splits_));
    return true;
  }

 private:
  struct HostPlane {
    Vec3 anchor;
    double thickness;
  };

  double height_over(FaceIndex host, const Point& point) {
    if (!planes_[host]) planes_[host] = {middle(mesh_[host]), std::max(context_.coincidence_tol, warp(mesh_[host]))};
    return dot(to_vec(point) - planes_[host]->anchor, mesh_.normal(host));
  }

  /// A flat piece can enclose nothing together with a body that is closed already, but it can be a pane on it.
  [[nodiscard]] bool may_be_host(FaceIndex host, FaceIndex own) const {
    return host != own && mesh_.area(host) > 0 &&
           (piece_of_[host]->is_open || !piece_of_[own]->is_flat ||
            std::abs(dot(mesh_.normal(host), mesh_.normal(own))) > 0.99);
  }

  void meet(EdgeIndex index, FaceIndex host) {
    const MeshEdge& edge = mesh_[index];
    // A short edge that leaves a face at right angles does not lie on it.
    const double reach = std::clamp(edge.length() / 4, context_.hairline(), at_.max_gap());
    if (!may_be_host(host, edge.uses[0].face) || std::abs(height_over(host, edge.ends.first)) > reach ||
        std::abs(height_over(host, edge.ends.second)) > reach)
      return;
    const std::vector<Station> stations = stations_along(edge, host, reach);
    for (size_t i = 0; i + 1 < stations.size(); ++i) {
      const Station& from = stations[i];
      const Station& to = stations[i + 1];
      const Segment stretch{from.point, to.point};
      if (!from.is_on_host || !to.is_on_host || to.position - from.position < std::min(edge.length() / 2, 2 * reach) ||
          distance(box_of(stretch).centre(), mesh_[host]) > reach)
        continue;
      take(from, index);
      take(to, index);
      if (stations.size() == 2 && runs_within(mesh_, host, stretch, context_.hairline() / 2))
        chords_[host].push_back(stretch);
    }
  }

  void take(const Station& station, EdgeIndex border) {
    if (station.target && !staying_.contains(station.point) && !moves_.contains(*station.target) &&
        moves_.emplace(station.point, *station.target).second)
      staying_.insert(*station.target);
    if (station.host_edge) splits_[station.host_edge].push_back(station.point);
    if (station.splits_border) splits_[border].push_back(station.point);
  }

  std::vector<Station> stations_along(const MeshEdge& edge, FaceIndex host, double reach) {
    const Point& from = edge.ends.first;
    const Point& to = edge.ends.second;
    const Vec3 along = direction(to_vec(to - from));
    const Vec3 across = cross(mesh_.normal(host), along);
    const Box box = box_of(edge.ends).grown(reach);
    std::vector<EdgeIndex> near;
    std::ranges::copy_if(mesh_.edges_of(host), std::back_inserter(near),
                         [&](EdgeIndex other) { return box.meets(box_of(mesh_[other].ends)); });
    std::vector<Station> stations{end_station(from, 0, host, near, reach),
                                  end_station(to, edge.length(), host, near, reach)};
    const auto add = [&](const Point& point, EdgeIndex crossed) {
      const double position = dot(to_vec(point - from), along);
      const auto has_it = [&](const Station& one) {
        return one.target.value_or(one.point) == point || (crossed && one.host_edge == crossed);
      };
      if (position > context_.hairline() && position < edge.length() - context_.hairline() &&
          std::ranges::none_of(stations, has_it))
        stations.push_back({.position = position, .point = point, .host_edge = crossed, .splits_border = true});
    };
    for (const EdgeIndex other : near) {
      const auto& [a, b] = mesh_[other].ends;
      const std::array sides{dot(to_vec(a - from), across), dot(to_vec(b - from), across)};
      if (std::abs(sides[0]) <= reach) add(a, {});
      if (std::abs(sides[1]) <= reach) add(b, {});
      if (std::ranges::min(sides) < -reach && std::ranges::max(sides) > reach)
        add(context_.lattice.nearest(to_vec(a) + to_vec(b - a) * (sides[0] / (sides[0] - sides[1]))), other);
    }
    std::ranges::stable_sort(stations, {}, &Station::position);
    return stations;
  }

  /// An end goes to a corner of the host, else onto an edge of it, else into its plane.
  Station end_station(const Point& end, double position, FaceIndex host, std::span<const EdgeIndex> near,
                      double reach) {
    Station station{position, end};
    const auto move_to = [&](const Point& target) {
      if (target != end) station.target = target;
      return station;
    };
    std::pair<double, Point> corner{Box::far, {}};
    std::pair<double, EdgeIndex> side{Box::far, {}};
    for (const EdgeIndex edge : near) {
      const auto& [a, b] = mesh_[edge].ends;
      corner = std::min({corner, {distance(end, a), a}, {distance(end, b), b}});
      side = std::min(side, {distance(to_vec(end), a, b), edge});
    }
    // One that is right on an edge need not slide along it.
    if (corner.first <= reach && corner.first <= std::max(context_.min_thickness(), 3 * side.first))
      return move_to(corner.second);
    const double height = height_over(host, end);
    const bool is_within = surrounds(mesh_[host], mesh_.normal(host), to_vec(end));
    if (side.first <= (is_within ? std::min(reach, context_.min_thickness() + std::abs(height)) : reach)) {
      station.host_edge = side.second;
      const auto& [a, b] = mesh_[side.second].ends;
      const Vec3 along = direction(to_vec(b - a));
      if (side.first <= context_.coincidence_tol) return station;
      return move_to(context_.lattice.nearest(to_vec(a) + along * dot(to_vec(end - a), along)));
    }
    station.is_on_host = is_within;
    if (!is_within || std::abs(height) <= planes_[host]->thickness) return station;
    constexpr double weight_of_host = 1000;
    PlaneMeeting meeting(to_vec(end));
    meeting.add(planes_[host]->anchor, mesh_.normal(host), weight_of_host);
    for (const FaceIndex face : mesh_.faces_at(end)) meeting.add(to_vec(end), mesh_.normal(face));
    return move_to(context_.lattice.nearest(meeting.point()));
  }

  WorkingShell& shell_;
  ShellMesh& mesh_;
  const StepInput& at_;
  const RepairContext& context_;
  std::vector<ConnectedPiece> pieces_;
  List<FaceIndex, const ConnectedPiece*> piece_of_;
  List<FaceIndex, std::optional<HostPlane>> planes_;
  Moves moves_;
  PointSet staying_;  ///< where others move to
  std::map<EdgeIndex, Ring> splits_;
  Chords chords_;
};

}  // namespace

bool imprint_contacts(WorkingShell& shell, const StepInput& at) {
  return at.constraints.must_be_closed() && at.strategy.trims_first && shell.mesh.has_open_edge() &&
         Imprint(shell, at).run();
}

}  // namespace v3d::repair
