#include <algorithm>

#include "read/words.h"
#include "rewrite/meshes/obj_patch.h"

/// Many readers need an entry before the face that names it, and faces that are not mended must keep their numbers. So
/// all new entries of a list stand in one block, before the first face that needs any, or that needs a later one:
///
/// 1. copies of the later entries that faces name from the start, which thereby keep their positions;
/// 2. the new entries;
/// 3. copies of the earlier entries that later faces name by negative numbers, which thereby keep their distances.
///
/// A file that has all its vertices first, or only negative numbers within each object, needs no copies.
namespace v3d {
namespace {

struct Block {
  uint64_t before = 0;       ///< how many entries precede it
  uint64_t named = 0;        ///< how many are named from the start, or precede it
  uint64_t first_named = 0;  ///< by a negative number after it
  uint64_t added = 0;
  uint64_t needed = 0;  ///< how many mended faces name, if any names one that came after it

  [[nodiscard]] bool is_wanted() const { return added > 0 || needed > 0; }
  [[nodiscard]] uint64_t size() const { return is_wanted() ? named + added - first_named : 0; }
};

/// The corners of a statement that names vertices; none for any other.
std::span<const std::string_view> corners_among(std::span<const std::string_view> words) {
  const std::string_view keyword = words[0];
  const bool is_plain = keyword == "f" || keyword == "fo" || keyword == "l" || keyword == "p";
  const size_t first = is_plain ? 1 : keyword == "curv" ? 3 : keyword == "surf" ? 5 : words.size();
  return words.subspan(std::min(first, words.size()));
}

class ObjWriter {
 public:
  ObjWriter(const ObjLists& lists, const Patches& patches)
      : lists_(lists), text_(lists.text), line_end_(line_end_in(text_)), patches_(patches) {}

  void splice(Splices& splices) {
    patches_.for_each<ObjPatch>([&](const ObjPatch& patch) {
      for (size_t list = 0; list < blocks_.size(); ++list) {
        blocks_[list].added += patch.entries[list].size();
        if (!patch.entries[list].empty()) place_ = std::min(place_, patch.room);
      }
      blocks_[obj_vertices].needed = std::max(blocks_[obj_vertices].needed, patch.vertices_needed);
      if (patch.vertices_needed > 0) place_ = std::min(place_, patch.room);
    });
    if (place_ != no_offset) {
      measure_blocks(splices);
      for (size_t list = 0; list < blocks_.size(); ++list) splice_block(list, splices);
    }
    std::array<uint64_t, 3> added{};
    std::string loose;
    patches_.for_each<ObjPatch>([&](const ObjPatch& patch) {
      for (const MeshReplacement<ObjCorner>& lines : patch.replacements)
        splices.add(lines.old, text_of(lines.lines, added));
      loose += text_of(patch.loose, added);
      for (size_t list = 0; list < added.size(); ++list) added[list] += patch.entries[list].size();
    });
    if (!loose.empty()) splices.add({text_.size(), text_.size()}, std::string(line_end_) + loose);
  }

 private:
  void measure_blocks(Splices& splices) {
    for (size_t list = 0; list < blocks_.size(); ++list) {
      Block& block = blocks_[list];
      block.before = block.first_named = lists_.count_before(list, place_);
      block.named = std::max(block.before, block.needed);
    }
    std::vector<std::string_view> dangling;
    for (Words words(text_); words.next_line();) {
      const Offset start = words.offset();
      const std::vector<std::string_view> all = words_at(text_, start);
      for (const std::string_view corner : corners_among(all)) {
        const auto numbers = numbers_of_corner(corner);
        for (size_t list = 0; list < blocks_.size(); ++list) {
          const ObjEntry entry = lists_.entry_named(list, numbers[list], start);
          Block& block = blocks_[list];
          if (entry.named == ObjNaming::from_start) block.named = std::max(block.named, entry.position + 1);
          if (entry.named == ObjNaming::from_face && start >= place_)
            block.first_named = std::min(block.first_named, entry.position);
          if (!entry && list == obj_vertices) dangling.push_back(numbers[list]);
        }
      }
    }
    for (const std::string_view number : dangling) keep_dangling(number, splices);
  }

  /// A face that names no vertex must not come to name one, which would hide its fault.
  void keep_dangling(std::string_view number, Splices& splices) const {
    const Offset at = number.data() - text_.data();
    const int64_t value = parse_integer(number).value_or(0);
    const auto more = static_cast<int64_t>(blocks_[obj_vertices].size());
    const auto count = static_cast<int64_t>(lists_.count_before(obj_vertices, value < 0 ? at : no_offset));
    if (value > 0 ? value <= count + more : value < 0 && at >= place_ && value >= -count - more)
      splices.add({at, at + number.size()}, std::to_string(value < 0 ? value - more : value + more));
  }

  void splice_block(size_t list, Splices& splices) const {
    const Block& block = blocks_[list];
    if (!block.is_wanted()) return;
    std::string lines;
    const auto add = [&](std::string_view line) {
      constexpr size_t enough = 1 << 16;
      if (lines.append(line).append(line_end_).size() > enough) splices.add({place_, place_}, std::exchange(lines, {}));
    };
    const auto copy = [&](uint64_t first, uint64_t past) {
      for (uint64_t i = first; i < past; ++i) add(slice(text_, Words(text_, lists_.starts[list][i]).words_left()));
    };
    copy(block.before, block.named);
    patches_.for_each<ObjPatch>([&](const ObjPatch& patch) { std::ranges::for_each(patch.entries[list], add); });
    copy(block.first_named, block.before);
    splices.add({place_, place_}, lines);
  }

  [[nodiscard]] std::string text_of(std::span<const ObjLine> lines, const std::array<uint64_t, 3>& added) const {
    std::string text;
    for (const ObjLine& line : lines) {
      text += line.start;
      for (ObjCorner corner : line.corners) {
        for (size_t list = 0; list < corner.size(); ++list) {
          ObjEntry& entry = corner[list];
          if (entry.named == ObjNaming::as_new) entry.position += blocks_[list].named + added[list];
          if (entry.named == ObjNaming::from_face && entry.position >= blocks_[list].before)
            entry.position += blocks_[list].size();
        }
        text += spelled(corner);
      }
      text.append(line.rest).append(line_end_);
    }
    return text;
  }

  const ObjLists& lists_;
  std::string_view text_;
  std::string_view line_end_;
  const Patches& patches_;
  Offset place_ = no_offset;  ///< of the blocks
  std::array<Block, 3> blocks_{};
};

class ObjEditor final : public Editor {
 public:
  ObjEditor(const Source& source, const Settings& settings)
      : Editor(capacity_of_mesh(settings)), source_(source), lists_(source.text()) {}

  [[nodiscard]] bool appends_loose_surfaces() const override { return true; }

  [[nodiscard]] Patch patch_for(const Feature& feature, const RepairedGeometry& geometry) const override {
    return obj_patch_for(feature, geometry, lists_, layout_of(feature, lists_));
  }

  void write(Output& output, const Patches& patches) const override {
    write_patched_obj(output, source_, lists_, patches);
  }

 private:
  const Source& source_;
  ObjLists lists_;
};

}  // namespace

void write_patched_obj(Output& output, const Source& source, const ObjLists& lists, const Patches& patches) {
  Splices splices;
  ObjWriter(lists, patches).splice(splices);
  splices.write_document(output, source);
}

std::unique_ptr<Editor> obj_editor(const Format& /*format*/, const Source& source, const Settings& settings) {
  return std::make_unique<ObjEditor>(source, settings);
}

}  // namespace v3d
