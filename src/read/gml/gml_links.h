#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <vector>

#include "read/gml/gml_appearances.h"
#include "read/gml/xml_tree.h"
#include "read/source/source.h"

namespace v3d {

/// What the members of a GML document share. Safe to use from many threads.
class GmlLibrary {
 public:
  explicit GmlLibrary(SourcePtr source) : source_(std::move(source)) {}

  [[nodiscard]] const Source& source() const { return *source_; }

  struct Target {
    Extent extent;
    ScopePtr scope;
    std::string namespaces;  ///< the declarations in the scope that are not the root's
  };

  /// The first element of the document with this id. The first call reads the whole document to index its ids.
  std::optional<Target> find(std::string_view id);

  /// The first call scans the whole document.
  const GmlAppearances& appearances();

  using Prototypes = std::vector<std::shared_ptr<const Feature>>;

  struct Template {
    Prototypes prototypes;
    std::vector<Borrowed> borrowed;  ///< the first is the link to it
  };

  /// The template with this id, which `read` makes if no feature has yet.
  Template shared_template(std::string_view id, const std::function<Template()>& read);

 private:
  struct Entry {
    uint32_t hash;
    Index scope;
    Offset offset;
  };
  void build_index();

  SourcePtr source_;
  std::once_flag indexed_;
  std::once_flag scanned_;
  std::unique_ptr<const GmlAppearances> appearances_;
  std::vector<Entry> entries_;
  std::vector<ScopePtr> scopes_;
  size_t root_bindings_ = 0;
  std::mutex mutex_;
  std::map<std::string, Template, std::less<>> templates_;
};

/// Follows the links of one feature: within its own member first, then anywhere in the document.
class GmlLinks {
 public:
  GmlLinks(GmlLibrary& library, XmlTree& own, size_t own_size);

  [[nodiscard]] GmlLibrary& library() const { return library_; }
  [[nodiscard]] const std::vector<Borrowed>& borrowed() const { return borrowed_; }
  [[nodiscard]] bool is_own(const Element& element) const;

  /// Where the properties start that are being read, the outermost first.
  [[nodiscard]] const std::vector<Offset>& path() const { return path_; }

  /// Calls `visit` with each element that a property holds, or with the one that it links to. Throws a Failure if
  /// the link leads nowhere or in a circle, or if links have multiplied the feature beyond the limit.
  template <class Visit>
  void for_each_value(const Element& property, Visit&& visit) {
    if (property.href.empty() || property.size > 1) {
      const Step step(*this, property);
      for (const Element& value : property) visit(value);
    } else {
      const Element& target = follow(property);
      const Step step(*this, property);
      visit(target);
    }
  }

  /// The template that a property holds or links to. One in another member is read once for the whole document.
  GmlLibrary::Prototypes shared_template(const Element& property,
                                         const std::function<GmlLibrary::Prototypes(GmlLinks&)>& read);

  /// Counts work against the limit on what links may add.
  void spend(size_t amount, Offset offset);

 private:
  /// Marks a property as being read.
  class Step {
   public:
    Step(GmlLinks& links, const Element& property);
    Step(const Step&) = delete;
    Step& operator=(const Step&) = delete;
    ~Step() { links_.path_.pop_back(); }

   private:
    GmlLinks& links_;
  };

  const Element& follow(const Element& property);

  GmlLibrary& library_;
  XmlTree& own_;
  std::map<std::string, std::pair<GmlLibrary::Target, std::unique_ptr<XmlTree>>, std::less<>> foreign_;
  std::vector<Borrowed> borrowed_;
  std::vector<Offset> path_;
  size_t allowance_;
  bool prefers_own_ = true;
};

/// The id that an href names in its own document: what follows the '#', or all of it.
std::string_view linked_id(std::string_view href);

}  // namespace v3d
