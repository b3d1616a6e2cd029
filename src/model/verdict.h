#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "model/error.h"
#include "model/feature.h"
#include "model/repair.h"

namespace v3d {

/// The stages of validation. Each assumes that those before it found nothing. The last is a feature's: it compares
/// the parts of a building, or the cells of an indoor model.
enum class Level : uint8_t { polygon, shell, solid, composite, parts };

constexpr std::array<std::string_view, 5> level_names{"polygon", "shell", "solid", "composite", "parts"};

struct PrimitiveVerdict {
  PrimitiveType type = PrimitiveType::multi_surface;
  std::string id{};
  std::string object{};
  int position = 0;  ///< among the geometries of that object
  std::string lod{};
  uint64_t shells = 0;
  uint64_t faces = 0;
  uint64_t vertices = 0;
  Errors errors{};                   ///< those of its solids too
  std::vector<Level> not_reached{};  ///< with --all_faults, also those that left something undecided

  /// A member of a MultiSolid or CompositeSolid.
  struct Member {
    std::string id{};
    uint64_t shells = 0;
    uint64_t faces = 0;
    uint64_t vertices = 0;
  };
  std::vector<Member> solids{};

  [[nodiscard]] bool valid() const { return errors.empty(); }

  /// Whether it is known which side of each polygon is the outside, but for polygons with a 307.
  [[nodiscard]] bool has_known_outside() const {
    return not_reached.empty() && std::ranges::none_of(errors, [](const Error& error) {
             return error.code == Code::wrong_orientation_shell || error.code == Code::unknown_error;
           });
  }

  /// Whether nothing but the labels of its surfaces is wrong.
  [[nodiscard]] bool has_valid_shape() const {
    return std::ranges::all_of(errors, [](const Error& error) {
      return error.code == Code::semantic_orientation || error.code == Code::surface_not_in_solid;
    });
  }
};

/// All that reports say of one feature. Places are in the file's coordinates.
struct Verdict {
  std::string id{};
  std::string type{};
  Index file = 0;  ///< among the inputs of the run
  Box box{};
  bool north_first = false;  ///< of the coordinates in the file
  bool in_degrees = false;
  Errors errors{};
  std::vector<PrimitiveVerdict> primitives{};
  Tally not_validated{};
  std::vector<Level> not_reached{};
  std::vector<Extent> extents{};
  std::vector<Borrowed> borrowed{};
  std::string drawing{};                 ///< geometry for the HTML report, if one is wanted
  std::optional<RepairRecord> repair{};  ///< if the run repairs, and it is invalid or --solidify concerns it

  [[nodiscard]] bool valid() const {
    return errors.empty() && std::ranges::all_of(primitives, &PrimitiveVerdict::valid);
  }
};

/// Calls `visit` with the feature's own errors, then with those of its primitives.
template <class SomeVerdict, class Visit>
void for_each_error(SomeVerdict& verdict, Visit visit) {
  for (auto& error : verdict.errors) visit(error);
  for (auto& primitive : verdict.primitives) {
    for (auto& error : primitive.errors) visit(error);
  }
}

/// What is known of one input beside its features.
struct FileVerdict {
  std::string name{};
  std::string format{};
  std::string crs{};
  Errors errors{};
  Tally not_validated{};
  Remarks notes{};
  bool unreadable = false;                 ///< nothing of it could be read
  std::string stamp{};                     ///< tells whether the input has changed since
  Box box{};                               ///< east first: that of its features, or else the one that it states
  std::vector<std::string> idle_checks{};  ///< the names of those asked for that concern none of its features
  std::optional<RepairedFile> repaired{};  ///< if the run repairs
};

}  // namespace v3d
