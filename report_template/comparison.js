/* global THREE, FIRST, SECOND, UP, numbering, pointsOf, context, opaque, surfaces, outlines, marker, sphereAround, viewpoint */
/* exported Comparison */
'use strict';

/** The polygons of one list that the other lacks, or has less often. */
function surplus(polygons, others, keyOf) {
  const counts = new Map();
  for (const key of others.map(keyOf)) counts.set(key, (counts.get(key) || 0) + 1);
  return polygons.filter((polygon) => {
    const key = keyOf(polygon);
    return counts.set(key, (counts.get(key) || 0) - 1).get(key) < 0;
  });
}

/** Solid where they are in sight, and faint where something stands in front of them. */
function changedSurfaces(polygons, {fill, edge}) {
  return [opaque(surfaces(polygons, fill, 1, 0), 0.5), surfaces(polygons, fill, 0.15, 2), outlines(polygons, edge, 1.6)];
}

/** A feature as it was read and as it was written. Requires that `after` is drawn relative to `before`. */
class Comparison {
  constructor(before, after) {
    const step = Math.max(before.data.step, after.data.step);
    // Each drawing is rounded from its own origin.
    const numberOf = numbering(step, before.data.step !== after.data.step || before.fromMap(after.data.origin).length() > step / 100);
    const keyOf = ({lod, rings}) => [lod, ...rings.map((ring) => {
      const numbers = ring.map(numberOf);
      const start = numbers.indexOf(numbers.reduce((a, b) => Math.min(a, b), Infinity));
      return [...numbers.slice(start), ...numbers.slice(0, start)];
    })].join(';');
    this.drawings = {before, after};
    this.changed = {before: surplus(before.polygons, after.polygons, keyOf), after: surplus(after.polygons, before.polygons, keyOf)};
  }

  /** That of a step, or else the highest with a change. Others stand in the same place, and would hide it. */
  lodFor(step) {
    const {before, after} = this.drawings;
    const primitive = step && step.place && before.data.primitives[step.place.primitive];
    const changed = [...this.changed.before, ...this.changed.after];
    return primitive ? primitive.lod : [...new Set((changed.length ? changed : after.polygons).map(({lod}) => lod))].sort().pop();
  }

  /** What to draw for the side 'before' or 'after'. Where to look is the same for both: at a step, or at all changes. */
  scene(side, step) {
    const lod = this.lodFor(step);
    const ofLod = (polygons) => polygons.filter((polygon) => polygon.lod === lod);
    const {before, after} = this.drawings;
    const whole = sphereAround(pointsOf(ofLod([...before.polygons, ...after.polygons])));
    const spot = step && step.location && before.fromFile(step.location);
    const touched = pointsOf(ofLod([...this.changed.before, ...this.changed.after]));
    const changes = touched.length ? sphereAround(touched) : whole;
    const size = step ? Math.sqrt(Math.max(step.area_added, step.area_removed)) : 0;
    const focus = spot ? new THREE.Sphere(spot, Math.max(1.5 * size, Math.min(whole.radius / 2, 6))) : whole;

    const changed = new Set(ofLod(this.changed[side]));
    const objects = [...context(ofLod(this.drawings[side].polygons).filter((polygon) => !changed.has(polygon))),
      ...changedSurfaces([...changed], side === 'before' ? FIRST : SECOND), ...(spot ? [marker(spot)] : [])];
    const outward = (spot || changes.center).clone().sub(whole.center).setZ(0);
    const direction = outward.length() < whole.radius / 10 ? viewpoint(null, focus, whole)
      : outward.normalize().applyAxisAngle(UP, 0.5).setZ(0.6).normalize();
    const words = side === 'before' ? ['first', 'as read: the polygons that were changed or dropped']
      : ['second', 'as written: the polygons that are changed or new'];
    const unchanged = ['', 'No polygon has changed by as much as this view can show.'];
    const legend = [touched.length ? words : unchanged, spot && ['spot', 'the spot']];
    return {objects, spot, whole, focus, direction, legend, labels: spot ? [[spot, step.name]] : []};
  }
}
