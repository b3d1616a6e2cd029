#pragma once

#include "read/builder.h"
#include "read/json/cityjson_header.h"
#include "read/reader.h"

namespace v3d {

bool is_cityjson(Probe& document);
bool is_cityjson_sequence(Probe& document);

/// The reader for a CityJSON document, and the CityJSONFeatures after it if there are any.
Reader open_cityjson(const Format& format, Probe& probe, const Settings& settings);

/// The features in the CityJSONFeature at `line`: as a rule one.
std::vector<Feature> read_sequence_line(std::string_view text, Extent line, const CityJsonHeader& header,
                                        const Settings& settings);

/// The values that follow the first of a sequence. A line is taken on trust, so that a broken one costs only
/// itself; only where the first value does not fill exactly one line are the brackets matched.
class SequenceLines {
 public:
  explicit SequenceLines(const JsonIndex& first);
  std::optional<Extent> next();

 private:
  std::string_view text_;
  Offset at_;
  char line_end_ = 0;  ///< 0 to match brackets
};

}  // namespace v3d
