#pragma once

#include "rewrite/cityjson/json_patch.h"

namespace v3d {

/// What the patches of a document add to one of its lists. It is told all their entries, then settled, and then asked
/// for their positions in the same order. It holds 16 bytes for each; the numbers wait on disk when they are many.
class Appendix {
 public:
  void add(const Coordinates& numbers);

  /// An entry gets the position of an equal one, old or new, or else the next. Those of the list have `width` numbers.
  /// Requires a list if there are any entries.
  void settle(const Source& source, std::optional<Extent> list, size_t width, Splices& splices);

  uint64_t next_position() { return positions_.at(asked_++); }

  /// Whether a position that the list did not have is there now.
  [[nodiscard]] bool has_filled(uint64_t position) const { return position >= old_size_ && position < new_size_; }
  [[nodiscard]] uint64_t growth() const { return new_size_ - old_size_; }

 private:
  [[nodiscard]] Coordinates entry(Index number) const;
  void place_all(const Coordinates& numbers, uint64_t position);

  Bytes numbers_;
  std::vector<std::pair<uint32_t, Index>> by_hash_;
  std::vector<uint64_t> positions_;
  size_t asked_ = 0;
  uint64_t old_size_ = 0;
  uint64_t new_size_ = 0;
};

/// The numbers of an entry of such a list; none if it is not `width` numbers.
std::optional<Coordinates> numbers_in(std::string_view entry, size_t width);

}  // namespace v3d
