/* global byId, element, prose, count, counted, titleOf, Drawing, sceneOf, Viewer, Comparison, repairOutcome, stepCard,
  standingOf */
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

function coordinatesOf({location}) {
  return location && location.map((value) => Number(value.toFixed(8))).join(' ');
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

/** One feature: its errors and the steps of its repair in words, and the chosen one in 3D. */
class Detail {
  /** `featureAt` finds a feature by its position; `onChoice` gets `{error}` or `{step}`, the number of what is chosen. */
  constructor(report, featureAt, onChoice) {
    Object.assign(this, {report, featureAt, onChoice, feature: null, side: 'after', titles: report.titles,
      codes: new Map(report.codes.map((code) => [code.code, code]))});
    for (const side of ['before', 'after']) {
      byId(`view-${side}`).addEventListener('click', () => {
        this.side = side;
        this.viewer.exchange(...this.sceneFor(null));
      });
    }
  }

  /** With no such error or step, it shows the whole repair, or else the first error. */
  show(feature, chosenError, chosenStep) {
    const isSame = feature === this.feature;
    if (!isSame) this.load(feature);
    const {errors = []} = feature.details || {};
    const {steps = []} = feature.repair || {};
    this.step = steps[chosenStep];
    const error = this.step && this.comparison ? null : errors[chosenError] || (this.comparison ? null : errors[0]);
    this.cards.forEach((card, number) => this.expand(card, errors[number] === error && this.explanation(error)));
    this.stepCards.forEach((card, number) => this.expand(card, number === chosenStep && this.factsOf(this.step)));
    const canDraw = Boolean((error || this.comparison) && this.drawing && this.viewer);
    byId('view-column').hidden = !canDraw;
    byId('inspection').classList.toggle('plain', !canDraw);
    if (canDraw) this.viewer.show(...this.sceneFor(error), isSame);
    const card = this.step ? this.stepCards[chosenStep] : feature.repair && !errors[chosenError] ? null : this.cards[errors.indexOf(error)];
    if (!isSame) byId('errors').scrollTop = card ? card.offsetTop : 0;
  }

  load(feature) {
    const {details, repair} = feature;
    const {errors = [], drawing} = details || {};
    this.feature = feature;
    this.drawing = drawing && new Drawing(drawing);
    this.comparison = drawing && details.repaired_drawing &&
      new Comparison(this.drawing, new Drawing(details.repaired_drawing, this.drawing));
    if (drawing && this.viewer === undefined) this.viewer = Viewer.create();
    this.cards = errors.map((error, number) => this.card(error, number));
    this.stepCards = repair ? repair.steps.map((step, number) => stepCard(step, this.titles, () => this.onChoice({step: number}))) : [];
    const ofRepair = repair ? [repairOutcome(repair, this.titles), ...this.stepCards] : [];
    if (repair && errors.length) ofRepair.push(element('h3', {}, 'Errors of the input'));
    byId('feature-id').textContent = feature.id;
    byId('errors').replaceChildren(...ofRepair, ...this.cards, ...this.remarks().map((text) => element('p', {class: 'muted'}, text)));
    const verdict = details && details.error_count ? counted(details.error_count, 'error') : feature.absence || 'valid';
    byId('feature-facts').textContent = [feature.type, feature.file, verdict].filter(Boolean).join(' · ');
    byId('standing').replaceChildren(...standingOf(feature, this.report).map((text) => element('li', {}, ...prose(text))));
    byId('sides').hidden = !this.comparison;
  }

  /** The scene and the label of its spot, for an error or else for the repair. It also sets the key and the switch. */
  sceneFor(error) {
    const other = error && this.featureAt(error.other_feature);
    const neighbour = other && other.details && other.details.drawing && new Drawing(other.details.drawing, this.drawing);
    const scene = error ? sceneOf(this.drawing, error, neighbour) : this.comparison.scene(this.side, this.step);
    byId('view-key').textContent = `${scene.legend} Drag to turn, scroll or pinch to zoom.`;
    for (const side of ['before', 'after']) byId(`view-${side}`).setAttribute('aria-pressed', !error && side === this.side);
    return [scene, error ? this.codes.get(error.code).title : this.step && this.step.name];
  }

  remarks() {
    const {details, absence, rules} = this.feature;
    if (absence) return ['This run has not validated it, so there is nothing to draw.'];
    const verdict = rules.length ? 'No error was found in this feature.' : 'Nothing is wrong with this feature.';
    if (!details) return [`${verdict} The report keeps geometry only for invalid ones.`];
    const unchecked = details.not_reached.map((level) => LEVEL_WORDS[level]).join(', ');
    return [
      details.error_count > details.errors.length &&
        `${count(details.error_count - details.errors.length)} more errors are in the CSV and JSON reports.`,
      unchecked && !this.feature.repair && `More faults may show once these are cured. Not yet checked where they occur: ${unchecked}.`,
      details.too_large && 'There is no 3D view, since the page has reached its limit for geometry.',
      details.drawing && details.drawing.omitted &&
        `The view leaves out ${counted(details.drawing.omitted, 'polygon')} far from the first error.`,
      details.drawing && !this.viewer && 'There is no 3D view, since this browser has WebGL turned off.',
    ].filter(Boolean);
  }

  card(error, number) {
    const button = element('button', {click: () => this.onChoice({error: number})},
      element('b', {}, titleOf(this.codes.get(error.code))), element('span', {class: 'muted'}, error.info));
    return element('div', {class: 'error'}, button);
  }

  /** The chosen card has `content`. */
  expand(card, content) {
    const isChosen = Boolean(content);
    card.classList.toggle('chosen', isChosen);
    card.firstChild.setAttribute('aria-expanded', isChosen);
    if (card.children.length > 1) card.lastChild.remove();
    if (isChosen) card.append(content);
  }

  factsOf(step) {
    return element('div', {}, definitions([['Step', step.name], ['Coordinates', coordinatesOf(step)]]), step.place && pathOf(step.place));
  }

  explanation(error) {
    const code = this.codes.get(error.code);
    const other = this.featureAt(error.other_feature);
    const coordinates = coordinatesOf(error);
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
