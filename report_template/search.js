/* exported Search */
'use strict';

/** Text that is looked for in the ids of features, and in the ids within them. */
class Search {
  constructor(text) {
    this.text = text.trim().toLowerCase();
    // As in report/id_hashes.cpp.
    const bytes = new TextEncoder().encode(text.trim().replace(/[A-Z]/g, (letter) => letter.toLowerCase()));
    this.hash = bytes.reduce((hash, byte) => Math.imul(hash ^ byte, 16777619), 2166136261) >>> 0;
  }

  isIn(id) {
    return typeof id === 'string' && id.toLowerCase().includes(this.text);
  }

  /** Whether an error's place has the id. */
  names({place = {}, other = {}, other_feature: neighbour}) {
    const steps = ['object', 'geometry_id', 'solid_id', 'shell_id', 'face_id'];
    return (neighbour === undefined ? [place, other] : [place]).some((path) => steps.some((step) => this.isIn(path[step])));
  }

  finds({key, innerIds, errors}) {
    return key.includes(this.text) || innerIds.some((id) => id === this.hash || this.isIn(id)) || errors.some((error) => this.names(error));
  }
}
