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

  /// The same for the whole document, in the encoding that it had.
  void write_document(Output& output, const Source& source);

 private:
  struct Splice {
    Extent old;
    Extent text;
  };
  std::vector<Splice> splices_;
  Bytes texts_;
};

/// Has `write` write a document in the encoding that the source had.
void in_own_encoding(Output& output, const Source& source, const std::function<void(Output&)>& write);

/// Writes a stretch of the source without holding all of it in memory.
void copy_text(Output& output, const Source& source, Extent stretch);

/// The number in full, without an exponent unless it is tiny.
std::string spelled(Decimal number);

/// Three numbers with spaces between them.
std::string spelled(const Coordinates& numbers);

}  // namespace v3d
