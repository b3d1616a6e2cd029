/* global THREE, trianglesOf, normalOf, cutsBetween */
/* exported sceneOf, COLOURS, context, surfaces, lines, sidesOf, marker, sphereAround, viewpoint */
'use strict';

const COLOURS = {
  body: 0xc3ccd8, edge: 0x5d6b7c, first: 0xf08a24, firstEdge: 0xb84a00, second: 0x2f8fd6, secondEdge: 0x0b568c, mark: 0x14181f,
};
const ORIENTATION_CODES = [307, 405, 631];
const OVERLAP_CODES = [501, 601, 614, 701];

/** Later layers are drawn over earlier ones, so that a fault shows through whatever stands in front of it. */
function layered(object, layer) {
  object.renderOrder = layer;
  Object.assign(object.material, {transparent: true, depthWrite: false, depthTest: false});
  return object;
}

function surfaces(polygons, color, opacity, layer) {
  const geometry = new THREE.BufferGeometry().setFromPoints(polygons.flatMap(trianglesOf).flat());
  geometry.computeVertexNormals();
  return layered(new THREE.Mesh(geometry, new THREE.MeshLambertMaterial({color, opacity, side: THREE.DoubleSide})), layer);
}

function sidesOf(rings) {
  return rings.flatMap((ring) => ring.flatMap((point, i) => [point, ring[(i + 1) % ring.length]]));
}

function lines(ends, color, linewidth, layer) {
  if (!ends.length) return new THREE.Group();
  const geometry = new THREE.LineSegmentsGeometry().setPositions(ends.flatMap((end) => end.toArray()));
  return layered(new THREE.LineSegments2(geometry, new THREE.LineMaterial({color, linewidth})), layer);
}

/** The rest of the feature: solid to the eye, with its hidden edges faint. */
function context(polygons) {
  const body = surfaces(polygons, COLOURS.body, 0.85, 0);
  Object.assign(body.material, {depthWrite: true, depthTest: true, polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1});
  const geometry = new THREE.BufferGeometry().setFromPoints(sidesOf(polygons.flatMap((polygon) => polygon.rings)));
  const edges = (opacity) => layered(new THREE.LineSegments(geometry, new THREE.LineBasicMaterial({color: COLOURS.edge, opacity})), 1);
  const visible = edges(0.9);
  visible.material.depthTest = true;
  return [body, edges(0.18), visible];
}

function highlight(polygons, fill, edge, isFace) {
  const sides = sidesOf(polygons.flatMap((polygon) => polygon.rings));
  return [surfaces(polygons, fill, isFace ? 0.7 : 0.25, 2), lines(sides, edge, isFace ? 3 : 1.6, 3)];
}

/** Arrows that show which way polygons face. */
function arrows(polygons, length) {
  const ends = polygons.slice(0, 60).filter((polygon) => trianglesOf(polygon).length).flatMap((polygon) => {
    const ring = polygon.rings[0];
    const normal = normalOf(ring);
    const foot = ring.reduce((sum, point) => sum.add(point), new THREE.Vector3()).divideScalar(ring.length);
    const tip = foot.clone().addScaledVector(normal, length);
    const across = ring[1].clone().sub(ring[0]).setLength(length / 8);
    const barb = (turn) => tip.clone().addScaledVector(normal, -length / 4).add(across.clone().applyAxisAngle(normal, turn * Math.PI / 2));
    return [foot, tip, ...[0, 1, 2, 3].flatMap((turn) => [tip, barb(turn)])];
  });
  return lines(ends, COLOURS.mark, 2.5, 4);
}

/** A ring of constant size on the screen. */
function marker(point) {
  const canvas = Object.assign(document.createElement('canvas'), {width: 64, height: 64});
  const pen = canvas.getContext('2d');
  for (const [colour, width] of [['#fff', 16], ['#14181f', 8]]) {
    Object.assign(pen, {strokeStyle: colour, lineWidth: width});
    pen.beginPath();
    pen.arc(32, 32, 22, 0, 2 * Math.PI);
    pen.stroke();
  }
  const material = new THREE.PointsMaterial({size: 24, sizeAttenuation: false, map: new THREE.CanvasTexture(canvas)});
  return layered(new THREE.Points(new THREE.BufferGeometry().setFromPoints([point]), material), 6);
}

function sphereAround(points) {
  return new THREE.Box3().setFromPoints(points).getBoundingSphere(new THREE.Sphere());
}

