#include "between/neighbours.h"

#include <map>
#include <set>

#include "check/pair.h"
#include "model/packing.h"
#include "model/verdict_fields.h"
#include "say/faults.h"
#include "system/threads.h"

namespace v3d {
namespace {

struct Stored {
  Subject subject;
  std::string id;
  Frame frame;
  std::vector<TriangulatedSolid> solids;
  std::vector<ValidSolids::Origin> origins;

  explicit Stored(std::string_view bytes) {
    Unpacker unpack(bytes);
    unpack(subject, id, frame, origins);
    for (ValidSolids::Origin& origin : origins) {
      solids.push_back(unpack.get<TriangulatedSolid>());
      if (origin.place.object.empty()) origin.place.object = id;
    }
  }

  /// The solids on another feature's grid: exactly, unless the two are at different scales, or that
  /// grid is coarser.
  [[nodiscard]] std::vector<IndexedSolid> on(const Frame& target) const {
    std::vector<IndexedSolid> result;
    for (TriangulatedSolid solid : solids) {
      solid.is_rounded |=
          frame.stretch != target.stretch || frame.height_scale != target.height_scale || target.places < frame.places;
      for (Point& vertex : solid.vertices) {
        for (int axis = 0; axis < 3; ++axis) {
          Int128 at = frame.origin[axis] + vertex[axis] * power_of_ten(Frame::finest_places - frame.places);
          if (const auto from = frame.ratio(axis), to = target.ratio(axis); from != to)
            at = divide_rounded(at * to.first * from.second, Int128{from.first} * to.second);
          vertex[axis] = static_cast<int64_t>(
              divide_rounded(at - target.origin[axis], power_of_ten(Frame::finest_places - target.places)));
        }
      }
      result.emplace_back(std::move(solid));
    }
    return result;
  }
};

/// Which LoDs of two features are one level. 2 and 2.2 are, unless the two share a LoD that starts with 2.
class CommonLods {
 public:
  CommonLods(const Stored& one, const Stored& other) {
    std::set<std::string_view> lods;
    std::set<std::string_view> levels;
    for (const ValidSolids::Origin& origin : one.origins) {
      lods.insert(origin.lod);
      levels.insert(level_of(origin.lod));
    }
    for (const ValidSolids::Origin& origin : other.origins) {
      if (levels.contains(level_of(origin.lod))) is_shared_exactly_[level_of(origin.lod)] |= lods.contains(origin.lod);
    }
  }

  [[nodiscard]] bool any() const { return !is_shared_exactly_.empty(); }
  [[nodiscard]] bool go_together(std::string_view a, std::string_view b) const {
    return a == b || (level_of(a) == level_of(b) && !is_shared_exactly_.at(level_of(a)));
  }

 private:
  static std::string_view level_of(std::string_view lod) { return lod.substr(0, lod.find('.')); }

  std::map<std::string_view, bool> is_shared_exactly_;
};

struct Found {
  std::vector<std::pair<Subject, Error>> errors;
  std::vector<Index> uncompared;  ///< a file for each pair
};

/// One feature against its smaller neighbours, on the finest grid that holds them all.
class Comparison {
 public:
  Comparison(const Services& services, std::string_view bytes, const Box& around)
      : services_(services), own_(bytes), frame_(own_.frame) {
    const double width = std::max(
        {around.size()[0] * frame_.stretch[0], around.size()[1] * frame_.stretch[1], around.size()[2] * frame_.rise()});
    frame_.places = Frame::finest_places;
    while (frame_.places > 0 && width / frame_.step() >= static_cast<double>(grid_limit) / 2) --frame_.places;
    solids_ = own_.on(frame_);
    std::vector<Box> boxes(solids_.size());
    std::ranges::transform(solids_, boxes.begin(), &IndexedSolid::box);
    tree_ = BoxTree(boxes);
  }

  void compare(const Stored& other, Found& found) {
    if (other.frame.in_degrees() != frame_.in_degrees()) return;
    const CommonLods lods(own_, other);
    if (!lods.any()) return void(found.uncompared.push_back(own_.subject.file));
    Errors errors;
    guarded(errors, [&] { errors = overlaps(other, lods); });
    if (!last_chance_ && std::ranges::any_of(errors, is_out_of_time)) last_chance_.emplace(services_.settings.timeout);
    for (Error& error : errors) {
      Error mirrored = error;
      if (error.other) std::swap(mirrored.place, *mirrored.other);
      give(std::move(error), own_, other, found);
      give(std::move(mirrored), other, own_, found);
    }
  }

