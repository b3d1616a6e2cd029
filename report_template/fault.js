/* global pointsOf */
/* exported Fault */
'use strict';

/** An error in its drawing: what the pictures of it are made from. */
class Fault {
  /** `neighbour` is the other feature's drawing, if there is one, and `snap` the run's tolerance. */
  constructor({error, drawing, neighbour, unit, title, snap}) {
    Object.assign(this, {error, drawing, unit, title, code: error.code, place: error.place || {}});
    this.spot = error.location && drawing.fromFile(error.location);
    this.outline = (error.outline || []).map((point) => drawing.fromFile(point));
    // How far apart points may be that are the same to the drawing, and those that are the same to the checks.
    this.rounding = 1.5 * Math.min(drawing.data.step, 1e-6);
    this.reach = snap + this.rounding;
    const owner = error.other_feature === undefined ? drawing : neighbour;
    this.first = drawing.at(error.place);
    this.second = owner ? owner.at(error.other) : [];
    if (error.code === 503) this.second = this.beside(this.first, drawing.at(error.place, 'primitive'));
    this.shell = drawing.at(error.place, 'shell');
    this.solid = drawing.at(error.place, 'solid');
  }

  /** The polygons of the feature but these. Other levels of detail stand in the same place, and would hide the error's. */
  beside(polygons, all = this.drawing.polygons) {
    const {lod} = this.error;
    const known = new Set(polygons);
    return all.filter((polygon) => !known.has(polygon) && (!lod || polygon.lod === lod));
  }

  /** Those of the shell that have the error's edge, or else its vertex. */
  fan() {
    const corners = this.outline.length ? this.outline : [this.spot];
    const has = (polygon, corner) => pointsOf([polygon]).some((point) => point.distanceTo(corner) <= this.reach);
    return this.shell.filter((polygon) => corners.every((corner) => has(polygon, corner)));
  }

  /** What to call the two bodies of an error between them. */
  names() {
    const {place, other} = this.error;
    if (!other) return ['the loose solid', 'the other solids'];
    if (place.object !== other.object || this.error.other_feature !== undefined) return [place.object, other.object];
    if (this.code < 500) return [place, other].map(({shell}) => (shell ? `cavity ${shell}` : 'the outer shell'));
    const step = place.primitive === other.primitive ? 'solid' : 'geometry';
    return [place, other].map((path) => `${step} ${path[`${step}_id`] || path[step]}`);
  }

  /** What the error's own words say first. */
  summary() {
    return this.unit.info(this.error).split('; ')[0];
  }

  /** Of an overlap. */
  depth() {
    const depth = this.unit.measured(this.error);
    return `the two bodies overlap${depth && ` by ${depth}`}`;
  }
}
