#pragma once

#include "between/neighbours.h"
#include "between/unique_ids.h"

namespace v3d {

/// What the checks overlap and ids need of an input that is validated alone, to compare it with others later. It is a
/// stored format, which docs/deliveries.md describes.
class TileLog {
 public:
  TileLog();

  /// `feature` is its position in the input, or -1 for what lies outside the features.
  void add(int64_t feature, const std::string& id, const Neighbours::Record& solids,
           std::span<const UniqueIds::Use> ids);

  /// Ends adding.
  const Bytes& sealed() {
    bytes_.seal();
    return bytes_;
  }

  /// Of all solids, east first.
  [[nodiscard]] const Box& box() const { return box_; }

 private:
  Bytes bytes_;
  Box box_;
};

/// Gives the checks what a log holds: all ids, and the solids whose box `is_near` another input. `first` is the input,
/// and the position in the run of the first of its `count` features. Throws a std::runtime_error if it is no such log.
void replay_tile_log(const Bytes& log, const Subject& first, uint64_t count,
                     const std::function<bool(const Box&)>& is_near, Neighbours& neighbours, UniqueIds& ids);

}  // namespace v3d
