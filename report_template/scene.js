/* global THREE, FIRST, SECOND, UP, counted, pointsOf, edgesOf, frontOf, middleOf, cutsBetween, piecesOf, surfaces, lines, outlines,
  context, ghost, highlight, twoSided, arrows, cube, marker, sphereAround, viewpoint */
/* exported sceneOf */
'use strict';

// Each function here makes the scene of some codes from a Fault. It returns `objects`, a `legend` and the polygons that
// are its `subject`. It may add `words` on what there is to see, `labels` as [point, text], another `spot` or null, and
// for the camera a `ring` to look onto, a side to look `from`, or the very `direction`, and whether to come `close`,
// or else the sphere to `focus` on.

const SIDES = [['second', 'the front of a polygon'], ['first', 'its back'], ['arrow', 'the way that it faces']];

function markedPolygon(fault) {
  const {first, place, code} = fault;
  const noun = place.face !== undefined ? 'polygon' : code === 702 ? 'cell' : 'geometry';
  // Rings that cross or stray enclose nothing that could be filled.
  const isHollow = [104, 201, 206, 207].includes(code);
  const rest = fault.beside(first);
  const isFace = noun === 'polygon' && first.length > 0;
  return {
    subject: first, close: isFace, ring: isFace && first[0].rings[0],
    objects: [...(isFace || !first.length ? context : ghost)(rest), ...highlight(first, FIRST, !isFace).slice(isHollow ? 1 : 0)],
    words: {617: 'this surface is no face of the solid', 702: 'the state, at the spot, lies outside its cell'}[code],
    legend: [first.length > 0 && [isHollow ? 'first-line' : 'first', `the ${noun} at fault`],
      isFace && rest.length > 0 && ['body', 'the rest of the feature']],
  };
}

/** Polygons in two colours by turns, with their numbers. */
function numberedPolygons(fault, polygons) {
  const ofTurn = (turn) => polygons.filter((_, i) => i % 2 === turn);
  return {
    subject: polygons, labels: polygons.slice(0, 12).map((polygon, i) => [middleOf(polygon), String(i + 1)]),
    objects: [...ghost(fault.beside(polygons)), ...highlight(ofTurn(0), FIRST), ...highlight(ofTurn(1), SECOND)],
  };
}

function tooFewPolygons(fault) {
  return {
    ...numberedPolygons(fault, fault.shell), spot: null,
    words: `the shell has only ${counted(fault.shell.length, 'polygon')}, and takes at least 4 to enclose anything`,
    legend: [['both', 'all the polygons of the shell']],
  };
}

function hole(fault) {
  const {outline, shell, unit} = fault;
  const opening = [{rings: [outline]}];
  const edges = edgesOf(outline).map(([from, to]) => [from.clone().lerp(to, 0.5), from.distanceTo(to)]).sort((a, b) => b[1] - a[1]);
  return {
    subject: opening, close: true, ring: outline, within: shell, spot: null,
    words: `the shell has ${fault.summary()}`, labels: edges.slice(0, 8).map(([middle, length]) => [middle, unit.length(length)]),
    objects: [...twoSided(shell, 'body', 'inside'), ...ghost(fault.beside(shell)), surfaces(opening, FIRST.fill, 0.25, 2),
      outlines(opening, FIRST.edge, 5)],
    legend: [['first-line', 'the outline of the hole, with the lengths of its sides'], ['body', 'the shell'], ['inside', 'its inside']],
  };
}

function nonManifold(fault) {
  const fan = fault.fan();
  if (fault.outline.length) {
    const scene = numberedPolygons(fault, fan);
    return {
      ...scene, close: true, objects: [...scene.objects, lines(fault.outline, 'ink', 6, 5)], spot: null,
      legend: [['line', 'the edge'], ['both', 'the polygons on it']],
    };
  }
  const [one = [], ...others] = piecesOf(fan, fault.reach);
  return {
    subject: fan, close: true, words: fault.summary(),
    objects: [...ghost(fault.beside(fan)), ...highlight(one, FIRST), ...highlight(others.flat(), SECOND)],
    legend: [['both', 'polygons that have this corner in common, but no edge']],
  };
}

