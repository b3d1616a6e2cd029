/* global THREE, colourOf, trianglesOf, normalOf, frontOf, middleOf, edgesOf */
/* exported FIRST, SECOND, surfaces, opaque, lines, outlines, context, ghost, highlight, twoSided, arrows, cube, marker, sphereAround,
  viewpoint */
'use strict';

/** What a scene tells apart, by the names of the theme's colours. */
const FIRST = {fill: 'fault-fill', edge: 'fault'};
const SECOND = {fill: 'good-fill', edge: 'good'};

/** Later layers are drawn over earlier ones, so that a fault shows through whatever stands in front of it. */
function layered(object, layer) {
  object.renderOrder = layer;
  Object.assign(object.material, {transparent: true, depthWrite: false, depthTest: false});
  return object;
}

function surfaces(polygons, colour, opacity, layer, side = THREE.DoubleSide) {
  const geometry = new THREE.BufferGeometry().setFromPoints(polygons.flatMap(trianglesOf).flat());
  geometry.computeVertexNormals();
  return layered(new THREE.Mesh(geometry, new THREE.MeshLambertMaterial({color: colourOf(colour), opacity, side})), layer);
}

/** Has surfaces hide what is behind them, but not the lines on them or surfaces with a lower `offset`. */
function opaque(mesh, offset = 1) {
  Object.assign(mesh.material,
    {depthWrite: true, depthTest: true, polygonOffset: true, polygonOffsetFactor: offset, polygonOffsetUnits: offset});
  return mesh;
}

/** Has an object hidden by opaque surfaces in front of it. */
function inSight(object) {
  if (object.material) object.material.depthTest = true;
  return object;
}

function lines(ends, colour, linewidth, layer = 4) {
  if (!ends.length) return new THREE.Group();
  const geometry = new THREE.LineSegmentsGeometry().setPositions(ends.flatMap((end) => end.toArray()));
  return layered(new THREE.LineSegments2(geometry, new THREE.LineMaterial({color: colourOf(colour), linewidth})), layer);
}

function endsOf(polygons) {
  return polygons.flatMap(({rings}) => rings.flatMap(edgesOf).flat());
}

function outlines(polygons, colour, linewidth, layer = 3) {
  return lines(endsOf(polygons), colour, linewidth, layer);
}

function hairlines(polygons, opacity) {
  const geometry = new THREE.BufferGeometry().setFromPoints(endsOf(polygons));
  return layered(new THREE.LineSegments(geometry, new THREE.LineBasicMaterial({color: colourOf('edge'), opacity})), 1);
}

/** Opaque polygons that have one colour in front and another behind. */
function twoSided(polygons, front, back) {
  return [opaque(surfaces(polygons, front, 1, 0, THREE.FrontSide)), opaque(surfaces(polygons, back, 1, 0, THREE.BackSide)),
    inSight(hairlines(polygons, 0.9))];
}

/** The rest of the feature: solid to the eye, with its hidden edges faint. */
function context(polygons) {
  return [opaque(surfaces(polygons, 'body', 0.85, 0)), hairlines(polygons, 0.18), inSight(hairlines(polygons, 0.9))];
}

/** The rest of the feature, where it must hide nothing. */
function ghost(polygons) {
  return [inSight(hairlines(polygons, polygons.length > 500 ? 0.1 : 0.3))];
}

/** A few polygons stand out, and a whole body is see-through. */
function highlight(polygons, {fill, edge}, isBody) {
  return [surfaces(polygons, fill, isBody ? 0.22 : 0.65, 2), outlines(polygons, edge, isBody ? 1.6 : 3)];
}

/** Arrows the way that polygons face. They start on them, or if they `arrive`, end on their backs. */
function arrows(polygons, length, {arrive = false, width = 2.5, isHidable = true} = {}) {
  const areaOf = (polygon) => trianglesOf(polygon).reduce((sum, corners) => sum + new THREE.Triangle(...corners).getArea(), 0);
  const largest = polygons.map((polygon) => [areaOf(polygon), polygon]).filter(([area]) => area > 0)
    .sort((a, b) => b[0] - a[0]).slice(0, 40);
  const ends = largest.flatMap(([, polygon]) => {
    const normal = frontOf(polygon);
    const foot = middleOf(polygon).addScaledVector(normal, arrive ? -length : 0);
    const tip = foot.clone().addScaledVector(normal, length);
    const [from, to] = trianglesOf(polygon)[0];
    const across = to.clone().sub(from).setLength(length / 9);
    const barb = (turn) => tip.clone().addScaledVector(normal, -length / 4).add(across.clone().applyAxisAngle(normal, turn * Math.PI / 2));
    return [foot, tip, ...[0, 1, 2, 3].flatMap((turn) => [tip, barb(turn)])];
  });
  const drawn = lines(ends, 'ink', width);
  return isHidable ? inSight(drawn) : drawn;
}

function cube(centre, side) {
  const geometry = new THREE.BoxBufferGeometry(side, side, side).translate(...centre.toArray());
  return layered(new THREE.Mesh(geometry, new THREE.MeshLambertMaterial({color: colourOf('ink'), opacity: 0.4})), 5);
}

/** A ring of constant size on the screen. */
function marker(point) {
  const canvas = Object.assign(document.createElement('canvas'), {width: 64, height: 64});
  const pen = canvas.getContext('2d');
  for (const [colour, width] of [['paper', 16], ['ink', 8]]) {
    Object.assign(pen, {strokeStyle: colourOf(colour), lineWidth: width});
    pen.beginPath();
    pen.arc(32, 32, 22, 0, 2 * Math.PI);
    pen.stroke();
  }
  const material = new THREE.PointsMaterial({size: 24, sizeAttenuation: false, map: new THREE.CanvasTexture(canvas)});
  return layered(new THREE.Points(new THREE.BufferGeometry().setFromPoints([point]), material), 6);
}

function sphereAround(points) {
  const sphere = new THREE.Box3().setFromPoints(points.length ? points : [new THREE.Vector3()]).getBoundingSphere(new THREE.Sphere());
  return sphere.set(sphere.center, Math.max(sphere.radius, 0.001));
}

/** From where a fault is best seen: onto its ring from the outer side, or else along `onto`, and never quite square on. */
function viewpoint(ring, focus, whole, onto = null) {
  const direction = onto ? onto.clone() : ring && ring.length >= 3 ? normalOf(ring) : new THREE.Vector3(0.5, -0.8, 0.3);
  if (!onto && ring && direction.dot(focus.center.clone().sub(whole.center)) < 0) direction.negate();
  const {x, y, z} = direction;
  const aside = Math.abs(z) > 0.8 ? new THREE.Vector3(0.5, -0.8, 0) : new THREE.Vector3(-0.8 * y, 0.8 * x, 0.5);
  return direction.add(aside).normalize();
}
