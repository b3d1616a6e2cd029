#include "between/neighbours.h"

#include <map>
#include <set>
#include <utility>

#include "check/pair.h"
#include "model/packing.h"
#include "model/verdict_fields.h"
#include "say/faults.h"
#include "system/threads.h"

namespace v3d {
namespace {

struct Stored : Neighbours::Solids {
  Subject subject;
  std::string id;

  explicit Stored(std::string_view bytes) {
    Unpacker{bytes}(subject, id, static_cast<Solids&>(*this));
    for (ValidSolids::Origin& origin : origins) {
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

/// The decimals of the finest grid that holds a box of the map.
int places_within(Box around, const Box& other, Frame frame) {
  around.add(other);
  const double width = std::max(
      {around.size()[0] * frame.stretch[0], around.size()[1] * frame.stretch[1], around.size()[2] * frame.rise()});
  frame.places = Frame::finest_places;
  while (frame.places > 0 && width / frame.step() >= static_cast<double>(grid_limit) / 2) --frame.places;
  return frame.places;
}

/// One feature against smaller neighbours, on a grid with so many decimals.
class Comparison {
 public:
  Comparison(const Services& services, const Stored& own, int places)
      : services_(services), own_(own), frame_(own.frame) {
    frame_.places = places;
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
    const Context context{services_, frame_, last_chance_.value_or(services_.settings.deadline())};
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
    // The two may have 2 and 2.2.
    for (const ValidSolids::Origin& origin : to.origins) {
      if (origin.place.primitive == error.place.primitive) error.lod = origin.lod;
    }
    error.other_feature = other.subject.feature;
    error.cause.push_back(say::with_feature(other.id));
    found.errors.emplace_back(to.subject, std::move(error));
  }

  const Services& services_;
  const Stored& own_;
  Frame frame_;
  std::vector<IndexedSolid> solids_;
  BoxTree tree_;
  std::optional<Deadline> last_chance_;  ///< for all the other pairs, once one has run out of time
};

}  // namespace

Neighbours::Record Neighbours::record(const Frame& frame, const ValidSolids& parts) {
  Record result{{}, packed(frame, parts.origins, static_cast<uint32_t>(parts.solids.size()))};
  for (const IndexedSolid& solid : parts.solids) {
    result.box.add(Box{frame.to_map(solid.box().low), frame.to_map(solid.box().high)});
    Packer{result.bytes}(solid.solid());
  }
  return result;
}

void Neighbours::add(const Subject& subject, const std::string& id, const Record& record) {
  if (record.box.empty()) return;
  const uint64_t offset = store_.size();
  store_.append(packed(subject, id));
  store_.append(record.bytes);
  entries_.append(packed(Entry{record.box, offset, store_.size() - offset, subject.file}));
  bounds_.add(record.box);
}

void Neighbours::for_each_entry(const auto& visit) const {
  constexpr size_t resident = size_t{1} << 16;
  Unpacker rest(entries_.view());
  for (size_t i = 0; !rest.rest().empty(); ++i) {
    visit(i, rest.get<Entry>());
    if (i % resident == resident - 1) entries_.release_pages();
  }
}

/// The features that reach into a strip. A pair belongs to the strip in which the later of its two boxes starts.
struct Neighbours::Strip {
  int axis = 0;
  double start = 0;
  std::vector<Entry> entries{};
};

/// Where each strip starts, and the last one ends.
std::vector<double> Neighbours::cuts_along(int axis) const {
  constexpr size_t samples_in_a_strip = 16;
  const size_t step = std::max<size_t>(1, features_in_a_strip / samples_in_a_strip);
  std::vector<double> starts;
  for_each_entry([&](size_t i, const Entry& entry) {
    if (i % step == 0) starts.push_back(entry.box.low[axis]);
  });
  std::ranges::sort(starts);
  std::vector<double> cuts{-Box::far};
  for (size_t i = samples_in_a_strip; i < starts.size(); i += samples_in_a_strip) {
    if (starts[i] > cuts.back()) cuts.push_back(starts[i]);
  }
  cuts.push_back(Box::far);
  return cuts;
}

void Neighbours::compare_within(const Strip& strip, const Services& services, const Amend& amend) {
  const std::vector<Entry>& entries = strip.entries;
  std::vector<Box> boxes(entries.size());
  std::ranges::transform(entries, boxes.begin(), &Entry::box);
  const BoxTree tree(std::exchange(boxes, {}));
  const auto bytes = [&](Index i) { return store_.view().substr(entries[i].offset); };
  // Each pair is the work of its larger feature, which is then unpacked and indexed once for all its neighbours.
  const auto is_work_of = [&](const Entry& own, const Entry& other) {
    return std::pair(other.size, other.offset) < std::pair(own.size, own.offset) &&
           std::max(own.box.low[strip.axis], other.box.low[strip.axis]) >= strip.start &&
           !(only_across_files && own.file == other.file);
  };
  const auto compare_around = [&](Index own, Found& found) {
    std::vector<Index> others;
    tree.search(entries[own].box, [&](Index other) {
      if (is_work_of(entries[own], entries[other])) others.push_back(other);
    });
    if (others.empty()) return;
    std::ranges::sort(others);
    Errors failures;
    guarded(failures, [&] {
      const Stored feature(bytes(own));
      std::map<int, Comparison> by_grid;
      for (const Index other : others) {
        const int places = places_within(entries[own].box, entries[other].box, feature.frame);
        by_grid.try_emplace(places, services, feature, places).first->second.compare(Stored(bytes(other)), found);
      }
    });
    if (failures.empty()) return;
    others.push_back(own);
    for (const Index undecided : others)
      found.errors.emplace_back(Unpacker(bytes(undecided)).get<Subject>(), failures[0]);
  };
  constexpr size_t round = 4096;
  for (size_t first = 0; first < entries.size(); first += round) {
    std::vector<Found> found(std::min(round, entries.size() - first));
    in_parallel(found.size(), [&](size_t i) { compare_around(static_cast<Index>(first + i), found[i]); });
    for (Found& part : found) {
      for (auto& [subject, error] : part.errors) amend(subject, std::move(error));
      for (const Index file : part.uncompared) ++uncompared_[file];
    }
    store_.release_pages();
  }
}

std::map<Index, uint64_t> Neighbours::finish(const Services& services, const Amend& amend) {
  store_.seal();
  entries_.seal();
  const int axis = bounds_.size()[1] > bounds_.size()[0] ? 1 : 0;
  const std::vector<double> cuts = cuts_along(axis);
  for (size_t next = 1; next < cuts.size(); ++next) {
    Strip strip{axis, cuts[next - 1]};
    for_each_entry([&](size_t /*i*/, const Entry& entry) {
      if (entry.box.low[axis] < cuts[next] && entry.box.high[axis] >= strip.start) strip.entries.push_back(entry);
    });
    compare_within(strip, services, amend);
  }
  return std::move(uncompared_);
}

}  // namespace v3d
