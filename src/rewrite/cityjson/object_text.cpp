#include "rewrite/cityjson/object_text.h"

#include <fmt/format.h>

#include <algorithm>

#include "rewrite/cityjson/extents.h"
#include "rewrite/json_text.h"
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

/// "Building", "Bridge" or "Tunnel" for one of those or a part of one; else empty.
std::string family_of_type(const std::string& type) {
  for (std::string whole : {"Building", "Bridge", "Tunnel"}) {
    if (type == whole || type == whole + "Part") return whole;
  }
  return {};
}

struct ObjectChange {
  std::map<int, std::string> geometries;            ///< by their position; empty for one that goes
  std::map<Index, std::vector<std::string>> parts;  ///< the geometries of each that is split off it
  std::vector<std::string> loose;                   ///< the geometries of its loose surfaces
  std::vector<std::string> children;
  std::string new_objects;  ///< as further members of "CityObjects"
  Box reach;
};

class ObjectPatcher {
 public:
  ObjectPatcher(const PatchSite& site, const PartRules& rules)
      : site_(site), text_(site.text), objects_(site.feature.objects), rules_(rules) {}

  void add(const RepairedPrimitive& repaired, JsonPatch& patch) {
    const Primitive& old = site_.feature.primitives[repaired.primitive];
    ObjectChange& change = changes_[old.object];
    change.geometries[old.position] = repaired.solids.empty() ? "" : repaired_geometry(site_, repaired);
    const PrimitiveType of_parts = is_volume(repaired.type) ? PrimitiveType::solid : PrimitiveType::multi_surface;
    for (const RepairedSolid& part : repaired.new_parts)
      change.parts[part.part].push_back(new_geometry(site_, repaired.primitive, of_parts, part));
    if (!repaired.loose.polygons.empty())
      change.loose.push_back(
          new_geometry(site_, repaired.primitive, PrimitiveType::multi_surface, {.shells = {repaired.loose}}));
    const Box reach = reach_of(site_.feature, repaired);
    patch.reach.add(reach);
    for (const Index object : with_ancestors(old.object)) changes_[object].reach.add(reach);
  }

  void finish(JsonPatch& patch) {
    for (auto& [object, change] : changes_) add_objects(object, change);
    for (const auto& [object, change] : changes_) {
      const Extent old = site_.feature.extents[object];
      std::string text = changed(old, change) + change.new_objects;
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
      for (const Extent parent :
           site_.read.elements_of(site_.read.member_of(site_.feature.extents[line[done]], "parents"))) {
        const std::string id = JsonCursor(text_, parent).string();
        add(static_cast<Index>(std::ranges::find(objects_, id, &Object::id) - objects_.begin()));
      }
    }
    return line;
  }

  /// New parts belong to the whole building, and an installation to the object itself. Any other type of object keeps
  /// its loose surfaces as further geometries.
  void add_objects(Index from, ObjectChange& change) {
    const std::string family = family_of_type(objects_[from].type);
    if (family.empty() && !change.parts.empty())
      throw_unsupported(fmt::format("a City Object of type {} can have no parts", in_quotes(objects_[from].type)),
                        site_.feature.extents[from].begin);
    if (family.empty()) return;
    const Index whole = family_of_type(objects_[objects_[from].whole].type) == family ? objects_[from].whole : from;
    int number = 0;
    for (const auto& part : change.parts)
      add_object(from, whole, unused_id(from, PartRules::infix, number), family + "Part", part.second);
    if (change.loose.empty()) return;
    number = 0;
    add_object(from, from, unused_id(from, PartRules::installation_infix, number), family + "Installation",
               std::exchange(change.loose, {}));
  }

  /// With its quotes. It has the first number after `number` that is free, which `number` then is.
  [[nodiscard]] std::string unused_id(Index from, std::string_view infix, int& number) const {
    const std::string own = heading_before(text_, site_.feature.extents[from].begin).id;
    while (true) {
      std::string id = std::string(own).insert(own.size() - 1, std::string(infix) + std::to_string(++number));
      if (!rules_.is_taken(JsonCursor(id).string())) return id;
    }
  }

  /// It stands after the object that it comes from.
  void add_object(Index from, Index parent, const std::string& id, const std::string& type,
                  std::span<const std::string> geometries) {
    const std::vector<Extent>& extents = site_.feature.extents;
    changes_.at(parent).children.push_back(id);
    const Heading heading = heading_before(text_, extents[from].begin);
    std::string& text = changes_.at(from).new_objects;
    text += "," + heading.space + id + heading.colon + R"({"type":")" + type + "\",";

    // Version 0.8 gave a part its "parent", and 0.9 made that a list.
    const std::string parent_id = heading_before(text_, extents[parent].begin).id;
    if (minor_of_draft() >= 9) text += "\"parents\":[" + parent_id + "],";
    if (minor_of_draft() == 8) text += "\"parent\":" + parent_id + ",";
    text += "\"geometry\":" + ListLayout().joined(geometries) + "}";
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
      geometries.insert(geometries.end(), change.loose.begin(), change.loose.end());
      edit.set("geometry", ListLayout::of(text_, member("geometry")).joined(geometries));
    }
    if (!change.children.empty()) {
      const std::string key = member("Parts") || (!member("children") && minor_of_draft() < 8) ? "Parts" : "children";
      const auto old = member(key);
      if (old && text_[old->begin] != '[')
        throw_unsupported("the children of a City Object are not a list", old->begin);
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
