#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "model/codes.h"
#include "model/decimal.h"
#include "model/feature.h"

namespace v3d {

/// The checks that run only when asked for.
enum class Extra : uint8_t { overlap, terrain, semantics, closed, ids };
constexpr std::array<std::string_view, 5> extra_names{"overlap", "terrain", "semantics", "closed", "ids"};

enum class AxisOrder : uint8_t { automatic, east_first, north_first };
constexpr std::array<std::string_view, 3> axis_order_names{"auto", "xy", "yx"};

/// Everything that can change a verdict.
struct Settings {
  Decimal snap_tol{1, -3};
  Decimal planarity_d2p_tol{1, -2};
  Decimal planarity_n_tol{2, 1};
  Decimal overlap_tol{-1, 0};
  Decimal terrain_tol{1, -1};
  std::vector<Code> ignore;   ///< sorted
  std::vector<Extra> checks;  ///< sorted
  PrimitiveType primitive = PrimitiveType::solid;
  bool geom_is_sem_surfaces = false;
  AxisOrder axis_order = AxisOrder::automatic;
  std::vector<std::string> ishell;
  std::string terrain;
  bool shortcuts = true;
  double timeout = 60;  ///< seconds for a feature; 0 for no limit

  [[nodiscard]] bool uses_shortcuts() const { return shortcuts; }
  [[nodiscard]] bool ignores(Code code) const { return std::ranges::binary_search(ignore, code); }
  [[nodiscard]] bool wants(Extra extra) const { return std::ranges::binary_search(checks, extra); }
  [[nodiscard]] bool looks_between_features() const {
    return wants(Extra::overlap) || wants(Extra::terrain) || wants(Extra::ids);
  }
};

}  // namespace v3d
