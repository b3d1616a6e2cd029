#include "repair/working_primitive.h"

namespace v3d::repair {
namespace {

/// How much two boxes have in common on the map, as a share of the larger.
double likeness_of(const Box& one, const Box& other) {
  const auto plan = [](const Box& box) { return std::max(0.0, box.size()[0]) * std::max(0.0, box.size()[1]); };
  return plan(one.common(other)) / std::max({plan(one), plan(other), 1.0});
}

/// The bodies that one object has been found to have.
class KnownBodies {
 public:
  void add(WorkingPrimitive& primitive, std::string_view lod) {
    std::vector<Solid>& bodies = primitive.bodies;
    if (!has_member_solids(primitive.type)) keep_same_body(bodies);
    const size_t earlier = parts_.size();
    for (Solid& body : bodies) {
      if (!body.is_new_part) continue;
      const Box box = box_of(body.shells[0].faces);
      std::pair<double, size_t> best{least_likeness, parts_.size()};
      for (size_t i = 0; i < earlier; ++i) {
        if (std::ranges::count(parts_[i].lods, lod) == 0) best = std::max(best, {likeness_of(box, parts_[i].box), i});
      }
      if (best.second == parts_.size()) parts_.push_back({box, {}});
      parts_[best.second].lods.push_back(lod);
      body.part = static_cast<Index>(best.second);
    }
  }

 private:
  static constexpr double least_likeness = 0.25;

  struct KnownPart {
    Box box;
    std::vector<std::string_view> lods;
  };

  void keep_same_body(std::vector<Solid>& bodies) {
    const auto likeness = [&](const Solid& body) { return likeness_of(box_of(body.shells[0].faces), own_); };
    if (own_.empty()) own_ = box_of(bodies[0].shells[0].faces);
    Solid& same = *std::ranges::max_element(bodies, {}, likeness);
    if (likeness(bodies[0]) >= least_likeness || likeness(same) < least_likeness) return;
    std::swap(same.shells, bodies[0].shells);
    const Index outer = same.shells[0].origin;
    for (Shell& shell : same.shells) shell.origin = no_index;
    bodies[0].shells[0].origin = outer;
  }

  Box own_;
  std::vector<KnownPart> parts_;
};

}  // namespace

void number_new_parts(const RepairContext& context, std::span<WorkingPrimitive> primitives) {
  std::map<Index, KnownBodies> objects;
  for (WorkingPrimitive& primitive : primitives) {
    const Primitive& given = context.feature.primitives[primitive.primitive];
    if (std::ranges::any_of(primitive.bodies, &Solid::is_new_part)) objects[given.object].add(primitive, given.lod);
  }
}

}  // namespace v3d::repair
