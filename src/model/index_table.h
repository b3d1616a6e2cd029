#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "model/point.h"

namespace v3d {

/// A hash table of positions in a list that the caller keeps. It neither grows nor allocates after its
/// construction, which is what the many small shells of a city need.
template <class I = Index>
class IndexTable {
 public:
  explicit IndexTable(size_t most_entries)
      : slots_(std::bit_ceil(2 * most_entries + 2), none), shift_(std::countl_zero(slots_.size()) + 1) {}

  /// The slot of the entry that `matches`, or else the free one (no_index, or no handle) where it belongs.
  template <class Matches>
  I& slot(uint64_t hash, Matches matches) {
    return slots_[place_of(hash, matches)];
  }

  /// The entry that `matches`, or else no_index or no handle.
  template <class Matches>
  [[nodiscard]] I find(uint64_t hash, Matches matches) const {
    return slots_[place_of(hash, matches)];
  }

  /// How many entries it has room for.
  [[nodiscard]] size_t capacity() const { return slots_.size() / 2 - 1; }

 private:
  static constexpr I none{no_index};

  template <class Matches>
  [[nodiscard]] size_t place_of(uint64_t hash, Matches matches) const {
    size_t at = (hash * 0x9E3779B97F4A7C15) >> shift_;
    while (slots_[at] != none && !matches(slots_[at])) at = (at + 1) & (slots_.size() - 1);
    return at;
  }

  std::vector<I> slots_;
  int shift_;
};

inline uint64_t hash_of(uint64_t a, uint64_t b) { return std::rotl(a * 0xD6E8FEB86659FD93, 29) ^ b; }
inline uint64_t hash_of(const Point& p) { return hash_of(hash_of(p[0], p[1]), p[2]); }

}  // namespace v3d
