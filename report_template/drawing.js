/* global THREE */
/* exported Drawing, trianglesOf, normalOf, cutsBetween */
'use strict';

/** The embedded geometry of a feature, in metres (or the file's unit) east, north and up of an origin. */
class Drawing {
  /** With `host`, the points are relative to that drawing's origin, so that the two can be shown together. */
  constructor(data, host = null) {
    this.data = data;
    const shift = host ? host.fromMap(data.origin) : new THREE.Vector3();
    const point = (index) => new THREE.Vector3().fromArray(data.points, 3 * index).multiplyScalar(data.step).add(shift);
    this.polygons = [];
    data.primitives.forEach(({lod, solids}, primitive) => solids.forEach((shells, solid) => shells.forEach((faces, shell) => {
      faces.forEach((rings, face) => {
        if (rings && rings.length) this.polygons.push({lod, primitive, solid, shell, face, rings: rings.map((ring) => ring.map(point))});
      });
    })));
  }

  fromMap([east, north, up]) {
    const {origin, stretch, rise = 1} = this.data;
    return new THREE.Vector3((east - origin[0]) * stretch[0], (north - origin[1]) * stretch[1], (up - origin[2]) * rise);
  }

  /** From the coordinates that an error gives. */
  fromFile([x, y, z]) {
    return this.fromMap(this.data.north_first ? [y, x, z] : [x, y, z]);
  }

  /** The polygons under an error's place, going no deeper than the step `last`. */
  at(place, last = 'face') {
    if (!place || place.primitive === undefined) return [];
    const all = ['primitive', 'solid', 'shell', 'face'];
    const steps = all.slice(0, all.indexOf(last) + 1).filter((step) => place[step] !== undefined);
    return this.polygons.filter((polygon) => steps.every((step) => polygon[step] === place[step]));
  }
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

/** Triangles that fill a polygon as well as can be done; it need not be valid. */
function trianglesOf(polygon) {
  if (polygon.triangles) return polygon.triangles;
  const rings = polygon.rings.filter((ring) => ring.length >= 3).map((ring) => ring.slice());
  if (!rings.length) return [];
  const turn = new THREE.Quaternion().setFromUnitVectors(normalOf(rings[0]), new THREE.Vector3(0, 0, 1));
  const flat = rings.map((ring) => ring.map((point) => new THREE.Vector2().copy(point.clone().applyQuaternion(turn))));
  const faces = THREE.ShapeUtils.triangulateShape(flat[0], flat.slice(1));
  // That call drops a last point that repeats the first.
  const points = rings.flatMap((ring, i) => ring.slice(0, flat[i].length));
  polygon.triangles = faces.map((face) => face.map((index) => points[index]));
  return polygon.triangles;
}

/** The segments along which two sets of polygons cut through each other, as a flat list of their ends. */
function cutsBetween(first, second) {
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
    return [ends[0], ends.reduce((far, end) => (end.distanceTo(ends[0]) > far.distanceTo(ends[0]) ? end : far))];
  }));
}
