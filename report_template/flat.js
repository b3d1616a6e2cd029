/* global THREE, Panel, Axes, roundFactor, count, counted, listed, least, distanceToEdge, edgesOf, normalOf */
/* exported FlatPolygon, ringSketch */
'use strict';

const MOST_DOTTED = 200;
const MOST_NUMBERED = 24;

/** A polygon pressed flat, with its corners numbered: those of the outline from 1, and those of its holes A1, B1 and so on. */
class FlatPolygon {
  constructor({rings}, {spot, unit, rounding}, axes = Axes.onto(rings.find((ring) => ring.length >= 3) || rings.flat())) {
    this.axes = axes;
    this.rings = rings.map((ring) => ring.map((point) => this.pressed(point)));
    Object.assign(this, {unit, rounding, spot: this.pressed(spot)});
    this.corners = this.rings.flatMap((ring, number) => ring.map((point, i) =>
      ({point, ring: number, given: rings[number][i], name: `${FlatPolygon.letter(number)}${i + 1}`})));
    const byRing = this.rings.map(() => []);
    for (const corner of this.corners) byRing[corner.ring].push(corner);
    this.edges = byRing.flatMap(edgesOf).map(([from, to]) =>
      ({from, to, ring: from.ring, ends: [from.point, to.point], name: `${from.name}–${to.name}`}));
  }

  static letter(ring) {
    return ring === 0 ? '' : ring <= 26 ? String.fromCharCode(64 + ring) : `${ring}.`;
  }

  static nameOf(ring) {
    return ring ? `hole ${FlatPolygon.letter(ring)}` : 'the outline';
  }

  pressed(point) {
    return point.clone().sub(this.axes.origin).projectOnPlane(this.axes.normal).add(this.axes.origin);
  }

  /** The corners at a point, and the edges that pass through it. */
  at(point, reach) {
    const corners = this.corners.filter((corner) => corner.point.distanceTo(point) <= reach);
    const passes = ({from, to, ends}) => !corners.includes(from) && !corners.includes(to) && distanceToEdge(point, ends) <= reach;
    return {corners, edges: this.edges.filter(passes)};
  }

  /** A panel of some points. If they lie in a sliver, that is laid level and widened. */
  panelOf(caption, points) {
    const along = new Axes(this.axes.origin, this.axes.normal, Axes.lengthwise(points));
    const {x: length, y: width} = along.boxOf(points).getSize(new THREE.Vector2());
    if (width > length / 12 || width < this.rounding / 3) return new Panel(caption, this.axes, this.axes.boxOf(points));
    const stretch = roundFactor(length / width / 2);
    return new Panel(`${caption}, widened ${count(stretch)} times`, along, along.boxOf(points), stretch);
  }

  /** A panel of what is too small to see in the `whole` one, or null: corners close to the spot, or edges that hardly part. */
  closeUp(whole, edges) {
    const apart = (a, b) => whole.pixel(a).distanceTo(whole.pixel(b));
    const near = this.corners.map(({point}) => point).filter((point) => apart(point, this.spot) < 12);
    const distances = near.map((point) => point.distanceTo(this.spot)).filter((distance) => distance > this.rounding / 3)
      .sort((a, b) => a - b);
    const enlarged = distances.length && whole.enlarged(this.spot, distances.filter((distance) => distance <= 8 * distances[0]).pop(), 80);
    if (enlarged) return enlarged;
    const panel = edges.length > 1 && this.panelOf('The spot', edges.flatMap(({ends}) => ends));
    return panel && panel.stretch > 2 * whole.stretch ? panel : null;
  }

  /** The rings that are `marked` stand out, and the `open` edge is left out. */
  draw(panel, {marked = [], open = null, fill = 'area'}) {
    panel.ruler(this.unit);
    panel.lines(this.rings, fill, true);
    for (const isMarked of [false, true]) {
      const edges = this.edges.filter((edge) => edge !== open && marked.includes(edge.ring) === isMarked);
      panel.lines(edges.map(({ends}) => ends), isMarked ? 'first' : 'edge');
      for (const [from, to] of edges.slice(0, MOST_DOTTED).map(({ends}) => ends.map((end) => panel.pixel(end)))) {
        if (from.distanceTo(to) > 36) panel.head(from.clone().lerp(to, 0.35), from, isMarked ? 'first' : 'edge');
      }
    }
  }