/** From where a fault is best seen: onto its face or hole, from the outer side, and never quite square on. */
function viewpoint(ring, focus, whole) {
  const outward = focus.center.clone().sub(whole.center);
  const direction = ring && ring.length >= 3 ? normalOf(ring) : new THREE.Vector3(0.5, -0.8, 0.3);
  if (ring && direction.dot(outward) < 0) direction.negate();
  const aside = Math.abs(direction.z) > 0.8 ? new THREE.Vector3(0.5, -0.8, 0) : new THREE.Vector3(-direction.y / 2, direction.x / 2, 0.45);
  return direction.add(aside).normalize();
}

function legend(error, first, second) {
  const solid = error.code >= 401 && error.code <= 405 && error.place.shell !== undefined ? 'shell' : 'solid';
  const noun = error.place.face === undefined ? solid : 'polygon';
  const parts = [];
  if (error.code === 302) parts.push('Orange: the hole in the shell.');
  else if (error.code === 303 && error.outline) parts.push('Thick line: the edge that too many polygons (orange) share.');
  else if (second.length) parts.push(`Orange and blue: the two ${noun}s. Black lines: where they cut each other.`);
  else if (first.length) parts.push(`Orange: the ${noun} at fault.`);
  if (ORIENTATION_CODES.includes(error.code)) parts.push('Arrows: the way that it faces now.');
  if (error.code === 621 || error.code === 622) parts.push('Blue: the level of the terrain.');
  if (error.location) parts.push('Ring: the spot.');
  return parts.join(' ');
}

/** The polygons that an error is about. */
function subjectOf(drawing, error, spot, outline) {
  if (error.code === 302) return [{rings: [outline]}];
  if (error.code !== 303) return drawing.at(error.place);
  const corners = outline.length ? outline : [spot];
  const touches = (polygon, corner) => polygon.rings.flat().some((point) => point.distanceTo(corner) <= 2 * drawing.data.step);
  return drawing.at(error.place, 'shell').filter((polygon) => corners.every((corner) => touches(polygon, corner)));
}

/** What to draw for an error, and where to look. `neighbour` is the other feature's drawing, if there is one. */
function sceneOf(drawing, error, neighbour) {
  const spot = error.location && drawing.fromFile(error.location);
  const outline = (error.outline || []).map((point) => drawing.fromFile(point));
  const first = subjectOf(drawing, error, spot, outline);
  const owner = error.other_feature === undefined ? drawing : neighbour;
  const second = owner ? owner.at(error.other) : [];
  const isFace = error.place.face !== undefined && error.code !== 303;
  const chosen = new Set([...first, ...second]);
  // Other levels of detail stand in the same place, and would hide this one.
  const rest = drawing.polygons.filter((polygon) => !chosen.has(polygon) && (!error.lod || polygon.lod === error.lod));

  const pointsOf = (polygons) => [...polygons.flatMap((polygon) => polygon.rings.flat()), ...outline, ...(spot ? [spot] : [])];
  const whole = sphereAround(pointsOf([...rest, ...chosen]));
  const focus = chosen.size || spot ? sphereAround(pointsOf([...chosen])) : whole.clone();
  whole.radius = Math.max(whole.radius, 0.001);
  focus.radius = Math.max(focus.radius * (isFace ? 1.5 : 1), Math.min(whole.radius / 2, 6));

  const objects = [...context(rest), ...highlight(first, COLOURS.first, COLOURS.firstEdge, isFace),
    ...highlight(second, COLOURS.second, COLOURS.secondEdge, isFace), lines(cutsBetween(first, second), COLOURS.mark, 3, 4)];
  if (outline.length === 2) objects.push(lines(outline, COLOURS.mark, 5, 5));
  if (error.place.ring > 0 && first.length) objects.push(lines(sidesOf([first[0].rings[error.place.ring]]), COLOURS.mark, 3, 5));
  if (ORIENTATION_CODES.includes(error.code)) objects.push(arrows(first, focus.radius / 4));
  if (error.code === 621 || error.code === 622) {
    const corner = (x, y) => outline[1].clone().add(new THREE.Vector3(x, y, 0).multiplyScalar(focus.radius / 2));
    objects.push(surfaces([{rings: [[corner(-1, -1), corner(1, -1), corner(1, 1), corner(-1, 1)]]}], COLOURS.second, 0.35, 2));
  }
  if (OVERLAP_CODES.includes(error.code) && error.measured) {
    const cube = new THREE.BoxBufferGeometry(error.measured, error.measured, error.measured).translate(spot.x, spot.y, spot.z);
    objects.push(layered(new THREE.Mesh(cube, new THREE.MeshLambertMaterial({color: COLOURS.mark, opacity: 0.35})), 5));
  }
  if (spot) objects.push(marker(spot));
  const direction = viewpoint(isFace && first.length ? first[0].rings[0] : null, focus, whole);
  return {objects, spot, whole, focus, direction, legend: legend(error, first, second)};
}
