#include "rewrite/cityjson/object_text.h"

#include <algorithm>

#include "rewrite/cityjson/extents.h"
#include "rewrite/cityjson/json_text.h"
#include "say/editors.h"
#include "system/encoding.h"

namespace v3d {
namespace {

/// How a member of "CityObjects" starts. The id is copied as it is spelled, since it need not be UTF-8.
struct Heading {
  std::string space;
  std::string id;  ///< with its quotes
  std::string colon;
};

Heading heading_before(std::string_view text, Offset object) {
  const Offset end = text.rfind('"', object) + 1;
  Offset begin = text.rfind('"', end - 2);
  while (text[begin - 1] == '\\') begin = text.rfind('"', begin - 1);
  const Offset space = text.find_last_not_of(" \t\r\n", begin - 1) + 1;
  return {std::string(slice(text, {space, begin})), std::string(slice(text, {begin, end})),
          std::string(slice(text, {end, object}))};
}

/// Empty if an object of this type can have no parts.
std::string type_of_parts(const std::string& type) {
  for (const std::string whole : {"Building", "Bridge", "Tunnel"}) {
    if (type == whole || type == whole + "Part") return whole + "Part";
  }
  return {};
}

struct ObjectChange {
  std::map<int, std::string> geometries;  ///< by their position; empty for one that goes
  std::vector<std::string> children;
  std::string parts;  ///< as further members of "CityObjects"
  int last_part = 0;
  Reach reach;
};

class ObjectPatcher {
 public:
  ObjectPatcher(const PatchSite& site, const PartRules& rules)
      : site_(site), text_(site.text), objects_(site.feature.objects), rules_(rules) {}

  void add(const RepairedPrimitive& repaired, JsonPatch& patch) {
    const Primitive& old = site_.feature.primitives[repaired.primitive];
    changes_[old.object].geometries[old.position] = repaired.solids.empty() ? "" : mended_geometry(site_, repaired);
    for (const RepairedSolid& part : repaired.new_parts) add_part(old.object, geometry_of_part(site_, repaired, part));
    const Reach reach = reach_of(site_.feature, site_.known, repaired);
    patch.reach.add(reach);
    for (const Index object : with_ancestors(old.object)) changes_[object].reach.add(reach);
  }

  void finish(JsonPatch& patch) const {
    for (const auto& [object, change] : changes_) {
      const Extent old = site_.feature.extents[object];
      std::string text = changed(old, change) + change.parts;
      if (text != slice(text_, old)) patch.replacements.push_back({old, std::move(text)});
    }
  }

 private:
  [[nodiscard]] int minor_of_draft() const {
    constexpr int released = 10;
    const std::string& version = rules_.version;
    return version.starts_with("0.") && version.size() > 2 ? version[2] - '0' : released;
  }

  [[nodiscard]] std::vector<Index> with_ancestors(Index object) const {
    std::vector<Index> line{object};
    const auto add = [&](Index other) {
      if (other < objects_.size() && std::ranges::count(line, other) == 0) line.push_back(other);
    };
    add(objects_[object].whole);
    add(0);
    for (size_t done = 0; done < line.size(); ++done) {
      for (const Extent parent : elements_of(text_, member_of(text_, site_.feature.extents[line[done]], "parents"))) {
        const std::string id = JsonCursor(text_, parent).string();
        add(static_cast<Index>(std::ranges::find(objects_, id, &Object::id) - objects_.begin()));
      }
    }
    return line;
  }

  /// It is a part of the whole building, and stands after the object that it comes from.
  void add_part(Index from, const std::string& geometry) {
    const std::vector<Extent>& extents = site_.feature.extents;
    const std::string type = type_of_parts(objects_[from].type);
    if (type.empty()) throw_unsupported(say::object_has_no_parts(in_quotes(objects_[from].type)), extents[from].begin);
    const Index parent = type_of_parts(objects_[objects_[from].whole].type) == type ? objects_[from].whole : from;
    const Heading heading = heading_before(text_, extents[from].begin);
    ObjectChange& change = changes_[from];
    std::string id;
    do {
      id = heading.id;
      id.insert(id.size() - 1, std::string(PartRules::infix) + std::to_string(++change.last_part));
    } while (rules_.is_taken(JsonCursor(id).string()));
    changes_[parent].children.push_back(id);

    // Version 0.8 gave a part its "parent", and 0.9 made that a list.
    const std::string parent_id = heading_before(text_, extents[parent].begin).id;
    change.parts += "," + heading.space + id + heading.colon + R"({"type":")" + type + "\",";
    if (minor_of_draft() >= 9) change.parts += "\"parents\":[" + parent_id + "],";
    if (minor_of_draft() == 8) change.parts += "\"parent\":" + parent_id + ",";
    change.parts += "\"geometry\":[" + geometry + "]}";
  }

  [[nodiscard]] std::string changed(Extent object, const ObjectChange& change) const {
    const Members members = members_of(text_, object);
    const auto member = [&](std::string_view key) { return member_among(text_, members, key); };
    JsonEdit edit;
    if (!change.geometries.empty()) {
      std::vector<std::string> geometries;
      for (const Extent old : elements_of(text_, member("geometry"))) geometries.emplace_back(slice(text_, old));
      for (const auto& [position, geometry] : change.geometries) geometries.at(position) = geometry;
      std::erase(geometries, "");
      edit.set("geometry", ListLayout::of(text_, member("geometry")).joined(geometries));
    }
    if (!change.children.empty()) {
      const std::string key = member("Parts") || (!member("children") && minor_of_draft() < 8) ? "Parts" : "children";
      const auto old = member(key);
      if (old && text_[old->begin] != '[') throw_unsupported(say::children_are_no_list, old->begin);
      edit.set(key, extended(text_, old, change.children));
    }
    for (const char* key : {"geographicalExtent", "bbox"}) {
      if (auto extent = widened(text_, member(key), change.reach)) edit.set(key, *std::move(extent));
    }
    return edited(text_, object, edit);
  }

  const PatchSite& site_;
  std::string_view text_;
  const std::vector<Object>& objects_;
  const PartRules& rules_;
  std::map<Index, ObjectChange> changes_;
};

}  // namespace

void patch_objects(const PatchSite& site, const RepairedGeometry& geometry, const PartRules& rules, JsonPatch& patch) {
  ObjectPatcher patcher(site, rules);
  for (const RepairedPrimitive& repaired : geometry.primitives) patcher.add(repaired, patch);
  patcher.finish(patch);
}

}  // namespace v3d
