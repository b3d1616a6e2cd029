/* global THREE, COLOURS, context, surfaces, lines, sidesOf, marker, sphereAround, viewpoint */
/* exported Comparison */
'use strict';

/** Gives points that lie at one place the same number. With `slack`, so do those a step apart. */
function numbering(step, slack) {
  const numbers = new Map();
  const around = slack ? [-1, 0, 1] : [];
  return (point) => {
    const [x, y, z] = point.toArray().map((value) => Math.round(value / step));
    const key = `${x} ${y} ${z}`;
    if (!numbers.has(key)) {
      const near = around.flatMap((i) => around.flatMap((j) => around.map((k) => numbers.get(`${x + i} ${y + j} ${z + k}`))));
      numbers.set(key, near.find(Boolean) || numbers.size + 1);
    }
    return numbers.get(key);
  };
}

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
function changedSurfaces(polygons, fill, edge) {
  const visible = surfaces(polygons, fill, 1, 0);
  Object.assign(visible.material,
    {depthWrite: true, depthTest: true, polygonOffset: true, polygonOffsetFactor: 0.5, polygonOffsetUnits: 0.5});
  return [visible, surfaces(polygons, fill, 0.15, 2), lines(sidesOf(polygons.flatMap((polygon) => polygon.rings)), edge, 1.6, 3)];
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
    const pointsOf = (polygons) => ofLod(polygons).flatMap((polygon) => polygon.rings.flat());
    const {before, after} = this.drawings;
    const whole = sphereAround(pointsOf([...before.polygons, ...after.polygons]));
    whole.radius = Math.max(whole.radius, 0.001);
    const spot = step && step.location && before.fromFile(step.location);
    const touched = pointsOf([...this.changed.before, ...this.changed.after]);
    const changes = touched.length ? sphereAround(touched) : whole;
    const size = step ? Math.sqrt(Math.max(step.area_added, step.area_removed)) : 0;
    const focus = spot ? new THREE.Sphere(spot, Math.max(1.5 * size, Math.min(whole.radius / 2, 6))) : whole;

    const changed = new Set(ofLod(this.changed[side]));
    const colours = side === 'before' ? [COLOURS.first, COLOURS.firstEdge] : [COLOURS.second, COLOURS.secondEdge];
    const objects = [...context(ofLod(this.drawings[side].polygons).filter((polygon) => !changed.has(polygon))),
      ...changedSurfaces([...changed], ...colours), ...(spot ? [marker(spot)] : [])];
    const outward = (spot || changes.center).clone().sub(whole.center).setZ(0);
    const direction = outward.length() < whole.radius / 10 ? viewpoint(null, focus, whole)
      : outward.normalize().applyAxisAngle(new THREE.Vector3(0, 0, 1), 0.5).setZ(0.6).normalize();
    const words = side === 'before' ? 'As read. Orange: the polygons that were changed or dropped.'
      : 'As written. Blue: the polygons that are changed or new.';
    const legend = [touched.length ? words : 'No polygon has changed by as much as this view can show.', spot && 'Ring: the spot.'];
    return {objects, spot, whole, focus, direction, legend: legend.filter(Boolean).join(' ')};
  }
}
