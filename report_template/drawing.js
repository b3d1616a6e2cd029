/* global THREE */
/* exported Drawing */
'use strict';

/** The embedded geometry of a feature, in metres (or the file's unit) east, north and up of an origin. */
class Drawing {
  /** With `host`, the points are relative to that drawing's origin, so that the two can be shown together. */
  constructor(data, host = null) {
    this.data = data;
    const shift = host ? host.fromMap(data.origin) : new THREE.Vector3();
    const point = (index) => new THREE.Vector3().fromArray(data.points, 3 * index).multiplyScalar(data.step).add(shift);
    this.polygons = [];
    data.primitives.forEach(({lod, mirrored, solids}, primitive) => solids.forEach((shells, solid) => shells.forEach((faces, shell) => {
      faces.forEach((rings, face) => {
        if (!rings || !rings.length) return;
        this.polygons.push({lod, mirrored, primitive, solid, shell, face, rings: rings.map((ring) => ring.map(point))});
      });
    })));
    this.folds = new Map((data.folds || []).map((fold) =>
      [String(fold.slice(0, 4)), [fold.slice(4, 7).map(point), fold.slice(7).map(point)]]));
  }

  /** The two triangles of a polygon's 204, if the drawing has them. */
  foldOf({primitive, solid, shell, face}) {
    return this.folds.get(String([primitive, solid, shell, face]));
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
