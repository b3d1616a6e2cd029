#include "repair/audit/comparison.h"
#include "repair/audit/uncovered.h"
#include "repair/inner_rings.h"

// The rules for why a part of a polygon of the input may be gone.
namespace v3d::repair {
namespace {

SurfaceIndex::Filter naming(PolygonIndex polygon) {
  return [polygon](const Face& face) { return face.origin == polygon; };
}

/// Finds what is gone of each polygon, and whether that could be seen.
class LossAudit {
 public:
  LossAudit(const BeforeAndAfter& both, Audit& found) : both_(both), context_(both.context), found_(found) {}

  std::optional<RepairFailure> run() && {
    for (const auto& [polygon, versions] : both_.changed) {
      context_.checks.deadline.check();
      if (!versions.is_borrowed && !is_accounted_for(polygon, versions))
        return RepairFailure{Obstacle::loses_surface, {}, polygon};
    }
    return objection_to_filled_courtyard();
  }

 private:
  struct Loss {
    PolygonIndex polygon;
    const Versions& versions;
    Vec3 normal;
    double area;  ///< of all the polygon
    double left;  ///< of its pieces
  };

  bool is_accounted_for(PolygonIndex polygon, const Versions& versions) {
    const std::vector<Corners> old = region_of_all(context_, versions.before);
    if (old.empty()) return true;
    // The two halves of a ring that crosses itself may cancel in its own normal.
    const Vec3 own = both_.given_normal(polygon);
    const Corners largest = std::ranges::max(old, {}, [](const Corners& c) { return area(c); });
    const Vec3 normal = direction(2 * length(own) > area(largest) ? own : area_vector(largest));
    const auto area_along = [&](const auto& shape) { return std::abs(dot(area_vector(shape), normal)); };
    const double left = sum_over(versions.after, [&](const Face* face) { return area_along(*face); });
    const Loss loss{polygon, versions, normal, sum_over(old, area_along), left};
    const double around = sum_over(versions.before, [](const Face* face) { return perimeter(*face); });

    // Mostly all its corners are near its pieces, and have not moved by enough to explain more of a loss.
    double moved = 0;
    bool has_all_corners = true;
    for (const Point& corner : corners_beyond(versions.before, versions.after)) {
      const auto piece = both_.after.nearest(to_vec(corner), both_.reach, naming(polygon));
      has_all_corners &= piece.has_value();
      if (piece) moved = std::max(moved, piece->distance);
    }
    const double noise = std::max(moved, context_.coincidence_tol) * around / 2;
    if (has_all_corners && loss.area - left <= noise) {
      found_.moved = std::max(found_.moved, moved);
      return true;
    }
    return are_parts_accounted_for(loss, old);
  }

  bool are_parts_accounted_for(const Loss& loss, std::span<const Corners> old) {
    const double reach = both_.reach + warp(*loss.versions.before[0]);
    std::optional<Vec3> gone;
    bool is_buried = false;
    double moved = 0;
    for (const FreeTriangle& part : uncovered_parts(old, region_of_all(context_, loss.versions.after), loss.normal,
                                                    reach, context_.coincidence_tol / 2)) {
      const std::vector<Vec3> samples = samples_of(part, context_.storey());
      for (const Vec3& place : samples) {
        if (const auto piece = both_.after.nearest(place, both_.reach, naming(loss.polygon))) {
          moved = std::max(moved, piece->distance);
          continue;
        }
        gone = gone.value_or(place);
        const bool is_centre = &place == samples.data();
        const LossVerdict fate = fate_of(loss, place, is_centre && area_of(part) > both_.reach * both_.reach);
        if (fate == LossVerdict::lost && !is_in_inner_ring(place, loss)) return false;
        is_buried |= fate == LossVerdict::buried;
      }
    }
    // Beside a part that is gone, what is near the rest has not moved there.
    if (!gone) found_.moved = std::max(found_.moved, moved);
    if (gone) found_.removed.push_back({loss.polygon, *gone, std::max(0.0, loss.area - loss.left)});
    if (is_buried && loss.versions.after.empty() && !has_back_face(loss)) buried_.push_back(*loss.versions.before[0]);
    return true;
  }

  /// Then it stood against another body, and looked at no open space.
  [[nodiscard]] bool has_back_face(const Loss& loss) const {
    const auto is_opposite = [&](const Face& face) { return facing(face, loss.normal) < -0.9; };
    return both_.before.nearest(point_in(context_, *loss.versions.before[0]), both_.reach, is_opposite).has_value();
  }

  enum class LossVerdict : uint8_t {
    replaced,  ///< another surface stands there by right
    buried,    ///< it is within a body
    lost,
  };

  /// What a part of a polygon may be asked is asked `closely` only at its centre, where nothing else is in the way.
  [[nodiscard]] LossVerdict fate_of(const Loss& loss, const Vec3& place, bool closely) const {
    if (both_.neighbours.holds(place, both_.reach)) return LossVerdict::replaced;
    if (both_.after.nearest(place, both_.reach))
      return !closely || is_replaced_by_right(loss, place) ? LossVerdict::replaced : LossVerdict::lost;
    if (!both_.material.encloses(place)) return LossVerdict::lost;
    return closely && is_under_a_filling(loss, place) ? LossVerdict::lost : LossVerdict::buried;
  }

