#pragma once

#include <map>
#include <string>
#include <vector>

#include "report/json_writer.h"
#include "report/results.h"

namespace v3d {

/// The HTML report has a plan for each coordinate system, since boxes in different ones have no common picture.
class Plans {
 public:
  explicit Plans(const Results& results) : results_(results) {}

  /// [east, north, width, depth], followed by the number of its plan unless that is 0. Just 0 if it has no box.
  void write_box(JsonWriter& json, const Verdict& verdict);

  /// A list of those that boxes have named: {"crs", "in_degrees", "unit" of lengths}. What is not known is empty.
  void write(JsonWriter& json) const;

 private:
  using System = std::pair<std::string, bool>;  ///< the name of a CRS, and whether its coordinates are degrees

  size_t number_of(const Verdict& verdict);

  const Results& results_;
  std::vector<System> plans_;
  std::map<System, size_t> numbers_;  ///< several names may share a plan
};

}  // namespace v3d
