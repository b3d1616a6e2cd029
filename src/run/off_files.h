#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "prepare/feature.h"
#include "run/listing/input.h"

/// --output_off: each shell and surface as it was validated, snapped and triangulated, for a mesh viewer.
namespace v3d {

struct OffFile {
  std::string suffix;  ///< such as ".0.1": the primitive, its solid if it has several, and the shell
  std::string text;
};

/// A polygon that cannot be triangulated is written as its outer ring.
std::vector<OffFile> off_files_of(const PreparedFeature& feature);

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

/// Whether a file has a name such as an OffFolder gives.
bool is_named_as_off_file(const std::string& path);

/// The text with all but letters, digits and "-_.{}" replaced, and short enough for a file name.
std::string as_file_name(std::string_view text);

}  // namespace v3d
