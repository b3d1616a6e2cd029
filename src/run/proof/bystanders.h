#pragma once

#include <optional>

#include "run/pipeline/validation.h"

namespace v3d {

/// In GML, geometry that --lod, --id or --type leaves out may link to polygons that a repair changes. The proof of the
/// repair does not read it, so this does.
class Bystanders {
 public:
  /// Validates all of the input.
  Bystanders(const Input& input, const Services& services);

  /// Why a draft of that input is worse, if it is.
  [[nodiscard]] std::optional<RepairReason> harm_in(const Input& draft) const;

 private:
  [[nodiscard]] Results read(const Input& input) const;

  const Services& services_;
  Results before_;
};

}  // namespace v3d
