#pragma once

#include "model/settings.h"
#include "model/verdict.h"

/// What --lod, --id and --type take. select() decides; a reader asks beforehand only to save itself work.
namespace v3d {

/// Whether `wanted` covers a LoD: 2 covers 2 and 2.x.
inline bool is_lod_of(std::string_view lod, std::string_view wanted) {
  return lod.starts_with(wanted) && (lod.size() == wanted.size() || lod[wanted.size()] == '.');
}

bool takes_lod(const Settings& settings, std::string_view lod);

/// Whether geometry of this LoD need not be read, in an object of this type.
bool may_skip_lod(const Settings& settings, std::string_view lod, std::string_view object_type);

/// The settings that take everything.
Settings without_selection(Settings settings);

/// Is shown the ids and types of a feature and its parts.
class NameMatch {
 public:
  /// The settings must outlive it. A feature without an id may be named by its position, which is not known yet.
  NameMatch(const Settings& settings, bool feature_has_id);

  void add_id(std::string_view id);
  void add_type(std::string_view type);

  [[nodiscard]] bool may_be_taken() const;

  /// A terrain is read even if it is not taken.
  [[nodiscard]] bool must_be_read() const { return may_be_taken() || is_terrain_; }

  std::vector<std::string> ids;  ///< those of the settings that it has met
  std::vector<std::string> types;

 private:
  const Settings& settings_;
  bool may_be_named_by_position_;
  bool is_terrain_ = false;
};

struct Selected {
  LeftOut left_out = LeftOut::no;
  uint64_t geometries_left_out = 0;  ///< of a feature that is taken
  std::vector<std::string> ids{};    ///< those of the settings that it has
  std::vector<std::string> types{};
  bool awaits_position = false;  ///< it is taken only if --id names that
};

/// Takes the primitives of other LoDs out of a feature, and says what becomes of it. One that could not be read is
/// kept, since it may hold what is wanted.
Selected select(Feature& feature, const Settings& settings);

}  // namespace v3d
