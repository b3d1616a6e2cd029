#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <vector>

#include "model/feature.h"

#include "read/gml/gml_href.h"
#include "read/gml/gml_templates.h"
#include "read/gml/xml_tree.h"
#include "read/source/source.h"

namespace v3d {

/// What the members of a GML document share. Safe to use from many threads.
class GmlLibrary {
 public:
  /// `shortcuts` matters only to parse().
  explicit GmlLibrary(SourcePtr source, bool shortcuts = false) : source_(std::move(source)), shortcuts_(shortcuts) {}

  [[nodiscard]] const Source& source() const { return *source_; }

  /// Throws as XmlTree does.
  [[nodiscard]] std::unique_ptr<XmlTree> parse(Extent extent, const XmlScope& scope) const {
    return std::make_unique<XmlTree>(source_->text(), extent, scope, shortcuts_);
  }

  struct Target {
    Extent extent;
    ScopePtr scope;
    std::string inherited;  ///< as attributes, what it would lose if it stood in another member
  };

  /// The first element of the document with the id that an href names. The first call reads the whole document to
  /// index its ids.
  std::optional<Target> find(std::string_view href);

  /// Whether there is such an element, and it is a geometry. Only its tag is read.
  bool leads_to_geometry(std::string_view href);

  GmlTemplates& templates() { return templates_; }

 private:
  struct IndexedId {
    uint32_t hash;
    Index scope;
    Offset offset;
  };
  void build_index();
  const IndexedId* entry_for(std::string_view href);
  [[nodiscard]] std::string id_in(const Tag& tag) const;
  [[nodiscard]] std::string inherited_by(const Tag& tag, const XmlScope& scope) const;

  SourcePtr source_;
  bool shortcuts_;
  std::once_flag indexed_;

  std::vector<IndexedId> entries_;
  std::vector<ScopePtr> scopes_;
  XmlScope of_members_;  ///< what the root and its envelope give them all
  GmlTemplates templates_;
};

/// Follows the links of one feature: within its own member first, then anywhere in the document.
class GmlLinks {
 public:
  /// `notes_own_links` is needed if geometry may be left out.
  GmlLinks(GmlLibrary& library, XmlTree& own, size_t own_size, bool notes_own_links = false);

  [[nodiscard]] GmlLibrary& library() const { return library_; }

  /// The links into other members, and those within the feature that lead into geometry that --lod has left out of it.
  [[nodiscard]] std::vector<Borrowed> borrowed(std::span<const OtherLod> left_out) const;

  [[nodiscard]] bool is_own(const Element& element) const;

  /// Whether a property links to a geometry that stands in another member.
  bool borrows_geometry(const Element& property);

  /// Whether a property links to an id that this document does not have.
  bool is_stale(const Element& property);

  bool passes_over_stale_links = false;  ///< in the shells of solids

  /// Where the properties start that are being read, the outermost first.
  [[nodiscard]] const std::vector<Offset>& path() const { return path_; }

  /// Calls `visit` with each element that a property holds, or with the one that it links to. Throws a Failure if
  /// the link leads nowhere or in a circle, or if links have multiplied the feature beyond the limit.
  template <class Visit>
  void for_each_value(const Element& property, Visit&& visit) {
    if (property.href().empty() || property.size > 1) {
      const PropertyOnPath step(*this, property);
      for (const Element& value : property) visit(value);
    } else {
      const Element& target = follow(property);
      const PropertyOnPath step(*this, property);
      visit(target);
    }
  }

  /// The template that a property holds or links to. One in another member is shared by the whole document.
  GmlTemplates::Prototypes shared_template(const Element& property,
                                           const std::function<GmlTemplates::Prototypes(GmlLinks&)>& read);

  /// Counts work against the limit on what links may add.
  void spend(size_t amount, Offset offset);

 private:
  /// Marks a property as being read.
  class PropertyOnPath {
   public:
    PropertyOnPath(GmlLinks& links, const Element& property);
    PropertyOnPath(const PropertyOnPath&) = delete;
    PropertyOnPath& operator=(const PropertyOnPath&) = delete;
    ~PropertyOnPath() { links_.path_.pop_back(); }

   private:
    GmlLinks& links_;
  };

  const Element* own_target(const Element& property);
  const Element& follow(const Element& property);

  GmlLibrary& library_;
  XmlTree& own_;
  std::map<std::string, std::pair<GmlLibrary::Target, std::unique_ptr<XmlTree>>, std::less<>> foreign_;
  std::vector<Borrowed> borrowed_;
  std::vector<std::pair<const Element*, const Element*>> own_links_;  ///< each with its target
  std::vector<Offset> path_;
  size_t allowance_;
  bool notes_own_links_;
  bool prefers_own_ = true;
};

/// Throws the 901 for a link whose target is not in this document.
[[noreturn]] void throw_dangling(const Element& link, const Source& source);

}  // namespace v3d
