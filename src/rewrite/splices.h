#pragma once

#include <string>
#include <vector>

#include "model/feature.h"
#include "read/source/source.h"
#include "system/output.h"

namespace v3d {

/// Text that takes the place of a stretch of the input, which may be empty.
struct Replacement {
  Extent old{};
  std::string text{};
};

void fields(auto& io, Replacement& replacement) { io(replacement.old, replacement.text); }

/// Replacements in any order. Their text waits on disk when it is long.
class Splices {
 public:
  void add(Extent old, std::string_view text);

  /// Writes a stretch of the source with them, once. Insertions at one place keep their order, and a replacement that
  /// starts within another is left out.
  void write(Output& output, const Source& source, Extent whole);

 private:
  struct Entry {
    Extent old;
    Extent text;
  };
  std::vector<Entry> entries_;
  Bytes texts_;
};

/// Writes a stretch of the source without holding all of it in memory.
void copy_text(Output& output, const Source& source, Extent stretch);

/// The number in full, without an exponent unless it is tiny.
std::string spelled(Decimal number);

}  // namespace v3d
