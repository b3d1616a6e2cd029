#include "repair/solid.h"

#include "repair/boolean.h"
#include "repair/shell.h"
#include "repair/shrink.h"

namespace v3d::repair {
namespace {

void name_code(History& history, Code code) {
  for (Note& note : history.notes) {
    if (!note.code) note.code = code;
  }
}

/// The largest body is the old one, and shells that have a polygon of an old shell are that shell.
void inherit(std::vector<Body>& bodies, const Body& old) {
  if (bodies.empty()) return;
  bodies[0].origin = old.origin;
  bodies[0].is_new_part = old.is_new_part;
  bodies[0].shells[0].origin = old.shells[0].origin;
  std::map<PolygonIndex, Index> cavities;
  for (const Skin& shell : std::span(old.shells).subspan(1)) {
    for (const Face& face : shell.faces) cavities.emplace(face.origin, shell.origin);
  }
  cavities.erase(PolygonIndex());
  std::set<Index> taken;
  for (Skin& shell : std::span(bodies[0].shells).subspan(1)) {
    const auto found = cavities.find(shell.faces[0].origin);
    shell.origin = found != cavities.end() && taken.insert(found->second).second ? found->second : no_index;
  }
}

class SolidMender {
 public:
  SolidMender(const Workshop& workshop, const History& before, const Brief& brief)
      : workshop_(workshop), brief_(brief), result_{.history = before.continued()} {}

  Outcome run(const Body& body) && {
    if (body.shells.empty()) return std::move(result_);
    take(mend_shell(workshop_, draft_of(body.shells[0].faces), brief_));
    for (const Skin& shell : std::span(body.shells).subspan(1)) {
      if (!result_.setback) add_inner_shell(shell);
    }
    return std::move(*this).finish(body);
  }

  Outcome run(const Body& body, std::span<const Face> tool) && {
    Draft draft = draft_of(body.faces());
    if (!carve(workshop_, draft, tool, Step::subtract)) return Outcome::failed({});
    take(mend_shell(workshop_, draft, brief_));
    return std::move(*this).finish(body);
  }

 private:
  [[nodiscard]] Draft draft_of(Faces faces) const { return {result_.history.continued(), std::move(faces)}; }

  void take(Outcome outcome) {
    result_.setback = outcome.setback;
    result_.history.add(outcome.history);
    std::ranges::move(outcome.bodies, std::back_inserter(result_.bodies));
  }

  /// One that faces outward and is not within the outer shell is no cavity, but a further body.
  void add_inner_shell(const Skin& shell) {
    const auto holds = [](const Faces& faces) {
      return [&](const Body& body) { return is_mostly_within(faces, body.shells[0].faces); };
    };
    const Brief alone{.may_fall_apart = true};
    Outcome mended = mend_shell(workshop_, draft_of(reversed(shell.faces)), alone);
    const bool faced_outward = !shell.faces.empty() && volume(shell.faces) > 0;
    result_.setback = mended.setback;
    for (Body& space : mended.bodies) {
      Faces& faces = space.shells[0].faces;
      if (result_.bodies.empty()) return void(result_.setback = Setback{Obstacle::no_area});
      const auto around = std::ranges::find_if(result_.bodies, holds(faces));
      if (faced_outward && around == result_.bodies.end()) {
        std::erase_if(mended.history.notes,
                      [](const Note& note) { return note.code == Code::wrong_orientation_shell; });
        outer_bodies_.push_back(std::move(faces));
      } else {
        (around == result_.bodies.end() ? result_.bodies[0] : *around).shells.push_back({reversed(std::move(faces))});
      }
    }
    result_.history.add(mended.history);
  }

  Outcome finish(const Body& old) && {
    if (!outer_bodies_.empty() && !result_.setback) unite_with_outer_bodies();
    size_t rounds_left = 8;
    for (const Body& body : result_.bodies) rounds_left += body.shells.size();
    for (size_t i = 0; i < result_.bodies.size() && !result_.setback;) {
      const Body& body = result_.bodies[i];
      const Errors errors = body.shells.size() > 1 ? workshop_.faults({&body, 1}, brief_.type) : Errors();
      if (errors.empty()) {
        ++i;
      } else if (rounds_left-- == 0 || !cure(i, errors[0])) {
        result_.setback = result_.setback.value_or(Setback{.code = errors[0].code});
      }
    }
    if (!result_.setback && result_.bodies.size() > 1 && !brief_.may_fall_apart)
      result_.setback = {Obstacle::falls_apart, Code::inner_shell_outside};
    if (result_.setback) return Outcome::failed(*result_.setback);
    inherit(result_.bodies, old);
    return std::move(result_);
  }

