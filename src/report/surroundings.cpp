#include "report/surroundings.h"

#include <algorithm>
#include <map>
#include <tuple>

#include "model/require.h"

namespace v3d {
namespace {

/// Finds the nearest of some points, by a sweep along the axis in which they spread most.
class Spots {
 public:
  explicit Spots(std::vector<Vec3> spots) : spots_(std::move(spots)) {
    Box all;
    for (const Vec3& spot : spots_) all.add(spot);
    const Vec3 size = all.size();
    axis_ = static_cast<size_t>(std::ranges::max_element(size) - size.begin());
    std::ranges::sort(spots_, {}, [&](const Vec3& spot) { return std::pair(spot[axis_], spot); });
  }

  /// Its number and its distance.
  [[nodiscard]] std::pair<size_t, double> nearest_to(const Box& box) const {
    std::pair<size_t, double> best{0, Box::far};
    const auto may_be_nearer = [&](size_t spot) {
      Vec3 gap{};
      for (size_t i = 0; i < 3; ++i)
        gap[i] = std::max({box.low[i] - spots_[spot][i], spots_[spot][i] - box.high[i], 0.0});
      if (length(gap) < best.second) best = {spot, length(gap)};
      return gap[axis_] < best.second;
    };
    const auto is_before = [&](const Vec3& spot) { return spot[axis_] < box.low[axis_]; };
    const auto start = static_cast<size_t>(std::ranges::partition_point(spots_, is_before) - spots_.begin());
    for (size_t spot = start; spot < spots_.size() && may_be_nearer(spot);) ++spot;
    for (size_t spot = start; spot > 0 && may_be_nearer(spot - 1);) --spot;
    return best;
  }

 private:
  std::vector<Vec3> spots_;
  size_t axis_ = 0;
};

}  // namespace

std::vector<const Error*> listed_errors(const Verdict& verdict) {
  std::map<Code, size_t> waiting;
  for_each_error(verdict, [&](const Error& error) { ++waiting[error.code]; });
  std::map<Code, size_t> shares;
  for (size_t room = most_errors_of_a_feature; room > 0 && !waiting.empty();) {
    for (auto code = waiting.begin(); code != waiting.end() && room > 0; --room) {
      ++shares[code->first];
      code = --code->second == 0 ? waiting.erase(code) : std::next(code);
    }
  }
  std::vector<const Error*> listed;
  for_each_error(verdict, [&](const Error& error) {
    if (size_t& share = shares[error.code]; share > 0) {
      --share;
      listed.push_back(&error);
    }
  });
  return listed;
}

FaceAt face_at(const Place& place) {
  return {place.primitive, std::max(place.solid.index, 0), std::max(place.shell.index, 0), place.face.index};
}

Focus::Focus(const Verdict& verdict, const std::function<Vec3(const Vec3&)>& in_drawing) {
  for (const Error* error : listed_errors(verdict)) {
    if (error->location) spots.push_back(in_drawing(*error->location));
    faces.insert(face_at(error->place));
    if (error->other) faces.insert(face_at(*error->other));
  }
  if (spots.empty()) spots.push_back(in_drawing(verdict.box.centre()));
}

std::vector<bool> surroundings_of(std::vector<Vec3> spots, std::span<const Drawable> polygons, size_t room) {
  REQUIRE(!spots.empty());
  struct Turn {
    size_t after;  ///< how many corners its spot has by then
    double distance;
    size_t polygon;
    size_t spot;
  };
  std::vector<size_t> taken(spots.size());
  const Spots index(std::move(spots));
  std::vector<Turn> turns;
  turns.reserve(polygons.size());
  for (size_t i = 0; i < polygons.size(); ++i) {
    const auto [spot, distance] = index.nearest_to(polygons[i].box);
    turns.push_back({0, distance, i, spot});
  }
  const auto order = [](const Turn& turn) { return std::tuple(turn.after, turn.distance, turn.polygon); };
  std::ranges::sort(turns, {}, order);
  for (Turn& turn : turns) {
    if (!polygons[turn.polygon].is_named) turn.after = taken[turn.spot] += polygons[turn.polygon].corners;
  }
  std::ranges::sort(turns, {}, order);
  std::vector<bool> chosen(polygons.size());
  for (const Turn& turn : turns) {
    if (polygons[turn.polygon].corners > room) continue;
    room -= polygons[turn.polygon].corners;
    chosen[turn.polygon] = true;
  }
  return chosen;
}

}  // namespace v3d
