#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "run/listing/input.h"
#include "run/pipeline/feature_result.h"

namespace v3d {

/// Where --output_off goes.
class OffFolder {
 public:
  /// The listing must have all inputs that go there. If `is_shared`, other processes or earlier runs do some of them.
  OffFolder(std::string path, const Listing& listing, bool is_shared);

  /// The features that follow are of this input.
  void start(const FileVerdict& input);

  /// The files are named after the feature, as far as its id makes a harmless name that is not yet taken. Among several
  /// inputs that of its own comes first, unless the id can be relied on to tell the feature from all others.
  void write(const Verdict& feature, const std::vector<OffFile>& files);

 private:
  std::string path_;
  bool is_shared_;
  std::map<std::string, std::string> prefixes_;  ///< by the input's name; empty if there is only one
  std::string prefix_;
  bool has_city_ids_ = false;
  std::set<std::string> taken_;
};

}  // namespace v3d
