/* global THREE, Panel, Axes, UP, least, meanOf, nearestOnEdge, pointsOf, edgesOf, normalOf, trianglesOf */
/* exported overlapSection, gapSection */
'use strict';

// The sketches of two bodies that overlap or stand apart.

/** The segments in which the plane of `axes` cuts polygons. */
function sectionOf(polygons, {origin, normal}) {
  const heightOf = (point) => point.clone().sub(origin).dot(normal);
  const crossings = (triangle) => edgesOf(triangle).filter(([a, b]) => heightOf(a) > 0 !== heightOf(b) > 0)
    .map(([a, b]) => a.clone().lerp(b, heightOf(a) / (heightOf(a) - heightOf(b))));
  return polygons.flatMap(trianglesOf).map(crossings).filter((ends) => ends.length);
}

/** From `point` to the `nearest` of one of the candidates: that candidate, with the point and the `distance`. */
function shortestWay(point, candidates) {
  const best = least(candidates, ({nearest}) => nearest.distanceTo(point));
  return {...best, point, distance: best ? best.nearest.distanceTo(point) : Infinity};
}

/** The shortest way to some polygons, with the `triangle` that it ends on. */
function nearestOn(polygons, point) {
  return shortestWay(point, polygons.flatMap(trianglesOf).map((triangle) =>
    ({triangle, nearest: new THREE.Triangle(...triangle).closestPointToPoint(point, new THREE.Vector3())})));
}

/** Looks onto a cut through `spot`, across the face of some polygons that is nearest to that. */
function cutAt(spot, polygons) {
  const {triangle} = nearestOn(polygons, spot);
  const across = triangle ? normalOf(triangle) : new THREE.Vector3();
  return new Axes(spot, Math.abs(across.z) < 0.7 ? UP : new THREE.Vector3(across.y, -across.x - 1e-9, 0).normalize());
}

/** The cut through two bodies, enlarged at the origin of `axes` if `size` is small. `mark` draws on a panel that shows that size. */
function section(fault, axes, size, mark) {
  const {first, second, unit, drawing} = fault;
  const spot = axes.origin;
  const sections = [first, second].map((polygons) => sectionOf(polygons, axes));
  if (drawing.data.omitted || !sections.every((segments) => segments.length)) return null;
  const whole = new Panel(axes.normal.z ? 'A level cut through both' : 'An upright cut through both', axes, axes.boxOf(sections.flat(2)));
  const panels = [whole, size >= fault.rounding && whole.enlarged(spot, size, 70)].filter(Boolean);
  for (const panel of panels) {
    panel.ruler(unit);
    sections.forEach((segments, i) => {
      // A fan from any point fills just the inside, since what is outside is covered an even number of times.
      panel.lines(segments.map((ends) => [spot, ...ends]), `${i ? 'second' : 'first'} filled bare`, true);
      panel.lines(segments, i ? 'second' : 'first');
    });
    if (size * panel.scale > 16) mark(panel);
    else panel.dot(spot, 'spot', 9);
  }
  return {panels, legend: fault.names().map((name, i) => [i ? 'second' : 'first', name])};
}

/** The corner in one body's cut that reaches deepest into the other's, as that `point` and the `nearest` way out. */
function deepestCorner({first, second}, axes) {
  const sections = [first, second].map((polygons) => sectionOf(polygons, axes));
  if (sections[0].length * sections[1].length > 100000) return null;
  const isIn = (point, segments) => segments.filter((ends) => {
    const [a, b] = ends.map((end) => axes.of(end).sub(axes.of(point)));
    return a.y > 0 !== b.y > 0 && a.cross(b) > 0 === b.y > 0;
  }).length % 2;
  const wayOut = (point, segments) => shortestWay(point, segments.map((ends) => ({nearest: nearestOnEdge(point, ends)})));
  const inside = (own, other) => own.flat().filter((point) => isIn(point, other)).map((point) => wayOut(point, other));
  return least([...inside(...sections), ...inside(sections[1], sections[0])], ({distance}) => -distance);
}

function sectionAcross(fault, {point, nearest, distance}, axes) {
  const middle = point.clone().lerp(nearest, 0.5);
  return section(fault, axes ? new Axes(middle, axes.normal) : cutAt(middle, [...fault.first, ...fault.second]), distance,
    (panel) => panel.dimension(point, nearest, fault.unit.length(distance)));
}

function overlapSection(fault) {
  const {first, second, spot, unit, rounding, error: {measured = 0}} = fault;
  const axes = cutAt(spot, [...first, ...second]);
  // An overlap that is too thin to be measured still shows where a corner of one sticks into the other.
  const corner = measured < 0.001 && deepestCorner(fault, axes);
  const isShown = corner && corner.distance > 2 * rounding && corner.distance < 0.004;
  const sketch = isShown ? sectionAcross(fault, corner, axes) : section(fault, axes, measured < 0.001 ? 0 : measured, (panel) => {
    const at = (x, y) => axes.pointAt(x * measured / 2, y * measured / 2);
    panel.lines([[at(-1, -1), at(1, -1), at(1, 1), at(-1, 1)]], 'cube', true);
    panel.dimension(at(-1, 1), at(1, 1), unit.length(measured));
  });
  return sketch && {...sketch, words: fault.depth(), legend: [...sketch.legend, measured >= 0.001 && ['cube', 'the largest cube in both']]};
}

/** Where the middle of one body's triangle comes nearest to the other body, unless a corner touches that. */
function gapSection(fault) {
  const {first, second, unit, rounding} = fault;
  if (first.length * second.length > 20000) return null;
  const approach = (pointsIn) => least([[first, second], [second, first]].flatMap(([one, other]) =>
    pointsIn(one).map((point) => nearestOn(other, point))), ({distance}) => distance) || {};
  const way = approach((polygons) => polygons.flatMap(trianglesOf).map(meanOf));
  // Behind a face, the point is inside the other body.
  if (!way.triangle || way.point.clone().sub(way.nearest).dot(normalOf(way.triangle)) <= 0) return null;
  if (approach(pointsOf).distance < rounding) return null;
  const sketch = sectionAcross(fault, way);
  return sketch && {...sketch, words: `the two bodies should touch, but there is a gap of ${unit.length(way.distance)}`};
}