  /// Where two polygons lie on each other, only one can stay.
  [[nodiscard]] bool is_replaced_by_right(const Loss& loss, const Vec3& place) const {
    const Face& given = *loss.versions.before[0];
    const auto cover = both_.after.first_hit(place - loss.normal * both_.reach, loss.normal, 2 * both_.reach,
                                             [&](const Face& face) { return is_parallel(face, loss.normal); });
    if (!cover || !cover->face->origin || distance_to_border(place, given) <= both_.reach) return true;
    const PolygonIndex other = cover->face->origin;
    const Vec3 outward = unit_normal(*cover->face);
    const bool looked_outward = dot(loss.normal, outward) > 0;
    const bool differs = context_.label_of(other) != context_.label_of(loss.polygon) ||
                         context_.has_appearance(other) || context_.has_appearance(loss.polygon);
    if (!differs) return true;
    const double share = loss.area / length(both_.given_normal(other));
    if (share < detail_share)
      return !loss.versions.after.empty() || !(looked_outward || context_.label_of(loss.polygon) == Semantic::other);
    return share > 1 / detail_share || !looked_outward || dot(both_.given_normal(other), outward) > 0;
  }

  /// A wall or floor within a building has a room on either side. What has a filling close before it, and a roof with
  /// any filling above it, was the outside.
  [[nodiscard]] bool is_under_a_filling(const Loss& loss, const Vec3& place) const {
    const double lost = loss.area - loss.left;
    const bool is_a_mere_rim = lost < loss.area / 10 && lost < context_.metre * context_.metre / 2;
    if (both_.fillings.empty() || is_a_mere_rim) return false;
    const Vec3 upward = loss.normal * (dot(loss.normal, context_.up) < 0 ? -1.0 : 1.0);
    const bool is_wall = both_.constraints.is_building && context_.is_upright(*loss.versions.before[0]);
    const bool is_roof = context_.label_of(loss.polygon) == Semantic::roof;
    return std::ranges::any_of(std::array{1.0, -1.0}, [&](double side) {
      const Vec3 along = upward * side;
      const double storeys = is_roof && side > 0 ? 50 : 1;
      const auto hit = both_.after.first_hit(place, along, context_.storey() * (is_wall ? 0.5 : storeys));
      if (!hit || !both_.is_new_filling(*hit->face) || !is_parallel(*hit->face, along) ||
          both_.is_party_wall(*hit->face))
        return false;
      // The underside of a body that reaches into another says nothing of where that one's floor is.
      if (!is_wall && side < 0 && (loss.left > loss.area / 10 || loss.area < area(*hit->face) / 10)) return false;
      return !both_.before.first_hit(place + along * both_.reach, along, hit->distance - both_.reach);
    });
  }

  bool is_in_inner_ring(const Vec3& place, const Loss& loss) {
    if (!inner_rings_) {
      const ShellMesh mesh(Faces(both_.input.begin(), both_.input.end()));
      inner_rings_.emplace();
      for (const auto& entry : inner_rings_written_as_faces(mesh, both_.reach))
        append(*inner_rings_, mesh.copies(entry.second));
    }
    return std::ranges::any_of(*inner_rings_, [&](const Face& ring) {
      return is_parallel(ring, loss.normal) && distance(place, ring) <= both_.reach;
    });
  }

  /// Walls that look at each other across a space, and stand from one surface of the body to another.
  std::optional<RepairFailure> objection_to_filled_courtyard() {
    if (buried_.size() < 3) return {};
    const ShellMesh mesh(std::move(buried_));
    for (const FaceList& group : mesh.components()) {
      const Faces walls = mesh.copies(group);
      if (length(area_vector(walls)) > area(walls) / 20 || volume(walls) > -area(walls) * context_.metre / 10) continue;
      bool has_rim = false;
      bool reaches_surface = true;
      for (const FaceIndex wall : group) {
        for (const EdgeIndex edge : mesh.edges_of(wall)) {
          if (!mesh[edge].is_border()) continue;
          has_rim = true;
          reaches_surface = reaches_surface && both_.material.nearest(box_of(mesh[edge].ends).centre(), both_.reach);
        }
      }
      if (has_rim && reaches_surface) return RepairFailure{Obstacle::loses_surface, {}, walls[0].origin};
    }
    return {};
  }

  const BeforeAndAfter& both_;
  const RepairContext& context_;
  Audit& found_;
  Faces buried_;  ///< the polygons that are all gone, and some of them within a body
  std::optional<Faces> inner_rings_;
};

}  // namespace

std::optional<RepairFailure> audit_losses(const BeforeAndAfter& both, Audit& found) {
  return LossAudit(both, found).run();
}

}  // namespace v3d::repair
