/* global byId, element, counted, colourOf */
/* exported Plan */
'use strict';

/** The features of one coordinate system from above, each as its box. Drag to pan, scroll to zoom, click to choose. */
class Plan {
  /** `onPlan` gets the number of the system that the user asks for. */
  constructor(systems, features, {onChoose, onPlan}) {
    Object.assign(this, {systems, canvas: byId('plan'), number: null, features: [], matching: new Set(), chosen: null});
    this.groups = systems.map(() => []);
    for (const feature of features.filter(({box}) => box)) this.groups[feature.plan].push(feature);
    const choice = byId('plan-choice');
    choice.append(...systems.map(({crs, in_degrees: inDegrees}, value) => element('option', {value},
      `${crs.slice(0, 60) || (inDegrees ? 'In degrees' : 'No CRS stated')}: ${counted(this.groups[value].length, 'feature')}`)));
    choice.hidden = systems.length < 2;
    choice.addEventListener('change', () => onPlan(choice.value));
    this.listen(onChoose);
    new ResizeObserver(() => this.canvas.clientWidth && this.canvas.clientWidth !== this.width && this.fit()).observe(this.canvas);
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => this.redraw());
  }

  /** Marks the `listed` features, the valid among them only if `marksValid`. The system is the `wanted` one, or the chosen feature's. */
  show(listed, marksValid, chosen, wanted) {
    if (listed !== this.listed) Object.assign(this, {listed, marksValid, matching: new Set(listed)});
    const number = this.systems[Number(wanted)] ? Number(wanted) : chosen.box ? chosen.plan : this.number || 0;
    if (number !== this.number && this.systems.length) {
      Object.assign(this, {number, features: this.groups[number]});
      byId('plan-choice').value = number;
      // A degree of longitude is shorter than one of latitude.
      this.squeeze = this.systems[number].in_degrees ? Math.cos(this.features[0].box[1] * Math.PI / 180) : 1;
      this.fit();
    }
    this.chosen = chosen.plan === number ? chosen : null;
    const place = this.chosen && this.place(chosen);
    if (place && (place.x < 0 || place.x > this.width || place.y < 0 || place.y > this.height)) this.centre = chosen.box.slice(0, 2);
    this.redraw();
  }

  listen(onChoose) {
    let dragged = 0;
    this.canvas.addEventListener('pointerdown', () => {
      dragged = 0;
    });
    this.canvas.addEventListener('pointermove', (event) => {
      if (!event.buttons || !this.centre) return;
      dragged += Math.hypot(event.movementX, event.movementY);
      this.centre = [this.centre[0] - event.movementX / (this.scale * this.squeeze), this.centre[1] + event.movementY / this.scale];
      this.redraw();
    });
    this.canvas.addEventListener('click', (event) => {
      const feature = dragged < 5 && this.featureAt(event.offsetX, event.offsetY);
      if (feature) onChoose(feature);
    });
    this.canvas.addEventListener('wheel', (event) => {
      event.preventDefault();
      this.zoom(event.deltaY < 0 ? 1.3 : 1 / 1.3, event.offsetX - this.width / 2, event.offsetY - this.height / 2);
    }, {passive: false});
    byId('plan-in').addEventListener('click', () => this.zoom(2));
    byId('plan-out').addEventListener('click', () => this.zoom(0.5));
    byId('plan-all').addEventListener('click', () => this.fit());
  }

  fit() {
    [this.width, this.height] = [this.canvas.clientWidth, this.canvas.clientHeight];
    const low = [Infinity, Infinity];
    const high = [-Infinity, -Infinity];
    for (const {box} of this.features) {
      for (const axis of [0, 1]) {
        low[axis] = Math.min(low[axis], box[axis]);
        high[axis] = Math.max(high[axis], box[axis] + box[axis + 2]);
      }
    }
    this.centre = [(low[0] + high[0]) / 2, (low[1] + high[1]) / 2];
    this.scale = 0.9 / Math.max((high[0] - low[0]) * this.squeeze / this.width, (high[1] - low[1]) / this.height, 1e-9);
    this.redraw();
  }

  /** Keeps in place what is so many pixels right of and below the middle. */
  zoom(factor, right = 0, down = 0) {
    if (!this.centre) return;
    const shift = (1 - 1 / factor) / this.scale;
    this.centre = [this.centre[0] + right * shift / this.squeeze, this.centre[1] - down * shift];
    this.scale *= factor;
    this.redraw();
  }

  /** The middle and the size of a feature, in pixels. */
  place({box: [east, north, width, depth]}) {
    const across = this.scale * this.squeeze;
    return {
      x: this.width / 2 + (east + width / 2 - this.centre[0]) * across,
      y: this.height / 2 - (north + depth / 2 - this.centre[1]) * this.scale,
      width: Math.max(1.5, width * across),
      height: Math.max(1.5, depth * this.scale),
    };
  }

  isMarked(feature) {
    return (feature.codes.length > 0 || this.marksValid) && this.matching.has(feature);
  }

  /** The nearest mark within reach of a finger, or else the smallest box around the point. */
  featureAt(x, y) {
    const reach = 10;
    let best = {feature: null, rank: Infinity};
    for (const feature of this.features) {
      const place = this.place(feature);
      const distance = Math.hypot(place.x - x, place.y - y);
      const inside = Math.abs(place.x - x) <= place.width / 2 + 2 && Math.abs(place.y - y) <= place.height / 2 + 2;
      let rank = inside ? reach + place.width * place.height : Infinity;
      if (this.isMarked(feature) && distance < reach) rank = distance;
      if (rank < best.rank) best = {feature, rank};
    }
    return best.feature;
  }

  redraw() {
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => this.draw());
  }

  draw() {
    const ratio = window.devicePixelRatio;
    [this.canvas.width, this.canvas.height] = [this.width * ratio, this.height * ratio];
    const pen = this.canvas.getContext('2d');
    pen.scale(ratio, ratio);
    // Of what falls on the same few pixels, one of each kind is drawn. The invalid come last, so that no valid one hides them.
    const kinds = {valid: new Map(), dimmed: new Map(), sought: new Map(), listed: new Map()};
    for (const feature of this.features) {
      const place = this.place(feature);
      if (Math.abs(2 * place.x - this.width) > this.width + place.width) continue;
      if (Math.abs(2 * place.y - this.height) > this.height + place.height) continue;
      const kind = [['valid', 'sought'], ['dimmed', 'listed']][Number(feature.codes.length > 0)][Number(this.isMarked(feature))];
      kinds[kind].set(place.width > 4 ? feature : Math.round(place.x / 2) * 4096 + Math.round(place.y / 2), place);
    }
    const radius = kinds.dimmed.size + kinds.sought.size + kinds.listed.size > 150 ? 3.5 : 6;
    const looks = {valid: ['good'], dimmed: ['dimmed', 'dimmed'], sought: ['good', 'good-fill'], listed: ['fault', 'fault-fill']};
    for (const [kind, [edge, fill]] of Object.entries(looks)) {
      Object.assign(pen, {strokeStyle: colourOf(edge), fillStyle: colourOf(fill || edge), globalAlpha: 0.45});
      for (const {x, y, width, height} of kinds[kind].values()) pen.strokeRect(x - width / 2, y - height / 2, width, height);
      pen.globalAlpha = 1;
      for (const {x, y} of fill ? kinds[kind].values() : []) {
        pen.beginPath();
        for (const [dx, dy] of [[0, -1], [1, 0], [0, 1], [-1, 0]]) pen.lineTo(x + dx * radius, y + dy * radius);
        pen.closePath();
        pen.fill();
        pen.stroke();
      }
    }
    byId('key-dimmed').hidden = !kinds.dimmed.size;
    if (!this.chosen) return;
    const {x, y} = this.place(this.chosen);
    pen.strokeStyle = colourOf('ink');
    pen.lineWidth = 2.5;
    pen.beginPath();
    pen.arc(x, y, 11, 0, 2 * Math.PI);
    pen.stroke();
  }
}
