#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "model/packing.h"
#include "model/remark.h"
#include "system/bytes.h"

/// What a contract and a comparison have made of a run. accept/ finds it.
namespace v3d {

/// The rules that a contract can have, and the one that every contract has.
enum class Term : uint8_t { min_valid_percent, forbid, require_lod, max_removed, all_checked };

constexpr std::array<std::string_view, 5> term_names{"min_valid_percent", "forbid", "require_lod", "max_removed",
                                                     "all_checked"};
constexpr std::string_view name_of(Term term) { return term_names[static_cast<size_t>(term)]; }

/// A bit for each Term.
using Terms = uint8_t;
constexpr Terms bit_of(Term term) { return 1U << static_cast<unsigned>(term); }

struct Acceptance {
  struct Ruling {
    Term term = Term::all_checked;
    double found = 0;
    bool is_met = false;
    std::vector<std::string> reasons{};  ///< why it is not met whatever was found
  };
  std::vector<Ruling> rulings;     ///< with all_checked only if that is not met
  std::vector<Terms> of_features;  ///< those that each counts against, by position
  std::vector<Terms> of_left_out;

  [[nodiscard]] bool is_accepted() const { return std::ranges::all_of(rulings, &Ruling::is_met); }
};

/// What has become of a feature since an earlier run. Reports list the first five.
enum class ChangeStatus : uint8_t { fixed, broken, still_invalid, added, removed, still_valid, not_compared };

constexpr std::array<std::string_view, 5> change_status_names{"fixed", "broken", "still_invalid", "added", "removed"};

struct Changes {
  /// A feature as the run that has it names it.
  struct ListedFeature {
    std::string id;
    std::string type;
    std::string file;
  };

  std::vector<ChangeStatus> of_features;  ///< by position
  std::array<uint64_t, static_cast<size_t>(ChangeStatus::not_compared) + 1> counts{};
  std::array<Bytes, change_status_names.size()> lists;  ///< packed, and on disk when they are long
  uint64_t may_be_removed = 0;                          ///< old features of which that cannot be told
  Notes notes;

  [[nodiscard]] uint64_t count(ChangeStatus status) const { return counts[static_cast<size_t>(status)]; }

  void for_each(ChangeStatus status, const auto& visit) const {
    ListedFeature feature;
    for (Unpacker list(lists[static_cast<size_t>(status)].view()); !list.rest().empty(); visit(feature))
      list(feature.id, feature.type, feature.file);
  }
};

}  // namespace v3d