  /** Corners that fall together share a label. Of very many, only those near the spot get one. */
  number(panel) {
    const middles = this.rings.map((ring) => new THREE.Box3().setFromPoints(ring).getCenter(new THREE.Vector3()));
    const nearest = this.corners.slice().sort((a, b) => a.point.distanceTo(this.spot) - b.point.distanceTo(this.spot));
    const waiting = new Set(nearest.slice(0, MOST_NUMBERED));
    for (const {point} of nearest.slice(0, MOST_DOTTED)) panel.dot(point, 'corner', nearest.length > MOST_NUMBERED ? 2 : 3);
    for (const {point, ring} of waiting) {
      const together = [...waiting].filter((other) => panel.pixel(other.point).distanceTo(panel.pixel(point)) < 4);
      const names = together.map(({name}) => name).sort((a, b) => a.localeCompare(b, 'en', {numeric: true}));
      together.forEach((corner) => waiting.delete(corner));
      panel.label(point, names.length > 3 ? `${names[0]} … ${names.pop()}` : names.join(', '), '', middles[ring]);
    }
  }

  /**
   * The whole polygon, and the spot enlarged if it must be. `finding` has what `draw` takes, the `edges` at fault,
   * the `spots` to ring, the `size` of what is to be seen there if it knows that, and `more` to draw.
   */
  panels(finding, caption = 'Flat on, from its front') {
    const {edges = [], spots = [this.spot], more = () => {}} = finding;
    const whole = this.panelOf(caption, this.rings.flat());
    const closeUp = () =>
      (finding.size ? whole.stretch === 1 && whole.enlarged(this.spot, finding.size, 60) : this.closeUp(whole, finding.around || edges));
    const panels = [whole, spots.length && !finding.isWhole && closeUp()].filter(Boolean);
    for (const panel of panels) {
      this.draw(panel, finding);
      panel.lines(edges.map(({ends}) => ends), 'first thick');
      more(panel);
      for (const spot of spots) panel.dot(spot, 'spot', 9);
      this.number(panel);
    }
    return panels;
  }
}

// Each function here tells from a FlatPolygon and a Fault what there is to see of some codes, in `words` and as `panels` takes it.

function shortRing(flat, {place: {ring = 0}}) {
  const distinct = new Set(flat.rings[ring].map((point) => String(point.toArray()))).size;
  return {marked: [ring], spots: [], words: `${FlatPolygon.nameOf(ring)} has only ${counted(distinct, 'corner')}, and takes at least 3`};
}

function doubledPoint(flat, {place: {ring = 0}, reach, unit}) {
  const lengthOf = ({from, to}) => from.given.distanceTo(to.given);
  const isAtFault = (one) => one.ring === ring && Math.max(lengthOf(one), distanceToEdge(flat.spot, one.ends)) <= 2 * reach;
  const edge = least(flat.edges.filter(isAtFault), lengthOf);
  if (!edge) return {words: 'the ringed corner is given twice'};
  const nearness = lengthOf(edge) ? `only ${unit.length(lengthOf(edge))} apart` : 'the same point';
  return {edges: [edge], words: `corners ${edge.from.name} and ${edge.to.name} are ${nearness}`};
}

function openRing(flat, {place: {ring = 0}}) {
  const open = flat.edges.filter((edge) => edge.ring === ring).pop();
  return {
    marked: [ring], open, more: (panel) => panel.lines([open.ends], 'line dashed'),
    words: `the ring ends at corner ${open.from.name}, and does not return to ${open.to.name}`, legend: [['dashed', 'the missing edge']],
  };
}

/** Two edges of different rings of which one lies on the other, if there are such. */
function overlapping(edges, reach) {
  const liesOn = ([one, other]) => one.ring !== other.ring && one.ends.every((end) => distanceToEdge(end, other.ends) <= reach);
  return edges.flatMap((one) => edges.map((other) => [one, other])).find(liesOn);
}

