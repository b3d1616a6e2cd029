#include <map>

#include "read/gml/xml_scan.h"
#include "rewrite/rewrite.h"
#include "rewrite/splices.h"

namespace v3d {
namespace {

/// Copies the text of the features that are kept. What they borrow from the others is written out in place of the
/// first link to it, so that no other feature has to come along and the other links still lead somewhere.
class GmlExtractor {
 public:
  GmlExtractor(Output& output, const ValidatedInput& input, bool valid) : output_(output), text_(input.source.text()) {
    input.results.spool.for_each_in(input.file, [&](const Verdict& verdict) {
      const bool kept = verdict.valid() == valid;
      for (const Extent& extent : verdict.extents) (kept ? kept_ : dropped_)[extent.begin] = extent.end;
      for (const Borrowed& link : std::span(verdict.borrowed).first(kept ? verdict.borrowed.size() : 0))
        links_.emplace(link.link, link);
      if (kept) drop_other_lods(verdict);
    });
    input.results.left_out.for_each_in(input.file, [&](const Verdict& verdict) {
      for (const Extent& extent : verdict.extents) dropped_[extent.begin] = extent.end;
    });
    // A member with several features stays if one of them does.
    std::erase_if(dropped_, [&](const auto& entry) { return kept_.contains(entry.first); });
    dropped_.merge(other_lods_);
    keep_outermost_targets();
  }

  void write() {
    Offset at = 0;
    for (const auto& [begin, end] : dropped_) {
      if (begin < at) continue;
      Offset before = begin;
      while (before > at && is_xml_space(text_[before - 1])) --before;
      copy({at, before});
      at = end;
    }
    copy({at, text_.size()});
  }

 private:
  static bool holds(const std::map<Offset, Offset>& extents, Offset offset) {
    const auto after = extents.upper_bound(offset);
    return after != extents.begin() && offset < std::prev(after)->second;
  }

  /// What it has from another member stays as it is there.
  void drop_other_lods(const Verdict& verdict) {
    for (const auto& [offset, position] : verdict.other_lods) {
      if (offset > verdict.extents.at(0).begin && offset < verdict.extents[0].end)
        other_lods_[offset] = extent_of_element(text_, offset).end;
    }
  }

  /// A polygon comes along with the solid that holds it, and must not be written a second time for its own link.
  void keep_outermost_targets() {
    std::map<Offset, Offset> targets;
    for (const auto& [at, link] : links_) {
      // A link that leads in a circle is reached only through its own target.
      const bool is_circular = at >= link.target.begin && at < link.target.end;
      if (!is_circular && holds(dropped_, link.target.begin)) targets.emplace(link.target.begin, link.target.end);
    }
    std::map<Offset, Offset> outermost;
    for (const auto& target : targets) {
      if (!holds(outermost, target.first)) outermost.insert(target);
    }
    std::erase_if(links_, [&](const auto& entry) { return !outermost.contains(entry.second.target.begin); });
  }

  void copy(Extent extent) {
    Offset at = extent.begin;
    for (auto entry = links_.lower_bound(at); entry != links_.end() && entry->first < extent.end; ++entry) {
      const Borrowed& link = entry->second;
      if (!holds(dropped_, link.target.begin) || holds(written_, link.target.begin)) continue;
      written_[link.target.begin] = link.target.end;
      output_ << slice(text_, {at, link.link});
      at = write_out(link);
    }
    output_ << slice(text_, {at, extent.end});
  }

  /// Returns where the linking element ends.
  Offset write_out(const Borrowed& link) {
    const auto property = next_tag(text_, link.link);
    const auto target = next_tag(text_, link.target.begin);
    if (!property || !target) return link.link;
    output_ << "<" << property->name;
    for_each_attribute(property->text, [&](std::string_view name, std::string_view value) {
      if (name.starts_with("xmlns")) output_ << " " << name << "=\"" << value << "\"";
    });
    output_ << "><" << target->name << link.inherited;
    copy({target->begin + 1 + target->name.size(), link.target.end});
    output_ << "</" << property->name << ">";
    return element_end(text_, *property);
  }

  Output& output_;
  std::string_view text_;
  std::map<Offset, Offset> kept_;
  std::map<Offset, Offset> dropped_;
  std::map<Offset, Offset> other_lods_;
  std::map<Offset, Offset> written_;
  std::map<Offset, Borrowed> links_;
};

}  // namespace

void extract_citygml(Output& output, const ValidatedInput& input, bool valid) {
  in_own_encoding(output, input.source, [&](Output& text) { GmlExtractor(text, input, valid).write(); });
}

}  // namespace v3d
