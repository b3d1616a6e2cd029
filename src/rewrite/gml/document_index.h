#pragma once

#include <deque>
#include <set>
#include <string>
#include <vector>

#include "read/gml/xml_scope.h"
#include "read/source/source.h"

namespace v3d::gml {

/// What all new ids start with.
constexpr std::string_view fresh_prefix = "repair_";

/// The id that an href, a target or a ring names.
std::string id_named(std::string_view link);

/// Where the members of a document stand, and what in it names an id. It keeps 16 bytes for each such place, and
/// none of the text in memory.
class DocumentIndex {
 public:
  explicit DocumentIndex(const Source& source);

  struct FeatureMember {
    Extent extent;
    ScopePtr scope;
  };

  /// Throws if none holds the offset, as where a link leads past the place at which the document breaks off.
  [[nodiscard]] const FeatureMember& member_at(Offset offset) const;

  /// The elements that link to an id from a member that lacks it, or from an appearance.
  [[nodiscard]] std::vector<Offset> far_links_to(std::string_view id) const;

  /// The elements by which appearances apply to an id of this member: a `target`, or in CityGML 3.0 the
  /// `textureParameterization` around it.
  [[nodiscard]] std::vector<Offset> targets_of(std::string_view id, const FeatureMember& member) const;

  /// Whether any appearance applies to an element with this id.
  [[nodiscard]] bool is_targeted(std::string_view id) const;

  /// Whether an earlier repair has made ids that start like this, up to their last underscore.
  [[nodiscard]] bool has_stem(const std::string& stem) const { return stems_.contains(stem); }

 private:
  struct Mention {
    uint64_t hash;
    Offset offset : 63;
    Offset is_local : 1;  ///< its own member has that id
  };
  void scan(const Source& source, Extent member);

  std::deque<FeatureMember> members_;
  std::deque<Mention> links_;
  std::deque<Mention> targets_;
  std::set<std::string> stems_;
};

}  // namespace v3d::gml
