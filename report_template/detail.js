/* global byId, element, prose, count, counted, titleOf, Drawing, sceneOf, Viewer */
/* exported Detail */
'use strict';

const LEVEL_WORDS = {
  polygon: 'its polygons', shell: 'its shells', solid: 'its solids', composite: 'how its solids fit together',
  parts: 'whether its parts overlap',
};

function definitions(pairs) {
  const given = pairs.filter(([, value]) => value !== undefined && value !== '');
  return element('dl', {}, ...given.flatMap(([name, value]) => [element('dt', {}, name), element('dd', {}, String(value))]));
}

function pathOf(place) {
  const step = (name) => place[`${name}_id`] || place[name];
  return definitions([['Object', place.object], ['Geometry', step('geometry')], ['Solid', step('solid')],
    ['Shell', step('shell')], ['Polygon', step('face')]]);
}

function rounded(number) {
  return number === undefined ? undefined : Number(number.toPrecision(3));
}

function copyButton(text, shown) {
  const button = element('button', {class: 'copy'}, 'Copy coordinates');
  button.addEventListener('click', () => {
    // Selecting works where the clipboard is not allowed, as in a page opened from some mail programs.
    getSelection().selectAllChildren(shown);
    const copied = navigator.clipboard ? navigator.clipboard.writeText(text) : Promise.reject(new Error('no clipboard'));
    copied.then(() => 'Copied', () => 'Selected: press Ctrl+C').then((words) => {
      button.textContent = words;
    });
  });
  return button;
}

/** One feature: its errors in words, and the chosen one in 3D. */
class Detail {
  /** `featureAt` finds a feature by its position; `onError` is called with the number of an error that is chosen. */
  constructor(report, featureAt, onError) {
    Object.assign(this, {featureAt, onError, feature: null, codes: new Map(report.codes.map((code) => [code.code, code]))});
  }

  show(feature, chosen) {
    const isSame = feature === this.feature;
    const {errors = [], drawing} = feature.details || {};
    if (!isSame) {
      this.feature = feature;
      this.drawing = drawing && new Drawing(drawing);
      if (drawing && this.viewer === undefined) this.viewer = Viewer.create();
      this.cards = errors.map((error, number) => this.card(error, number));
      byId('feature-id').textContent = feature.id;
      byId('errors').replaceChildren(...this.cards, ...this.remarks().map((text) => element('p', {class: 'muted'}, text)));
      const verdict = feature.details ? counted(feature.details.error_count, 'error') : 'valid';
      byId('feature-facts').textContent = [feature.type, feature.file, verdict].filter(Boolean).join(' · ');
    }
    const error = errors[chosen] || errors[0];
    this.cards.forEach((card, number) => this.expand(card, errors[number], errors[number] === error));
    const canDraw = Boolean(error && this.drawing && this.viewer);
    byId('view-column').hidden = !canDraw;
    byId('inspection').classList.toggle('plain', !canDraw);
    if (canDraw) this.draw(error, isSame);
    if (!isSame && error) byId('errors').scrollTop = this.cards[errors.indexOf(error)].offsetTop;
  }

  draw(error, smoothly) {
    const other = this.featureAt(error.other_feature);
    const neighbour = other && other.details && other.details.drawing && new Drawing(other.details.drawing, this.drawing);
    const scene = sceneOf(this.drawing, error, neighbour);
    byId('view-key').textContent = `${scene.legend} Drag to turn, scroll or pinch to zoom.`;
    this.viewer.show(scene, this.codes.get(error.code).title, smoothly);
  }

  remarks() {
    const {details} = this.feature;
    if (!details) return ['Nothing is wrong with this feature. The report keeps geometry only for invalid ones.'];
    const unchecked = details.not_reached.map((level) => LEVEL_WORDS[level]).join(', ');
    return [
      details.error_count > details.errors.length &&
        `${count(details.error_count - details.errors.length)} more errors are in the CSV and JSON reports.`,
      unchecked && `More faults may show once these are cured. Not yet checked where they occur: ${unchecked}.`,
      details.too_large && 'There is no 3D view, since the page has reached its limit for geometry.',
      details.drawing && details.drawing.omitted &&
        `The view leaves out ${counted(details.drawing.omitted, 'polygon')} far from the first error.`,
      details.drawing && !this.viewer && 'There is no 3D view, since this browser has WebGL turned off.',
    ].filter(Boolean);
  }

  card(error, number) {
    const button = element('button', {click: () => this.onError(number)},
      element('b', {}, titleOf(this.codes.get(error.code))), element('span', {class: 'muted'}, error.info));
    return element('div', {class: 'error'}, button);
  }

  expand(card, error, isChosen) {
    card.classList.toggle('chosen', isChosen);
    card.firstChild.setAttribute('aria-expanded', isChosen);
    if (card.children.length > 1) card.lastChild.remove();
    if (isChosen) card.append(this.explanation(error));
  }

  explanation(error) {
    const code = this.codes.get(error.code);
    const other = this.featureAt(error.other_feature);
    const coordinates = error.location && error.location.map((value) => Number(value.toFixed(8))).join(' ');
    const shown = element('code', {}, coordinates);
    return element('div', {},
      element('p', {}, code.meaning),
      element('h3', {}, 'Usual cure'), element('p', {}, ...prose(code.cure)),
      element('h3', {}, 'Details'),
      definitions([['Name', code.name], ['Measured', rounded(error.measured)], ['Tolerance', error.tolerance], ['LoD', error.lod]]),
      pathOf(error.place),
      error.other && pathOf(error.other),
      other && element('p', {}, element('a', {href: other.link()}, 'Go to the other feature')),
      coordinates && element('h3', {}, 'Coordinates'),
      coordinates && element('p', {}, shown),
      coordinates && copyButton(coordinates, shown));
  }
}
