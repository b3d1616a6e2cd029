#pragma once

#include <string>
#include <vector>

#include "prepare/feature.h"

/// --output_off: each shell and surface as it was validated, snapped and triangulated, for a mesh viewer.
namespace v3d {

struct OffFile {
  std::string suffix;  ///< such as ".0.1": the primitive, its solid if it has several, and the shell
  std::string text;
};

/// A polygon that cannot be triangulated is written as its outer ring.
std::vector<OffFile> off_files_of(const PreparedFeature& feature);

}  // namespace v3d