/** What meets at the spot: exactly, or else once close points are snapped. */
function crossing(flat, {rounding, reach, code}) {
  const [exact, snapped] = [rounding, reach].map((within) => flat.at(flat.spot, within));
  const isExact = exact.corners.length + exact.edges.length > 1 || snapped.corners.length + snapped.edges.length < 2;
  const {corners, edges} = isExact ? exact : snapped;
  const names = (things) => listed(things.slice(0, 2).map(({name}) => name));
  const around = [...edges, ...flat.edges.filter(({from, to}) => corners.includes(from) || corners.includes(to))];
  const points = flat.rings.flat();
  const {y: width} = new Axes(flat.spot, flat.axes.normal, Axes.lengthwise(points)).boxOf(points).getSize(new THREE.Vector2());
  const isSpike = corners.length === 1 && around.length === 2 &&
    around[0].ends[1].clone().sub(around[0].ends[0]).angleTo(around[1].ends[1].clone().sub(around[1].ends[0])) > 3.1;
  const along = code === 201 && overlapping(around, reach);
  const [, words] = [
    [width < rounding / 3, 'all corners lie on one line'],
    [along, along && `edges ${names(along)} run along each other`],
    [corners.length > 1, `corners ${names(corners)} are one point`],
    [corners.length && edges.length, `corner ${names(corners)} lies on edge ${names(edges.slice(0, 1))}`],
    [edges.length > 1, `edges ${names(edges)} cross`],
    [isSpike, `the ring turns back on itself at corner ${names(corners)}`],
    [true, code === 104 ? 'the ring meets itself at the spot' : 'two rings meet at the spot'],
  ].find(([applies]) => applies);
  return {edges: along || around, words: isExact ? words : `${words}, within the snap tolerance`};
}

/** The hole that an error is about, which is not always named. */
function holeOf(flat, {place, reach}) {
  const {corners, edges} = flat.at(flat.spot, reach);
  return place.ring > 0 ? place.ring : Math.max(0, ...[...corners, ...edges].map(({ring}) => ring));
}

function ringTwice(flat, fault) {
  const ring = holeOf(flat, fault);
  const isOnRing = (point) => flat.rings[ring].some((own) => own.distanceTo(point) <= fault.reach);
  const isCopy = (other, number) => number !== ring && other.every(isOnRing);
  const copy = flat.rings.findIndex(isCopy);
  const names = [copy, ring].filter((number) => number >= 0).sort().map(FlatPolygon.nameOf);
  return {
    marked: [ring], spots: [], more: (panel) => panel.lines([flat.rings[ring]], 'second thick dashed', true),
    words: copy < 0 ? `${names} is given twice` : `${listed(names)} are the same ring`,
    legend: [['second-line', 'its copy']],
  };
}

function touchingRings(flat, {reach}) {
  const touches = ({point, ring}) => flat.edges.some((edge) => edge.ring !== ring && distanceToEdge(point, edge.ends) <= reach);
  const corners = flat.corners.length > 2000 ? [] : flat.corners.filter(touches);
  const spots = corners.length ? corners.map(({point}) => point) : [flat.spot];
  const marked = corners.map(({ring}) => ring).filter(Boolean);
  return {marked, spots, words: 'rings touch at the spots, and so cut the polygon in pieces'};
}

function strayHole(flat, fault) {
  const ring = holeOf(flat, fault);
  const name = FlatPolygon.nameOf(ring);
  const turnOf = (number) => (normalOf(flat.rings[number]).dot(flat.axes.normal) > 0 ? 'anticlockwise' : 'clockwise');
  const words = {
    206: `${name} lies outside the outline`, 207: `${name} lies in another hole`,
    208: `${name} runs ${turnOf(ring)}, as the outline does, but must run the other way`,
  };
  return {marked: [ring], spots: [], words: words[fault.code]};
}

const RING_FINDINGS = {
  101: shortRing, 102: doubledPoint, 103: openRing, 104: crossing, 201: crossing, 202: ringTwice, 205: touchingRings,
  206: strayHole, 207: strayHole, 208: strayHole,
};

/** The sketch of a fault in the rings of a polygon. */
function ringSketch(fault) {
  const flat = new FlatPolygon(fault.first[0], fault);
  const finding = RING_FINDINGS[fault.code](flat, fault);
  const {legend = [], spots = [flat.spot]} = finding;
  return {
    words: finding.words, panels: flat.panels(finding),
    legend: [['first-line', 'the edges at fault'], ...legend, ['corner', 'the corners, numbered in their order'],
      spots.length > 0 && ['spot', 'the spot']],
  };
}
