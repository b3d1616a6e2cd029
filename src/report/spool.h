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
  [[nodiscard]] bool is_amended() const { return !amended_.empty(); }

  /// Ends adding and amending. Only then may the verdicts be read.
  void seal();

  /// Gives verdicts one by one.
  class Cursor {
   public:
    /// Null at the end. It lasts until the next call.
    const Verdict* next();

    /// Of the next one, in the run.
    [[nodiscard]] int64_t position() const { return position_; }

   private:
    friend class Spool;
    Cursor(const Spool& spool, std::string_view records, int64_t position);

    const Spool& spool_;
    std::string_view rest_;
    int64_t position_;
    size_t amendment_;
    Verdict verdict_;
  };
  [[nodiscard]] Cursor in_files(Range<Index> files) const;

  using Visit = std::function<void(const Verdict&)>;
  void for_each(const Visit& visit) const { for_each_of(in_files({0, no_index}), visit); }
  void for_each_in(Index file, const Visit& visit) const { for_each_of(in_files({file, 1}), visit); }

 private:
  struct FileStart {
    uint64_t offset = 0;
    int64_t position = 0;
  };
  /// Errors of one feature that follow each other.
  struct Amended {
    int64_t position;
    Extent errors;
  };
  [[nodiscard]] FileStart start_of(Index file) const;
  static void for_each_of(Cursor cursor, const Visit& visit);

  Bytes records_;
  int64_t count_ = 0;
  std::map<Index, FileStart> file_starts_;
  Bytes amendments_;
  std::vector<Amended> amended_;
};

}  // namespace v3d
