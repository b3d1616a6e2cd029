#include <set>
#include <unordered_map>

#include "rewrite/json_text.h"
#include "rewrite/rewrite.h"

namespace v3d {
namespace {

/// What goes into an extract.
struct KeptObjects {
  std::set<Offset> starts;
  std::set<GeometryAt> other_lods;  ///< geometries of those objects that do not

  void add(const Verdict& verdict) {
    for (const Extent& extent : verdict.extents) starts.insert(extent.begin);
    other_lods.insert(verdict.other_lods.begin(), verdict.other_lods.end());
  }
};

/// Applies the edit to an object, or to each object of a list. Anything else is written as it is.
void apply_to_each(const JsonEdit& edit, Output& output, std::string_view value) {
  if (value.starts_with('{')) return edit.apply(output, value);
  std::vector<Extent> elements;
  try {
    elements = elements_of(value, Extent{0, value.size()});
  } catch (const Failure&) {
    return void(output << value);
  }
  Offset at = 0;
  for (const Extent element : elements) {
    if (slice(value, element) == "null") continue;
    output << slice(value, {at, element.begin});
    edit.apply(output, slice(value, element));
    at = element.end;
  }
  output << value.substr(at);
}

/// A list without the elements at some positions. Throws a Failure if it is no list.
std::string without_elements(std::string_view list, const std::function<bool(size_t)>& is_dropped) {
  std::string text;
  JsonCursor cursor(list);
  size_t position = 0;
  cursor.elements([&] {
    const std::string_view element = slice(list, cursor.skip());
    if (!is_dropped(position++)) text.append(text.empty() ? "" : ",").append(element);
  });
  return "[" + text + "]";
}

/// The objects that are kept, with only the vertices that they use, and no tie to a group or member that is not.
class JsonExtractor {
 public:
  /// Requires a whole document, or line of a sequence.
  JsonExtractor(JsonIndex root, KeptObjects kept) : root_(std::move(root)), kept_(std::move(kept)) {
    for (const ObjectEntry& object : root_.objects) {
      if (!kept_.starts.contains(object.extent.begin)) dropped_ids_.insert(object.id);
    }
  }

  /// From `start` on.
  void write(Output& output, Offset start) {
    // The vertices may stand before the objects, so those are numbered in a first pass that writes nothing.
    Output nowhere([](std::string_view) {});
    write_objects(nowhere, slice(root_.text, root_.find("CityObjects").value_or(Extent{})));
    JsonEdit()
        .change("CityObjects", [&](Output& to, std::string_view objects) { write_objects(to, objects); })
        .change("vertices", [&](Output& to, std::string_view) { write_vertices(to); })
        .apply(output, root_.text.substr(start));
  }

 private:
  void write_objects(Output& output, std::string_view objects) {
    const auto geometry = JsonEdit().change("boundaries", [&](Output& to, std::string_view old) { renumber(to, old); });
    const auto address =
        JsonEdit().change("location", [&](Output& to, std::string_view old) { geometry.apply(to, old); });
    const auto is_kept = [&](std::string_view object) { return kept_.starts.contains(offset_of(object)); };
    rewrite_members(output, objects, is_kept, [&](const std::string& /*id*/, std::string_view object) {
      const JsonIndex members(object, 0);
      const auto without_dropped = [&](const char* ids) {
        return [&, ids](Output& to, std::string_view old) {
          write_ties(to, old, slice(object, members.find(ids).value_or(Extent{})));
        };
      };
      JsonEdit edit;
      edit.change("geometry", [&](Output& to, std::string_view old) {
        apply_to_each(geometry, to, without_other_lods(old, object));
      });
      edit.change("address", [&](Output& to, std::string_view old) { apply_to_each(address, to, old); });
      edit.change("children_roles", without_dropped("children"));
      for (const char* key : {"parents", "children", "members"}) edit.change(key, without_dropped(key));
      edit.apply(output, object);
    });
  }

  [[nodiscard]] Offset offset_of(std::string_view part) const { return part.data() - root_.text.data(); }

