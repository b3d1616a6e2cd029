#include "read/json/cityjson_families.h"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "model/limits.h"
#include "system/encoding.h"

namespace v3d {
namespace {

bool is_group(const ObjectEntry& object) { return object.type == "CityObjectGroup"; }

/// Whether CityJSON allows the type only below another object. Any other object's missing parent can only be a
/// group, which a CityJSONSeq has on another line.
bool needs_parent(std::string_view type) {
  constexpr std::array<std::string_view, 3> owners{"Building", "Bridge", "Tunnel"};
  return std::ranges::any_of(owners, [&](std::string_view owner) { return type.starts_with(owner) && type != owner; });
}

Error broken_link(const ObjectEntry& object, const std::string& cause) {
  return {.code = Code::invalid_input_file,
          .place = {.object = object.id},
          .cause = {cause},
          .offset = object.extent.begin};
}

class Genealogy {
 public:
  explicit Genealogy(std::span<const ObjectEntry> objects)
      : objects_(objects),
        children_(objects.size()),
        has_parent_(objects.size()),
        last_root_(objects.size(), no_index),
        whole_of_(objects.size()),
        parent_of_(objects.size()) {
    std::unordered_map<std::string_view, Index> by_id(objects.size());
    for (Index i = 0; i < objects.size(); ++i) by_id.emplace(objects[i].id, i);
    for (Index i = 0; i < objects.size(); ++i) {
      const auto follow = [&](const std::string& id, bool to_child) {
        if (const auto found = by_id.find(id); found != by_id.end()) {
          if (to_child) {
            tie(i, found->second);
          } else {
            tie(found->second, i);
          }
        } else if (to_child ? !is_group(objects[i]) : needs_parent(objects[i].type)) {
          errors_[i].push_back(
              broken_link(objects[i], to_child ? fmt::format("its child {} does not exist", in_quotes(id))
                                               : fmt::format("its parent {} does not exist", in_quotes(id))));
        }
      };
      for (const std::string& id : objects[i].children) follow(id, true);
      for (const std::string& id : objects[i].parents) follow(id, false);
    }
  }

  std::vector<Family> families() {
    std::vector<Family> result;
    for (Index i = 0; i < objects_.size(); ++i) {
      if (!has_parent_[i]) result.push_back(descendants(i));
    }
    for (Index i = 0; i < objects_.size(); ++i) {
      if (last_root_[i] != no_index) continue;
      result.push_back(descendants(i));
      result.back().errors.push_back(broken_link(objects_[i], "its parents lead in a circle"));
    }
    std::ranges::sort(result, {}, [](const Family& family) { return family.objects[0]; });
    return result;
  }

 private:
  void tie(Index parent, Index child) {
    if (is_group(objects_[parent])) return;
    children_[parent].push_back(child);
    has_parent_[child] = true;
    ++allowance_;
  }

  Family descendants(Index root) {
    Family family{{root}, {}, {}, {}};
    last_root_[root] = root;
    whole_of_[root] = parent_of_[root] = root;
    for (size_t done = 0; done < family.objects.size(); ++done) {
      const Index object = family.objects[done];
      if (const auto found = errors_.find(object); found != errors_.end())
        std::ranges::copy(found->second, std::back_inserter(family.errors));
      for (const Index child : children_[object]) {
        if (allowance_-- == 0)
          throw_corrupt("so many objects share so many children that they pass the limit on links",
                        objects_[root].extent.begin);
        if (std::exchange(last_root_[child], root) == root) continue;
        family.objects.push_back(child);
        parent_of_[child] = object;
        const bool stands_alone =
            objects_[child].type == "Building" && !is_building_body(objects_[whole_of_[object]].type);
        whole_of_[child] = stands_alone ? child : whole_of_[object];
      }
    }
    // File order, so that it does not matter which side states a tie.
    std::sort(family.objects.begin() + 1, family.objects.end());
    const auto position_of = [&](Index object) {
      const auto found = std::lower_bound(family.objects.begin() + 1, family.objects.end(), object);
      return object == root ? 0 : static_cast<Index>(found - family.objects.begin());
    };
    for (const Index object : family.objects) {
      family.wholes.push_back(position_of(whole_of_[object]));
      family.parents.push_back(position_of(parent_of_[object]));
    }
    return family;
  }

  std::span<const ObjectEntry> objects_;
  std::vector<std::vector<Index>> children_;
  std::vector<bool> has_parent_;
  std::vector<Index> last_root_;
  std::vector<Index> whole_of_;   ///< in the family of its last root
  std::vector<Index> parent_of_;  ///< the same
  std::unordered_map<Index, Errors> errors_;
  size_t allowance_ = limits::link_expansion;
};

}  // namespace

std::vector<Family> families_of(std::span<const ObjectEntry> objects) { return Genealogy(objects).families(); }

}  // namespace v3d