function loosePiece(fault) {
  const piece = piecesOf(fault.shell, fault.reach).find((polygons) => polygons.includes(fault.first[0])) || [];
  const rest = fault.beside(piece, fault.shell);
  return {
    subject: fault.shell, spot: null, words: 'one piece of the shell shares no edge with the rest',
    objects: [...context(rest), ...ghost(fault.beside(fault.shell)), ...highlight(piece, FIRST, piece.length > 3)],
    legend: [['first', `the loose piece, of ${counted(piece.length, 'polygon')}`], ['body', 'the rest of the shell']],
  };
}

function cuttingPolygons(fault) {
  const {first, second} = fault;
  const cuts = cutsBetween(first, second, fault.rounding);
  const both = [...first, ...second];
  return {
    subject: both, close: true,
    words: `two polygons of the shell ${cuts.length ? 'cut through each other' : 'touch or overlap at the spot'}`,
    objects: [...ghost(fault.beside(both)), ...highlight(first, FIRST), ...highlight(second, SECOND), lines(cuts, 'ink', 5)],
    legend: [['first', 'one polygon'], ['second', 'the other'], cuts.length > 0 && ['line', 'the line in which they cut']],
  };
}

/** One polygon among its neighbours. It shows through them, since it may lie in a recess. */
function turnedPolygon(fault) {
  const {first, shell, code, place, unit, error} = fault;
  if (!first.length) return markedPolygon(fault);
  const length = Math.min(sphereAround(pointsOf(shell)).radius / 3, Math.max(sphereAround(pointsOf(first)).radius, 1));
  const arrive = code === 307 && !place.shell;
  const others = fault.beside(first, shell);
  const sides = [surfaces(first, SECOND.fill, 0.9, 2, THREE.FrontSide), surfaces(first, FIRST.fill, 0.9, 2, THREE.BackSide)];
  const around = code === 307 ? [...twoSided(others, SECOND.fill, FIRST.fill), arrows(others, length * 0.7, {width: 1.5})]
    : context(others);
  return {
    subject: first, close: true, spot: null,
    from: frontOf(first[0]).multiplyScalar(arrive ? -1 : 1).applyAxisAngle(UP, code === 307 ? 0 : 0.6),
    words: code === 307 ? 'the outlined polygon faces the other way than its neighbours'
      : `the outlined polygon is labelled ${fault.summary()}, but faces ${unit.measured(error)} away from up`,
    objects: [...around, ...ghost(fault.beside(shell)), ...sides, outlines(first, 'ink', 3),
      arrows(first, length, {arrive, width: 4, isHidable: false})],
    legend: SIDES,
  };
}

function turnedShell(fault) {
  const {shell, place} = fault;
  return {
    subject: shell, spot: null,
    words: place.shell ? 'the cavity’s polygons face away from it, and must face into it'
      : 'the solid is inside out: its polygons face inward',
    objects: [...twoSided(shell, SECOND.fill, FIRST.fill), ...ghost(fault.beside(shell)),
      arrows(shell, sphereAround(pointsOf(shell)).radius / 3, {arrive: !place.shell})],
    legend: SIDES,
  };
}

function twoBodies(fault, first, second, names, words) {
  const both = [...first, ...second];
  // Side by side, so that neither stands behind the other.
  const apart = sphereAround(pointsOf(second)).center.sub(sphereAround(pointsOf(first)).center).setZ(0);
  const direction = second.length > 0 && apart.length() > fault.reach && apart.normalize().applyAxisAngle(UP, -1.25).setZ(0.5).normalize();
  return {
    subject: both, words, direction,
    objects: [...ghost(fault.beside(both)), ...highlight(first, FIRST, true), ...highlight(second, SECOND, true)],
    legend: [['first', names[0]], second.length ? ['second', names[1]] : ['', `This page has no geometry of ${names[1]}.`]],
  };
}