  [[nodiscard]] std::string without_other_lods(std::string_view geometries, std::string_view object) const {
    const auto first = kept_.other_lods.lower_bound({offset_of(object), 0});
    if (first == kept_.other_lods.end() || first->offset != offset_of(object)) return std::string(geometries);
    return without_elements(geometries, [&](size_t position) {
      return kept_.other_lods.contains({first->offset, static_cast<int>(position)});
    });
  }

  /// The elements of `list` but those that stand where `ids` names a dropped object.
  void write_ties(Output& output, std::string_view list, std::string_view ids) const {
    try {
      std::vector<bool> dropped;
      JsonCursor names(ids);
      names.elements([&] { dropped.push_back(dropped_ids_.contains(names.string())); });
      output << without_elements(list, [&](size_t position) { return position < dropped.size() && dropped[position]; });
    } catch (const Failure&) {
      output << list;
    }
  }

  /// A number that names no vertex is left, and names none afterwards either.
  void renumber(Output& output, std::string_view boundaries) {
    constexpr std::string_view separators = "[], \t\r\n";
    for (size_t at = 0; at < boundaries.size();) {
      const size_t begin = std::min(boundaries.find_first_not_of(separators, at), boundaries.size());
      output << slice(boundaries, {at, begin});
      at = std::min(boundaries.find_first_of(separators, begin), boundaries.size());
      const std::string_view word = slice(boundaries, {begin, at});
      const auto old = position_named(word);
      if (!old || *old >= root_.vertices.size()) {
        output << word;
        continue;
      }
      const auto [entry, is_new] = numbers_.try_emplace(*old, used_.size());
      if (is_new) used_.push_back(entry->first);
      output << std::to_string(entry->second);
    }
  }

  void write_vertices(Output& output) const {
    output << "[";
    for (size_t i = 0; i < used_.size(); ++i)
      output << (i == 0 ? "" : ",") << slice(root_.text, JsonCursor(root_.text, root_.vertices[used_[i]]).skip());
    output << "]";
  }

  JsonIndex root_;
  KeptObjects kept_;
  std::set<std::string> dropped_ids_;
  std::unordered_map<size_t, size_t> numbers_;
  std::vector<size_t> used_;
};

}  // namespace

void extract_cityjson(Output& output, const ValidatedInput& input, bool valid) {
  JsonIndex root(input.source.text(), JsonCursor(input.source.text()).offset());
  root.require_whole();
  KeptObjects kept;
  input.results.spool.for_each_in(input.file, [&](const Verdict& verdict) {
    if (verdict.valid() == valid) kept.add(verdict);
  });
  JsonExtractor(std::move(root), std::move(kept)).write(output, 0);
}

void extract_cityjson_sequence(Output& output, const ValidatedInput& input, bool valid) {
  const std::string_view text = input.source.text();
  const JsonIndex header(text, JsonCursor(text).offset());
  if (!header.objects.empty())
    throw std::runtime_error("the first line of the CityJSONSeq has City Objects, so it cannot be split");
  output << slice(text, header.extent) << "\n";
  // A line with several features is valid only if they all are.
  Extent line;
  bool line_is_valid = true;
  KeptObjects kept;
  const auto finish_line = [&] {
    if (line.end == 0 || line_is_valid != valid) return;
    if (input.results.settings.selects()) {
      JsonIndex root(text.substr(0, line.end), line.begin);
      const auto is_kept = [&](const ObjectEntry& object) { return kept.starts.contains(object.extent.begin); };
      if (!root.breaks_off && !(kept.other_lods.empty() && std::ranges::all_of(root.objects, is_kept))) {
        JsonExtractor(std::move(root), kept).write(output, line.begin);
        output << "\n";
        return;
      }
    }
    output << slice(text, line) << "\n";
  };
  input.results.spool.for_each_in(input.file, [&](const Verdict& verdict) {
    if (verdict.extents.empty()) return;
    if (verdict.extents.back() != line) {
      finish_line();
      line = verdict.extents.back();
      line_is_valid = true;
      kept = {};
    }
    kept.add(verdict);
    line_is_valid &= verdict.valid();
  });
  finish_line();
}

}  // namespace v3d