  void unite_with_outer_bodies() {
    for (Body& body : std::exchange(result_.bodies, {})) outer_bodies_.insert(outer_bodies_.begin(), body.faces());
    Draft draft = draft_of({});
    for (Faces& faces : outer_bodies_) std::ranges::move(faces, std::back_inserter(draft.faces));
    take(mend_shell(workshop_, draft, brief_));
  }

  bool may_use(Step step, Code code) {
    if (workshop_.settings.skips(step)) result_.setback = {Obstacle::step_skipped, code};
    return !result_.setback;
  }

  bool cure(size_t index, const Error& error) {
    Body& body = result_.bodies[index];
    const auto faulty = body.shells.begin() + std::max(0, (error.other ? *error.other : error.place).shell.index);
    switch (error.code) {
      case Code::duplicated_shells:
        if (!may_use(Step::drop_hidden, error.code)) return false;
        result_.history.notes.push_back({.step = Step::drop_hidden,
                                         .polygon = faulty->faces[0].origin,
                                         .location = middle(faulty->faces[0]),
                                         .removed = area(faulty->faces),
                                         .code = error.code});
        body.shells.erase(faulty);
        return true;
      case Code::inner_shell_outside:
        if (!may_use(Step::turn, error.code) || !may_use(Step::new_part, error.code)) return false;
        outer_bodies_ = {reversed(std::move(faulty->faces))};
        result_.history.notes.push_back({.step = Step::turn,
                                         .polygon = outer_bodies_[0][0].origin,
                                         .location = middle(outer_bodies_[0][0]),
                                         .code = error.code});
        body.shells.erase(faulty);
        result_.bodies.push_back({.shells = {{outer_bodies_[0]}}});
        return true;
      case Code::intersection_shells:
        return may_use(Step::subtract, error.code) && hollow_out(index);
      case Code::solid_interior_disconnected:
        return may_use(Step::part_edge, error.code) && draw_cavities_back(body);
      default:
        return false;
    }
  }

  /// The outer shell less the union of its cavities.
  bool hollow_out(size_t index) {
    Body body = std::move(result_.bodies[index]);
    result_.bodies.erase(result_.bodies.begin() + static_cast<std::ptrdiff_t>(index));
    Draft draft = draft_of(std::move(body.shells[0].faces));
    body.shells.erase(body.shells.begin());
    if (!carve(workshop_, draft, reversed(body.faces()), Step::subtract)) return false;
    name_code(draft, Code::intersection_shells);
    take(mend_shell(workshop_, draft, brief_));
    std::ranges::stable_sort(result_.bodies, std::greater(),
                             [](const Body& one) { return volume(one.shells[0].faces); });
    return !result_.setback;
  }

  bool draw_cavities_back(Body& body) {
    for (Skin& shell : std::span(body.shells).subspan(1)) {
      Draft draft = draft_of(reversed(shell.faces));
      shrink(workshop_, draft, 1.5 * workshop_.hair, Step::part_edge);
      name_code(draft, Code::solid_interior_disconnected);
      Outcome mended = mend_shell(workshop_, draft, {});
      result_.setback = mended.setback;
      if (mended.bodies.size() != 1) return false;
      result_.history.add(mended.history);
      shell.faces = reversed(std::move(mended.bodies[0].shells[0].faces));
    }
    return true;
  }

  const Workshop& workshop_;
  const Brief& brief_;
  Outcome result_;
  std::vector<Faces> outer_bodies_;  ///< that were given as inner shells
};

}  // namespace

Outcome mend_solid(const Workshop& workshop, const Body& body, const History& before, const Brief& brief) {
  return SolidMender(workshop, before, brief).run(body);
}

Outcome subtract(const Workshop& workshop, const Body& body, std::span<const Face> tool, const History& before,
                 const Brief& brief) {
  return SolidMender(workshop, before, brief).run(body, tool);
}

}  // namespace v3d::repair
