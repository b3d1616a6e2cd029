#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "model/error.h"
#include "model/feature.h"
#include "model/format.h"
#include "model/repair.h"

namespace v3d {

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
  bool is_instance = false;  ///< of a template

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

/// Where a geometry stands in the input, as in OtherLod.
struct GeometryAt {
  Offset offset = 0;
  int64_t position = 0;

  auto operator<=>(const GeometryAt&) const = default;  // NOLINT(modernize-use-nullptr): the 0 is implicit
};

/// The size of one object at one LoD. What cannot be told is none.
struct Figures {
  std::string type{};
  std::vector<Index> primitives{};  ///< those of the feature that are this object's at this LoD; at least one
  std::string unit{};               ///< of lengths
  std::optional<double> volume{};
  std::optional<double> area{};
  std::optional<double> roof_area{};
  std::optional<double> wall_area{};
  std::optional<double> ground_area{};
  std::string footprint{};  ///< if the settings ask for it: WKT, east first, of polygons that may overlap
};

/// Why --lod, --id or --type leaves a feature out.
enum class LeftOut : uint8_t { no, by_name, lacks_lod };

constexpr std::array<std::string_view, 3> left_out_names{"no", "by_name", "lacks_lod"};
constexpr std::string_view name_of(LeftOut why) { return left_out_names[static_cast<size_t>(why)]; }

/// What a contract asks of a feature as a repair has written it.
struct WrittenVerdict {
  Errors errors{};
  std::vector<PrimitiveVerdict> primitives{};
  Tally not_validated{};
  std::vector<Level> not_reached{};
  std::optional<std::vector<std::string>> building_lods{};
};

/// All that reports say of one feature. Places are in the file's coordinates.
struct Verdict {
  std::string id{};
  std::string type{};
  Index file = 0;  ///< among the inputs of the run
  Box box{};
  bool north_first = false;  ///< of the coordinates in the file
  bool in_degrees = false;
  std::string crs{};  ///< only if it is another than that of its file
  Errors errors{};
  std::vector<PrimitiveVerdict> primitives{};
  Tally not_validated{};
  std::vector<Level> not_reached{};
  std::vector<Extent> extents{};
  std::vector<Borrowed> borrowed{};
  std::vector<GeometryAt> other_lods{};  ///< that extracts leave out
  LeftOut left_out = LeftOut::no;        ///< if it is, it has only its names and extents
  bool id_is_position = false;           ///< the file gives it none

  /// If a contract may judge it and it has a building: the LoDs that all its buildings have, 2 as well as 2.2.
  std::optional<std::vector<std::string>> building_lods{};
  std::vector<Figures> figures{};           ///< if the settings ask for them
  std::string drawing{};                    ///< geometry for the HTML report, if one is wanted
  std::vector<uint32_t> id_hashes{};        ///< for that report's search
  std::optional<RepairRecord> repair{};     ///< if the run repairs, and it is invalid or --solidify concerns it
  std::optional<WrittenVerdict> written{};  ///< beside that, if a contract may judge it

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

/// The file beside a stored report that holds what the checks across files need.
struct BetweenFile {
  std::string stamp{};
  Box box{};  ///< of its solids, east first
};

/// What is known of one input beside its features.
struct FileVerdict {
  std::string name{};
  const Format* format = &unknown_format;
  std::string crs{};
  Errors errors{};
  Tally not_validated{};
  Notes notes{};
  bool unreadable = false;                 ///< nothing of it could be read
  std::string stamp{};                     ///< tells whether the input has changed since
  Box box{};                               ///< east first: that of its features, or else the one that it states
  std::vector<std::string> idle_checks{};  ///< the names of those asked for that concern none of its features
  std::optional<RepairedFile> repaired{};  ///< if the run repairs
  std::vector<std::string> met_ids{};      ///< those of --id that it has, sorted
  std::vector<std::string> met_types{};
  bool lacks_building_lods = false;  ///< its features do not say which they have, so no contract can judge that
  bool has_doubtful_ids = false;     ///< its features do not say whether an id is only a position
  std::optional<BetweenFile> between{};
  std::optional<Digest> digest{};  ///< if a contract may judge it, and its bytes could be read
};

}  // namespace v3d
