#pragma once

#include <functional>
#include <map>
#include <vector>

#include "model/verdict.h"
#include "system/bytes.h"

namespace v3d {

/// The verdicts of a run in file order, on disk when they are many.
class Spool {
 public:
  void add(const Verdict& verdict);

  /// Adds an error to the feature at a position, after the fact.
  void amend(int64_t position, const Error& error);

  /// Ends adding and amending. Only then may the verdicts be read.
  void seal();

  using Visit = std::function<void(const Verdict&)>;
  void for_each(const Visit& visit) const { read({0, 0}, records_.size(), visit); }
  void for_each_in(Index file, const Visit& visit) const;

 private:
  struct Mark {
    uint64_t offset = 0;
    int64_t position = 0;
  };
  void read(Mark from, uint64_t end, const Visit& visit) const;

  Bytes records_;
  int64_t count_ = 0;
  std::map<Index, Mark> file_starts_;
  Bytes amendments_;
  std::vector<std::pair<int64_t, uint64_t>> amended_;  ///< a position, and where its error is
};

}  // namespace v3d
