/* exported HOST, Address */
'use strict';

/** The web application, if it shows this report in its frame: see serve/page/job.js. */
const HOST = window.frameElement && window.frameElement.application;

/** All that the user has chosen, as the fragment of the address that the browser shows. */
class Address {
  /** `onChange` gets the state when the user goes back, forward, or to a pasted link. */
  constructor(onChange) {
    const shown = HOST ? window.parent : window;
    this.location = shown.location;
    this.hash = this.location.hash;
    const follow = () => {
      if (this.location.hash === this.hash) return;
      this.hash = this.location.hash;
      onChange(this.state());
    };
    shown.addEventListener('hashchange', follow);
    window.addEventListener('pagehide', ({persisted}) => persisted || shown.removeEventListener('hashchange', follow));
  }

  state() {
    return Object.fromEntries(new URLSearchParams(this.hash.slice(1)));
  }

  /** Members that are undefined are left out. */
  linkTo(state) {
    return `${this.location.href.split('#')[0]}#${new URLSearchParams(Object.entries(state).filter(([, value]) => value !== undefined))}`;
  }

  /** What is `passing`, such as each letter of a search, is no step for the Back button. */
  set(state, passing) {
    const link = this.linkTo(state);
    this.hash = new URL(link).hash;
    this.location[passing ? 'replace' : 'assign'](link);
  }
}
