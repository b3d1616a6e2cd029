/* global THREE, element, count, UP, least, normalOf */
/* exported Panel, Axes, roundFactor */
'use strict';

const PANEL = new THREE.Box2(new THREE.Vector2(0, 0), new THREE.Vector2(320, 250));
const ROOM = new THREE.Vector2(240, 180);

/** The largest of 1, 2, 5, 10, 20 and so on that is no more than the factor. */
function roundFactor(factor) {
  const power = 10 ** Math.floor(Math.log10(Math.max(factor, 1)));
  return power * [5, 2, 1].find((digit) => digit * power <= Math.max(factor, 1));
}

/** Two directions in space, which become right and up in a panel. */
class Axes {
  /** Looks at the front of `normal`. What is up in the world is up here, and else north, unless `right` is given. */
  constructor(origin, normal, right = null) {
    const level = Math.abs(normal.z) > 0.99 ? new THREE.Vector3(1, 0, 0) : UP.clone().cross(normal);
    Object.assign(this, {origin, normal, right: (right || level).clone().projectOnPlane(normal).normalize()});
    this.up = normal.clone().cross(this.right);
  }

  /** The direction from end to end of some points, or null if they are one. */
  static lengthwise(points) {
    const farthestFrom = (start) => least(points, (point) => -point.distanceTo(start));
    const end = farthestFrom(points[0]);
    const along = farthestFrom(end).clone().sub(end);
    return along.length() > 0 ? along.normalize() : null;
  }

  /** Flat onto a ring. One that is only a line has no plane, and any will do that holds the line. */
  static onto(ring) {
    const along = Axes.lengthwise(ring);
    const normal = normalOf(ring);
    if (along && Math.abs(normal.dot(along)) > 0.1) normal.set(along.y, -along.x, 0).add({x: 0, y: 1e-9, z: 0}).normalize();
    return new Axes(ring[0], normal);
  }

  of(point) {
    const offset = point.clone().sub(this.origin);
    return new THREE.Vector2(offset.dot(this.right), offset.dot(this.up));
  }

  pointAt(x, y) {
    return this.origin.clone().addScaledVector(this.right, x).addScaledVector(this.up, y);
  }

  boxOf(points) {
    return new THREE.Box2().setFromPoints(points.map((point) => this.of(point)));
  }
}

/** One flat picture. Its methods take points in space, and a `look` is a class in sketch.css. */
class Panel {
  /** It shows `box`, which is in the terms of `axes`, with distances up and down `stretch` times as large as those across. */
  constructor(caption, axes, box, stretch = 1) {
    const size = box.getSize(new THREE.Vector2());
    const scale = Math.min(ROOM.x / size.x, ROOM.y / (size.y * stretch), 1e8);
    Object.assign(this, {axes, scale, stretch, middle: box.getCenter(new THREE.Vector2()), taken: []});
    this.svg = element('svg', {'viewBox': `0 0 ${PANEL.max.x} ${PANEL.max.y}`, 'role': 'img', 'aria-label': caption});
    this.figure = element('figure', {}, element('figcaption', {}, caption), this.svg);
  }

  /** Another panel of the same, around a point and about so much larger that `size` is `pixels` long. Null if that gains little. */
  enlarged(point, size, pixels) {
    const factor = roundFactor(pixels / size / this.scale);
    const box = new THREE.Box2().setFromCenterAndSize(this.axes.of(point), ROOM.clone().divideScalar(factor * this.scale));
    return factor > 2 ? new Panel(`The spot, enlarged ${count(factor)} times`, this.axes, box) : null;
  }

  pixel(point) {
    const {x, y} = this.axes.of(point).sub(this.middle).multiplyScalar(this.scale);
    return new THREE.Vector2(PANEL.max.x / 2 + x, PANEL.max.y / 2 - y * this.stretch);
  }

  /** Shapes stay under the labels. */
  add(tag, attributes) {
    this.svg.insertBefore(element(tag, attributes), this.svg.querySelector('text'));
  }

  stroke(runs, look, isClosed = false) {
    const text = (run) => `M${run.map(({x, y}) => `${x.toFixed(1)} ${y.toFixed(1)}`).join('L')}${isClosed ? 'Z' : ''}`;
    this.add('path', {d: runs.filter((run) => run.length).map(text).join(''), class: look});
  }

  lines(runs, look, isClosed = false) {
    this.stroke(runs.map((run) => run.map((point) => this.pixel(point))), look, isClosed);
  }

  dot(point, look, r = 3) {
    const {x, y} = this.pixel(point);
    this.add('circle', {cx: x, cy: y, r, class: look});
    if (look === 'spot') this.taken.push(new THREE.Box2().setFromCenterAndSize(new THREE.Vector2(x, y), new THREE.Vector2(15, 15)));
  }

  /** The head of an arrow at a pixel. */
  head(tip, from, look, size = 8) {
    const barb = (turn) => from.clone().sub(tip).setLength(size).add(tip).rotateAround(tip, turn);
    this.stroke([[barb(0.5), tip, barb(-0.5)]], look);
  }

  /** A distance, as a line with a head at each end. */
  dimension(from, to, text) {
    const [a, b] = [this.pixel(from), this.pixel(to)];
    this.stroke([[a, b]], 'line');
    for (const [tip, tail] of a.distanceTo(b) > 14 ? [[a, b], [b, a]] : []) this.head(tip, tail, 'line');
    this.label(from.clone().lerp(to, 0.5), text, 'words');
  }

  /** Writes beside a point, on the first free side from that `away` from another point on. Only `words` cover others. */
  label(point, text, look = '', away = null) {
    const at = this.pixel(point);
    if (!PANEL.containsPoint(at)) return;
    const isWords = look.includes('words');
    const size = new THREE.Vector2(text.length * (isWords ? 7.8 : 7.4) + 4, 16);
    const start = away ? at.clone().sub(this.pixel(away)).angle() : -Math.PI / 2;
    const boxes = (isWords ? [12, 30] : [6, 12]).flatMap((gap) => [0, 1, -1, 2, -2, 3, -3, 4].map((eighths) => {
      const [x, y] = [Math.cos, Math.sin].map((wave) => wave(start + eighths * Math.PI / 4));
      const middle = new THREE.Vector2(x * (gap + size.x / 2), y * (gap + size.y / 2)).add(at);
      if (isWords) middle.clamp(size.clone().divideScalar(2), PANEL.max.clone().addScaledVector(size, -0.5));
      return new THREE.Box2().setFromCenterAndSize(middle, size);
    }));
    const isFree = (box) => PANEL.containsBox(box) && !box.containsPoint(at) && !this.taken.some((other) => other.intersectsBox(box));
    const box = boxes.find(isFree) || (isWords && boxes[0]);
    if (!box) return;
    this.taken.push(box);
    const {x, y} = box.getCenter(new THREE.Vector2());
    this.svg.append(element('text', {x, y: y + 4.5, class: look}, text));
  }

  /** A bar of a round length, which tells the scale from left to right. */
  ruler(unit) {
    const length = roundFactor(1e9 * 80 / this.scale) / 1e9;
    const [left, right, y] = [10, 10 + length * this.scale, PANEL.max.y - 8];
    this.stroke([[{x: left, y: y - 4}, {x: left, y}, {x: right, y}, {x: right, y: y - 4}]], 'ruler');
    this.svg.append(element('text', {x: left + 4, y: y - 5, class: 'ruler'}, unit.length(length)));
    this.taken.push(new THREE.Box2(new THREE.Vector2(0, y - 18), new THREE.Vector2(110, y + 8)));
  }
}
