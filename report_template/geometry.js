/* global THREE */
/* exported UP, least, meanOf, nearestOnEdge, distanceToEdge, trianglesOf, normalOf, frontOf, middleOf, pointsOf, edgesOf, cutsBetween,
  numbering, piecesOf */
'use strict';

const UP = new THREE.Vector3(0, 0, 1);

/** The item for which `measure` gives least, if there is one. */
function least(items, measure) {
  return items.reduce((best, item) => (measure(item) < measure(best) ? item : best), items[0]);
}

function meanOf(points) {
  return points.reduce((sum, point) => sum.add(point), new THREE.Vector3()).divideScalar(points.length || 1);
}

function nearestOnEdge(point, [from, to]) {
  return from.equals(to) ? from : new THREE.Line3(from, to).closestPointToPoint(point, true, new THREE.Vector3());
}

function distanceToEdge(point, edge) {
  return nearestOnEdge(point, edge).distanceTo(point);
}

/** The unit normal of a ring. A bow tie has no area, so there its widest corner stands in. */
function normalOf(ring) {
  const sum = new THREE.Vector3();
  let widest = new THREE.Vector3(0, 0, 1e-12);
  for (let i = 2; i < ring.length; ++i) {
    const turn = ring[i - 1].clone().sub(ring[0]).cross(ring[i].clone().sub(ring[0]));
    sum.add(turn);
    if (turn.length() > widest.length()) widest = turn;
  }
  return (sum.length() > widest.length() / 100 ? sum : widest).normalize();
}

/** The way that a polygon faces. */
function frontOf({rings, mirrored}) {
  return normalOf(rings[0]).multiplyScalar(mirrored ? -1 : 1);
}

function pointsOf(polygons) {
  return polygons.flatMap((polygon) => polygon.rings.flat());
}

/** Each as its two ends. */
function edgesOf(ring) {
  return ring.map((point, i) => [point, ring[(i + 1) % ring.length]]);
}

/** Triangles that fill a polygon as well as can be done, and face as it does. It need not be valid. */
function trianglesOf(polygon) {
  if (polygon.triangles) return polygon.triangles;
  const rings = polygon.rings.filter((ring) => ring.length >= 3).map((ring) => ring.slice());
  if (!rings.length) return [];
  const turn = new THREE.Quaternion().setFromUnitVectors(normalOf(rings[0]), UP);
  const flat = rings.map((ring) => ring.map((point) => new THREE.Vector2().copy(point.clone().applyQuaternion(turn))));
  const faces = THREE.ShapeUtils.triangulateShape(flat[0], flat.slice(1));
  // That call drops a last point that repeats the first.
  const points = rings.flatMap((ring, i) => ring.slice(0, flat[i].length));
  const front = frontOf(polygon);
  polygon.triangles = faces.map((face) => face.map((index) => points[index]))
    .map((triangle) => (normalOf(triangle).dot(front) < 0 ? triangle.reverse() : triangle));
  return polygon.triangles;
}

/** A point well inside a polygon, or else on it. */
function middleOf(polygon) {
  const triangles = trianglesOf(polygon).map((corners) => new THREE.Triangle(...corners));
  const middle = meanOf(polygon.rings[0]);
  const holds = (triangle) =>
    triangle.closestPointToPoint(middle, new THREE.Vector3()).distanceTo(middle) < Math.sqrt(triangle.getArea()) / 50;
  if (!triangles.length || triangles.some(holds)) return middle;
  return least(triangles, (triangle) => -triangle.getArea()).getMidpoint(middle);
}

/** The segments along which two sets of polygons cut through each other, as a flat list of their ends. None is under `tiny` long. */
function cutsBetween(first, second, tiny) {
  const [ours, theirs] = [first, second].map((polygons) => polygons.flatMap(trianglesOf));
  if (ours.length * theirs.length > 250000) return [];
  const piercings = (triangle, other) => triangle.flatMap((from, i) => {
    const along = triangle[(i + 1) % 3].clone().sub(from);
    const hit = new THREE.Ray(from, along.clone().normalize()).intersectTriangle(...other, false, new THREE.Vector3());
    return hit && hit.distanceTo(from) <= along.length() ? [hit] : [];
  });
  return ours.flatMap((a) => theirs.flatMap((b) => {
    const ends = [...piercings(a, b), ...piercings(b, a)];
    if (ends.length < 2) return [];
    const cut = [ends[0], least(ends, (end) => -end.distanceTo(ends[0]))];
    const isCornerOf = (triangle, end) => triangle.some((corner) => corner.distanceTo(end) < tiny);
    const isSharedEdge = cut.every((end) => isCornerOf(a, end) && isCornerOf(b, end));
    return isSharedEdge || cut[0].distanceTo(cut[1]) < tiny ? [] : cut;
  }));
}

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

/** The groups of polygons that hang together by edges. Points within `reach` of each other count as one. */
function piecesOf(polygons, reach) {
  const numberOf = numbering(reach, true);
  const keysOf = ({rings}) => rings.flatMap((ring) => edgesOf(ring.map(numberOf))).map((ends) => String(ends.sort()));
  const byEdge = new Map();
  for (const polygon of polygons) {
    for (const key of keysOf(polygon)) byEdge.set(key, [...byEdge.get(key) || [], polygon]);
  }
  const waiting = new Set(polygons);
  const pieces = [];
  for (const start of waiting) {
    const piece = new Set([start]);
    for (const polygon of piece) {
      waiting.delete(polygon);
      for (const other of keysOf(polygon).flatMap((key) => byEdge.get(key))) piece.add(other);
    }
    pieces.push([...piece]);
  }
  return pieces;
}
