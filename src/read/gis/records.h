#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "model/extent.h"

namespace v3d {

struct CsvCell {
  Extent text{};  ///< within its quotes, if it has any
  bool is_quoted = false;
};

/// Cuts delimited text into records, by RFC 4180 and as people write it: spaces around a cell are dropped, and WKT
/// needs no quotes for its commas. Blank lines, and the rules and the count of rows that psql prints, are passed over.
class Records {
 public:
  /// A delimiter of '\n' makes a cell of each line.
  Records(std::string_view text, char delimiter, Offset at = 0) : text_(text), delimiter_(delimiter), at_(at) {}

  /// Returns false at the end. Throws a Failure at a quote that is never closed.
  bool next(std::vector<CsvCell>& cells);

  /// One cell, after which the offset is at what ends it.
  CsvCell cell();

  [[nodiscard]] Offset offset() const { return at_; }
  [[nodiscard]] std::string content_of(const CsvCell& cell) const;

 private:
  [[nodiscard]] bool ends_cell(Offset at) const;
  [[nodiscard]] Offset end_of_wkt() const;

  std::string_view text_;
  char delimiter_;
  Offset at_;
};

}  // namespace v3d