 private:
  [[nodiscard]] Errors overlaps(const Stored& other, const CommonLods& lods) const {
    const Context context{services_, frame_, last_chance_.value_or(Deadline(services_.settings.timeout))};
    const std::vector<IndexedSolid> theirs = other.on(frame_);
    DeepestOverlaps deepest;
    for (Index j = 0; j < theirs.size(); ++j) {
      tree_.search(theirs[j].box(), [&](Index i) {
        if (!lods.go_together(own_.origins[i].lod, other.origins[j].lod)) return;
        Pair pair(context, solids_[i], theirs[j], services_.settings.overlap_tol);
        if (!pair.overlap()) return;
        const Error error = pair.overlap_error(Code::features_overlap);
        // The boxes of warps are on other grids, so only their depths count.
        const auto may_cause = [&](const Warp& warp) { return is_as_shallow(error, warp); };
        if (std::ranges::none_of(own_.origins[i].warps, may_cause) &&
            std::ranges::none_of(other.origins[j].warps, may_cause))
          deepest.add(error, own_.origins[i], other.origins[j]);
      });
    }
    return deepest.errors();
  }

  void give(Error error, const Stored& to, const Stored& other, Found& found) const {
    if (error.location) error.location = swapped_if(to.frame.swapped, frame_.to_map(*error.location));
    error.other_feature = other.subject.feature;
    error.cause.push_back(say::with_feature(other.id));
    found.errors.emplace_back(to.subject, std::move(error));
  }

  const Services& services_;
  Stored own_;
  Frame frame_;
  std::vector<IndexedSolid> solids_;
  BoxTree tree_;
  std::optional<Deadline> last_chance_;  ///< for all the other pairs, once one has run out of time
};

}  // namespace

Neighbours::Record Neighbours::record(const Frame& frame, const ValidSolids& parts) {
  Record result{{}, packed(frame, parts.origins)};
  for (const IndexedSolid& solid : parts.solids) {
    result.box.add(Box{frame.to_map(solid.box().low), frame.to_map(solid.box().high)});
    Packer{result.bytes}(solid.solid());
  }
  return result;
}

void Neighbours::add(const Subject& subject, const std::string& id, const Record& record) {
  if (record.box.empty()) return;
  boxes_.push_back(record.box);
  offsets_.push_back(store_.size());
  store_.append(packed(subject, id));
  store_.append(record.bytes);
}

std::map<Index, uint64_t> Neighbours::finish(const Services& services, const Amend& amend) {
  store_.seal();
  offsets_.push_back(store_.size());
  const BoxTree tree(boxes_);
  const auto bytes = [&](Index i) { return store_.view().substr(offsets_[i]); };
  // Each pair is the work of its larger feature, which is then unpacked and indexed once for all its neighbours.
  const auto weight = [&](Index i) { return std::pair{offsets_[i + 1] - offsets_[i], i}; };
  const auto compare_around = [&](Index own, Found& found) {
    std::vector<Index> others;
    Box around = boxes_[own];
    tree.search(boxes_[own], [&](Index other) {
      if (weight(other) >= weight(own)) return;
      others.push_back(other);
      around.add(boxes_[other]);
    });
    if (others.empty()) return;
    std::ranges::sort(others);
    Errors failures;
    guarded(failures, [&] {
      Comparison comparison(services, bytes(own), around);
      for (const Index other : others) comparison.compare(Stored(bytes(other)), found);
    });
    if (failures.empty()) return;
    others.push_back(own);
    for (const Index undecided : others)
      found.errors.emplace_back(Unpacker(bytes(undecided)).get<Subject>(), failures[0]);
  };
  constexpr size_t round = 4096;
  std::map<Index, uint64_t> uncompared;
  for (size_t first = 0; first < boxes_.size(); first += round) {
    std::vector<Found> found(std::min(round, boxes_.size() - first));
    in_parallel(found.size(), [&](size_t i) { compare_around(static_cast<Index>(first + i), found[i]); });
    for (Found& part : found) {
      for (auto& [subject, error] : part.errors) amend(subject, std::move(error));
      for (const Index file : part.uncompared) ++uncompared[file];
    }
    store_.release_pages();
  }
  return uncompared;
}

}  // namespace v3d
