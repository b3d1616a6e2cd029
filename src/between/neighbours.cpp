#include "between/neighbours.h"

#include <map>
#include <set>
#include <utility>

#include "check/cap.h"
#include "check/pair.h"
#include "model/packing.h"
#include "model/verdict_fields.h"
#include "system/threads.h"

namespace v3d {

/// What a feature gets from one neighbour.
struct NeighbourErrors {
  Index entry;  ///< of the feature, in its strip
  Subject subject;
  Errors errors;
};

struct NeighbourFinds {
  std::vector<NeighbourErrors> gains;
  std::vector<Index> uncompared;  ///< a file for each pair
};

namespace {

struct Stored : Neighbours::Solids {
  Subject subject;
  std::string id;
  Index entry;

  Stored(std::string_view bytes, Index number) : entry(number) {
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
class PairComparison {
 public:
  PairComparison(const Services& services, const Stored& own, int places)
      : services_(services), own_(own), frame_(own.frame) {
    frame_.places = places;
    solids_ = own_.on(frame_);
    std::vector<Box> boxes(solids_.size());
    std::ranges::transform(solids_, boxes.begin(), &IndexedSolid::box);
    tree_ = BoxTree(boxes);
  }

  void compare(const Stored& other, NeighbourFinds& found) {
    if (other.frame.in_degrees() != frame_.in_degrees()) return;
    const CommonLods lods(own_, other);
    if (!lods.any()) return void(found.uncompared.push_back(own_.subject.file));
    Errors errors;
    guarded(errors, [&] { errors = overlaps(other, lods); });
    if (!last_chance_ && std::ranges::any_of(errors, is_out_of_time)) last_chance_.emplace(services_.settings.timeout);
    if (errors.empty()) return;
    Errors mirrored = errors;
    for (Error& error : mirrored) {
      if (error.other) std::swap(error.place, *error.other);
    }
    give(std::move(errors), own_, other, found);
    give(std::move(mirrored), other, own_, found);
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

  void give(Errors errors, const Stored& to, const Stored& other, NeighbourFinds& found) const {
    for (Error& error : errors) {
      if (error.location) error.location = swapped_if(to.frame.swapped, frame_.to_map(*error.location));
      // The two may have 2 and 2.2.
      for (const ValidSolids::Origin& origin : to.origins) {
        if (origin.place.primitive == error.place.primitive) error.lod = origin.lod;
      }
      error.other_feature = other.subject.feature;
      error.cause.push_back(Remark(Topic::with_feature, other.id));
    }
    found.gains.push_back({to.entry, to.subject, std::move(errors)});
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
  entries_.append(packed(BoxedRecord{record.box, offset, store_.size() - offset, subject.file}));
  bounds_.add(record.box);
}

void Neighbours::for_each_entry(const auto& visit) const {
  Unpacker rest(entries_.view());
  for (size_t i = 0; !rest.rest().empty(); ++i) {
    visit(i, rest.get<BoxedRecord>());
    if (is_time_to_release_at(i, 2 * sizeof(BoxedRecord))) entries_.release_pages();
  }
}

/// The features that reach into a strip. A pair belongs to the strip in which the later of its two boxes starts.
struct Neighbours::Strip {
  int axis = 0;
  double start = 0;
  std::vector<BoxedRecord> entries{};
};

/// Where each strip starts, and the last one ends.
std::vector<double> Neighbours::cuts_along(int axis) const {
  constexpr size_t samples_in_a_strip = 16;
  const size_t step = std::max<size_t>(1, features_in_a_strip / samples_in_a_strip);
  std::vector<double> starts;
  for_each_entry([&](size_t i, const BoxedRecord& entry) {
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

/// Compares the features of a strip in rounds, each on all threads. A feature takes errors from one neighbour more than
/// the limit, and two that have had as many before a round are not compared in it.
class Neighbours::Rounds {
 public:
  Rounds(Neighbours& all, const Strip& strip, const Services& services)
      : all_(all), strip_(strip), entries_(strip.entries), services_(services), taken_(entries_.size()) {
    std::vector<Box> boxes(entries_.size());
    std::ranges::transform(entries_, boxes.begin(), &BoxedRecord::box);
    tree_ = BoxTree(boxes);
  }

  void run(const Amend& amend) {
    constexpr size_t pairs_in_a_round = 16'384;
    for (Index first = 0; first < entries_.size();) {
      std::vector<std::vector<Index>> others;
      for (size_t pairs = 0; pairs < pairs_in_a_round && first + others.size() < entries_.size();) {
        others.push_back(others_of(first + static_cast<Index>(others.size())));
        pairs += 1 + std::min(others.back().size(), limits::errors_of_a_code);
      }
      std::vector<NeighbourFinds> found(others.size());
      in_parallel(found.size(), [&](size_t i) { compare(first + static_cast<Index>(i), others[i], found[i]); });
      take(found, amend);
      all_.store_.release_pages();
      first += static_cast<Index>(others.size());
    }
  }

 private:
  [[nodiscard]] std::string_view bytes(Index entry) const { return all_.store_.view().substr(entries_[entry].offset); }
  static bool is_past_limit(size_t count) { return count > limits::errors_of_a_code; }

  /// Each pair is the work of its larger feature, which is then unpacked and indexed once for all its neighbours.
  [[nodiscard]] std::vector<Index> others_of(Index entry) const {
    const BoxedRecord& own = entries_[entry];
    std::vector<Index> others;
    tree_.search(own.box, [&](Index number) {
      const BoxedRecord& other = entries_[number];
      if (std::pair(other.size, other.offset) < std::pair(own.size, own.offset) &&
          std::max(own.box.low[strip_.axis], other.box.low[strip_.axis]) >= strip_.start &&
          !(all_.only_across_files && own.file == other.file))
        others.push_back(number);
    });
    std::ranges::sort(others);
    return others;
  }

  void compare(Index own, std::vector<Index>& others, NeighbourFinds& found) const {
    if (others.empty()) return;
    Errors failures;
    guarded(failures, [&] {
      const Stored feature(bytes(own), own);
      std::map<int, PairComparison> by_grid;
      for (const Index other : others) {
        if (is_past_limit(taken_[own] + found.gains.size() / 2) && is_past_limit(taken_[other])) continue;
        const int places = places_within(entries_[own].box, entries_[other].box, feature.frame);
        by_grid.try_emplace(places, services_, feature, places).first->second.compare({bytes(other), other}, found);
      }
    });
    if (failures.empty()) return;
    others.push_back(own);
    for (const Index undecided : others)
      found.gains.push_back({undecided, Unpacker(bytes(undecided)).get<Subject>(), failures});
  }

  /// A feature at a time, which the spool keeps in less memory.
  void take(std::vector<NeighbourFinds>& found, const Amend& amend) {
    std::vector<NeighbourErrors*> gains;
    for (NeighbourFinds& part : found) {
      for (NeighbourErrors& gained : part.gains) gains.push_back(&gained);
      for (const Index file : part.uncompared) ++all_.uncompared_[file];
    }
    std::ranges::stable_sort(gains, {}, &NeighbourErrors::entry);
    for (NeighbourErrors* gained : gains) {
      if (is_past_limit(taken_[gained->entry])) continue;
      if (gained->errors[0].code == Code::features_overlap && is_past_limit(++taken_[gained->entry])) {
        mark_as_last(gained->errors.back());
        all_.has_stopped_early = true;
      }
      for (Error& error : gained->errors) amend(gained->subject, std::move(error));
    }
  }

  Neighbours& all_;
  const Strip& strip_;
  const std::vector<BoxedRecord>& entries_;
  const Services& services_;
  BoxTree tree_;
  std::vector<Index> taken_;  ///< from how many neighbours each has errors
};

std::map<Index, uint64_t> Neighbours::finish(const Services& services, const Amend& amend) {
  store_.seal();
  entries_.seal();
  const int axis = bounds_.size()[1] > bounds_.size()[0] ? 1 : 0;
  const std::vector<double> cuts = cuts_along(axis);
  for (size_t next = 1; next < cuts.size(); ++next) {
    Strip strip{axis, cuts[next - 1]};
    for_each_entry([&](size_t /*i*/, const BoxedRecord& entry) {
      if (entry.box.low[axis] < cuts[next] && entry.box.high[axis] >= strip.start) strip.entries.push_back(entry);
    });
    Rounds(*this, strip, services).run(amend);
  }
  return std::move(uncompared_);
}

}  // namespace v3d
