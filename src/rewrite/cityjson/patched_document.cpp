#include "rewrite/cityjson/patched_document.h"

#include "rewrite/cityjson/appendix.h"

namespace v3d {
namespace {

/// A geometry that names a vertex beyond the list must not come to name a new one, which would hide its fault. So that
/// number is raised, and stays beyond the list.
std::vector<Replacement> raised_vertices(std::string_view text, const Appendix& appendix, const auto& find_geometries) {
  std::vector<Replacement> raised;
  if (appendix.growth() == 0) return raised;
  const auto is_between = [](char c) { return c <= ' ' ? c != JsonPatch::mark : c == '[' || c == ']' || c == ','; };
  try {
    for (const Extent geometry : elements_of(text, find_geometries())) {
      const Extent all = member_of(text, geometry, "boundaries").value_or(Extent{});
      for (Extent word{all.begin, all.begin}; word.begin < all.end; word.begin = ++word.end) {
        while (word.end < all.end && !is_between(text[word.end])) ++word.end;
        const auto position = position_named(slice(text, word));
        if (position && appendix.has_filled(*position))
          raised.push_back({word, std::to_string(*position + appendix.growth())});
      }
    }
  } catch (const Failure&) {
    // What is no JSON names no vertex.
    return raised;
  }
  return raised;
}

std::vector<Replacement> raised_in_object(std::string_view text, const Appendix& appendix, Extent object) {
  return raised_vertices(text, appendix, [&] { return member_of(text, object, "geometry"); });
}

std::string with_positions(std::string_view text, std::span<const uint64_t> positions) {
  std::string result;
  for (size_t at = 0; (at = text.find(JsonPatch::mark)) != std::string_view::npos;) {
    const size_t end = text.find(JsonPatch::mark, at + 1);
    result.append(text.substr(0, at));
    result.append(std::to_string(positions[position_named(slice(text, {at + 1, end})).value_or(0)]));
    text.remove_prefix(end + 1);
  }
  return result.append(text);
}

void splice_dangling(const Source& source, std::optional<Extent> objects, const Appendix& vertices, Splices& splices) {
  if (!objects || vertices.growth() == 0) return;
  JsonCursor cursor(source.text(), *objects);
  cursor.members([&, before = objects->begin](const std::string& /*id*/) mutable {
    for (const Replacement& raised : raised_in_object(source.text(), vertices, cursor.skip()))
      splices.add(raised.old, raised.text);
    if (is_time_to_release(std::exchange(before, cursor.passed()), cursor.passed())) source.release_pages();
  });
}

}  // namespace

DocumentLists::DocumentLists(std::string_view text, const Members& members)
    : objects(member_among(text, members, "CityObjects")), metadata(member_among(text, members, "metadata")) {
  const auto section = [&](std::string_view key) {
    try {
      return members_of(text, member_among(text, members, key));
    } catch (const Failure&) {
      // The reader has reported it, and only a repair that needs its list is refused.
      return Members{};
    }
  };
  const Members of_templates = section("geometry-templates");
  templates = member_among(text, of_templates, "templates");
  lists = {member_among(text, members, "vertices"), member_among(text, of_templates, "vertices-templates"),
           member_among(text, section("appearance"), "vertices-texture")};
}

void splice_patches(const Source& source, const DocumentLists& document, const EachJsonPatch& each, Splices& splices) {
  std::array<Appendix, shared_list_count> appendices;
  const auto appendix = [&](SharedList list) -> Appendix& { return appendices[static_cast<size_t>(list)]; };
  each([&](const JsonPatch& patch) {
    for (const NewEntry& entry : patch.entries) appendix(entry.list).add(entry.numbers);
  });
  for (const SharedList list : {SharedList::vertices, SharedList::template_vertices, SharedList::texture_vertices})
    appendix(list).settle(source, document[list], list == SharedList::texture_vertices ? 2 : 3, splices);

  each([&](const JsonPatch& patch) {
    std::vector<uint64_t> positions;
    positions.reserve(patch.entries.size());
    for (const NewEntry& entry : patch.entries) positions.push_back(appendix(entry.list).next_position());
    for (const Replacement& replacement : patch.replacements) {
      std::string text = replacement.text;
      const auto raised = raised_in_object(text, appendix(SharedList::vertices), {0, text.size()});
      for (auto one = raised.rbegin(); one != raised.rend(); ++one)
        text.replace(one->old.begin, one->old.end - one->old.begin, one->text);
      splices.add(replacement.old, with_positions(text, positions));
    }
  });
  splice_dangling(source, document.objects, appendix(SharedList::vertices), splices);
  for (const Replacement& raised :
       raised_vertices(source.text(), appendix(SharedList::template_vertices), [&] { return document.templates; }))
    splices.add(raised.old, raised.text);
}

}  // namespace v3d
