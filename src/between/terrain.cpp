#include "between/terrain.h"

#include "model/earth.h"
#include "model/packing.h"
#include "model/verdict_fields.h"
#include "system/threads.h"

namespace v3d {
namespace {

constexpr size_t patch_size = 32;

/// The terrain under one building.
class Site {
 public:
  Site(std::vector<MapTriangle> triangles, double tolerance, const Deadline& deadline)
      : triangles_(std::move(triangles)), tolerance_(tolerance), deadline_(deadline) {
    std::vector<Box> boxes(triangles_.size());
    std::ranges::transform(triangles_, boxes.begin(), plan_box);
    tree_ = BoxTree(boxes);
  }

  /// Returns whether any terrain was under or over it.
  bool check(const GroundContact& contact, Errors& errors) {
    covered_ = false;
    for (auto error : {floating(contact), buried(contact)}) {
      if (!error) continue;
      error->lod = contact.lod;
      const Frame& frame = contact.frame;
      for (Vec3& point : error->outline)
        point = swapped_if(frame.swapped, frame.geocentric ? geocentric_of(point) : point);
      error->location = error->outline[0];
      error->measured = error->measured.value_or(0) * frame.rise();
      errors.push_back(*std::move(error));
    }
    return covered_;
  }

 private:
  static Error between(Code code, const Place& place, const Vec3& point, double terrain) {
    return {.code = code,
            .place = place,
            .location = point,
            .measured = std::abs(point[2] - terrain),
            .outline = {point, {point[0], point[1], terrain}}};
  }

  /// Between two planes the gap is widest at a corner of the part that they share.
  std::optional<Error> floating(const GroundContact& contact) {
    std::optional<Error> widest;
    double gap = tolerance_ / contact.frame.rise() + height_rounding;
    for (const GroundContact::Ground& ground : contact.ground) {
      deadline_.check();
      tree_.search(plan_box(ground.triangle), [&](Index i) {
        for (const Vec3& corner : part_over(ground.triangle, triangles_[i])) {
          covered_ = true;
          const double terrain = height_at(triangles_[i], corner);
          if (corner[2] - terrain <= gap) continue;
          gap = corner[2] - terrain;
          widest = between(Code::floats_above_terrain, ground.place, corner, terrain);
          widest->tolerance = tolerance_;
        }
      });
    }
    return widest;
  }

  std::optional<Error> buried(const GroundContact& contact) {
    std::optional<Error> shallowest;
    for (const Vec3& point : contact.top) {
      deadline_.check();
      double terrain = -Box::far;
      tree_.search(plan_box_at(point), [&](Index i) {
        if (covers(triangles_[i], point)) terrain = std::max(terrain, height_at(triangles_[i], point));
      });
      if (terrain == -Box::far) continue;
      covered_ = true;
      if (terrain <= point[2] + height_rounding) return std::nullopt;
      if (!shallowest || terrain - point[2] < shallowest->measured)
        shallowest = between(Code::buried_in_terrain, contact.top_place, point, terrain);
    }
    return shallowest;
  }

  std::vector<MapTriangle> triangles_;
  double tolerance_;
  const Deadline& deadline_;
  BoxTree tree_;
  bool covered_ = false;
};

Box plan_of(const std::vector<GroundContact>& contacts) {
  Box box;
  for (const GroundContact& contact : contacts) {
    for (const GroundContact::Ground& ground : contact.ground) box.add(plan_box(ground.triangle));
    for (const Vec3& point : contact.top) box.add(plan_box_at(point));
  }
  return box;
}

}  // namespace

void Terrain::sort_into_patches(std::vector<MapTriangle>& triangles) {
  const auto strip =
      patch_size * (1 + static_cast<size_t>(std::sqrt(static_cast<double>(triangles.size()) / patch_size)));
  std::ranges::sort(triangles);
  for (size_t first = 0; first < triangles.size(); first += strip) {
    std::ranges::stable_sort(std::span(triangles).subspan(first, std::min(strip, triangles.size() - first)), {},
                             [](const MapTriangle& t) { return t[0][1]; });
  }
}

void TinPatches::add(std::span<const MapTriangle> sorted, Bytes& store) {
  for (size_t first = 0; first < sorted.size(); first += patch_size) {
    const auto part = sorted.subspan(first, std::min(patch_size, sorted.size() - first));
    Box& box = boxes.emplace_back();
    for (const MapTriangle& triangle : part) box.add(plan_box(triangle));
    offsets.push_back(store.size());
    store.append(packed(std::vector(part.begin(), part.end())));
  }
}

void Terrain::add_triangles(Index file, std::span<const MapTriangle> sorted) {
  if (!sorted.empty()) patches_[file].add(sorted, store_);
}

void Terrain::add_building(const Subject& subject, const std::vector<GroundContact>& contacts) {
  if (contacts.empty()) return;
  buildings_[subject.file].push_back(store_.size());
  store_.append(packed(subject, contacts));
}

std::map<Index, uint64_t> Terrain::finish(const Settings& settings, const SharedTin* shared, const Amend& amend) {
  store_.seal();
  struct Judged {
    Subject subject;
    Errors errors;
    bool covered = false;
  };
  const TinPatches* patches = nullptr;
  BoxTree own_tree;
  const BoxTree& tree = shared != nullptr ? shared->tree : own_tree;
  const Bytes& triangles = shared != nullptr ? shared->store : store_;
  const auto check = [&](uint64_t offset, Judged& building) {
    const Deadline deadline = settings.deadline();
    std::vector<GroundContact> contacts;
    Unpacker(store_.view().substr(offset))(building.subject, contacts);
    const Box plan = plan_of(contacts);
    std::vector<MapTriangle> near;
    tree.search(plan, [&](Index patch) {
      std::ranges::copy_if(Unpacker(triangles.view().substr(patches->offsets[patch])).get<std::vector<MapTriangle>>(),
                           std::back_inserter(near),
                           [&](const MapTriangle& triangle) { return plan_box(triangle).meets(plan); });
    });
    Site site(std::move(near), to_double(settings.terrain_tol), deadline);
    for (const GroundContact& contact : contacts) building.covered |= site.check(contact, building.errors);
  };

  constexpr size_t round = 4096;
  std::map<Index, uint64_t> uncovered;
  for (const auto& building_list : buildings_) {
    const std::vector<uint64_t>& offsets = building_list.second;
    patches = shared != nullptr ? &shared->patches : &patches_[building_list.first];
    if (shared == nullptr) own_tree = BoxTree(patches->boxes);
    for (size_t first = 0; first < offsets.size(); first += round) {
      std::vector<Judged> buildings(std::min(round, offsets.size() - first));
      in_parallel(buildings.size(),
                  [&](size_t i) { guarded(buildings[i].errors, [&] { check(offsets[first + i], buildings[i]); }); });
      for (Judged& building : buildings) {
        if (!building.covered && building.errors.empty()) ++uncovered[building.subject.file];
        for (Error& error : building.errors) amend(building.subject, std::move(error));
      }
      store_.release_pages();
      triangles.release_pages();
    }
  }
  return uncovered;
}

}  // namespace v3d