function pairOfBodies(fault) {
  const words = {
    401: 'two shells share space or part of a face', 402: 'two shells are the same', 502: 'two solids are the same',
    503: 'one solid shares no face with the rest of its composite', 704: 'a transition joins two cells that do not just touch',
  };
  const scene = twoBodies(fault, fault.first, fault.second, fault.names(), words[fault.code]);
  // One would hide the other wholly.
  if (fault.code % 100 === 2) scene.objects.push(outlines(fault.first, FIRST.edge, 7, 2));
  return [401, 704].includes(fault.code) ? scene : {...scene, spot: null};
}

function overlap(fault) {
  const scene = twoBodies(fault, fault.first, fault.second, fault.names(), fault.depth());
  // A shed at the end of a long hall would be lost in a view of both.
  const [small, large] = [fault.first, fault.second].map((body) => sphereAround(pointsOf(body)).radius).sort((a, b) => a - b);
  if (fault.second.length > 0 && large > 15 * small) scene.focus = new THREE.Sphere(fault.spot, 3 * small);
  if (!(fault.error.measured >= 0.001)) return scene;
  return {
    ...scene, objects: [...scene.objects, cube(fault.spot, fault.error.measured)],
    legend: [...scene.legend, ['cube', 'the largest cube in both']],
  };
}

function strayCavity(fault) {
  const {first, solid, code} = fault;
  const outer = solid.filter(({shell}) => shell === 0);
  const names = [code === 403 ? 'the cavity' : 'the cavities', 'the outer shell'];
  if (code === 403) return {...twoBodies(fault, first, outer, names, 'a cavity lies outside its solid'), spot: null};
  return twoBodies(fault, fault.beside(outer, solid), outer, names, 'cavities touch so that they cut the solid in pieces');
}

function againstTerrain(fault) {
  const {solid: first, outline, code, unit, error} = fault;
  const half = sphereAround(pointsOf(first)).radius * 0.8;
  const corners = [[-1, -1], [1, -1], [1, 1], [-1, 1]].map(([x, y]) => new THREE.Vector3(x * half, y * half, 0).add(outline[1]));
  const ground = [{rings: [corners]}];
  const distance = unit.length(error.measured);
  return {
    subject: [...first, ...ground], from: new THREE.Vector3(0.5, -0.9, -0.3),
    words: code === 621 ? `the building’s floor is ${distance} above the terrain` : `the building’s top is ${distance} below the terrain`,
    labels: [[fault.spot, distance]],
    objects: [...ghost(fault.beside(first)), ...highlight(ground, SECOND, true), ...highlight(first, FIRST, true),
      lines(outline, 'ink', 5)],
    legend: [['first', 'the building'], ['second', 'the height of the terrain at the spot'], ['line', 'the distance between them']],
  };
}

const SCENES = {
  301: tooFewPolygons, 302: hole, 303: nonManifold, 305: loosePiece, 306: cuttingPolygons, 307: turnedPolygon,
  401: pairOfBodies, 402: pairOfBodies, 403: strayCavity, 404: strayCavity, 405: turnedShell,
  501: overlap, 502: pairOfBodies, 503: pairOfBodies, 601: overlap, 614: overlap, 621: againstTerrain, 622: againstTerrain,
  631: turnedPolygon, 701: overlap, 704: pairOfBodies,
};

/** What to draw for a fault, and where to look. */
function sceneOf(fault) {
  const scene = (fault.spot && SCENES[fault.code] || markedPolygon)(fault);
  const {subject, objects, legend, spot = fault.spot, labels = [], within} = scene;
  const own = [...pointsOf(subject), ...spot ? [spot] : []];
  const whole = sphereAround([...own, ...pointsOf(fault.beside([]))]);
  const focus = scene.focus || (own.length ? sphereAround(own) : whole.clone());
  // Enough must be in view to tell where one is, but not so much that a small polygon is lost.
  if (scene.close) focus.radius = Math.min(Math.max(focus.radius * 1.4, Math.min(whole.radius / 2, 6)), Math.max(focus.radius * 15, 0.5));
  return {
    objects: spot ? [...objects, marker(spot)] : objects, spot, whole, focus, legend: [...legend, spot && ['spot', 'the spot']],
    labels, words: scene.words,
    direction: scene.direction || viewpoint(scene.ring, focus, within ? sphereAround(pointsOf(within)) : whole, scene.from),
  };
}
