/* global byId, element, prose, counted, sentence, legendOf, Drawing, Fault, sceneOf, sketchOf, Viewer, Comparison, ErrorCards,
  expand, stepFacts, repairOutcome, stepCard, standingOf */
/* exported Detail */
'use strict';

const LEVEL_WORDS = {
  polygon: 'its polygons', shell: 'its shells', solid: 'its solids', composite: 'how its solids fit together',
  parts: 'whether its parts overlap',
};

/** Scrolls only the box, and no further than it must. */
function reveal(card, box) {
  const top = card.getBoundingClientRect().top - box.getBoundingClientRect().top + box.scrollTop;
  box.scrollTop = Math.min(Math.max(box.scrollTop, top + card.offsetHeight - box.clientHeight), top);
}

/** One feature: its errors and the steps of its repair in words, and the chosen one in pictures. */
class Detail {
  /**
   * `links` has `featureAt(position)`, `linkTo(feature, choice)` and `onChoice(feature, choice)`. A choice has the
   * number of an `error` or a `step`, or the `side` of a repair.
   */
  constructor(report, links) {
    Object.assign(this, {report, links, feature: null});
    for (const side of ['before', 'after']) {
      byId(`view-${side}`).addEventListener('click', () =>
        links.onChoice(this.feature, {side, step: this.step && this.feature.repair.steps.indexOf(this.step)}));
    }
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => this.draw(false));
  }

  /** With no such error or step, it shows the whole repair, or else the first error. */
  show(feature, chosenError, chosenStep, side) {
    const isSame = feature === this.feature;
    if (!isSame) this.load(feature);
    const {errors, repair} = feature;
    const step = repair ? repair.steps[chosenStep] : undefined;
    const error = step && this.comparison ? null : errors[chosenError] || (this.comparison ? null : errors[0]);
    const isNewSubject = !isSame || step !== this.step || error !== this.error;
    const isNewSide = (side === 'before' ? side : 'after') !== this.side;
    // Before and after are compared from where the camera is, also when they take the place of an error.
    const moves = !isSame || step !== this.step || (isNewSubject && !side);
    Object.assign(this, {step, error, side: side === 'before' ? side : 'after'});
    if (isNewSubject || isNewSide) this.draw(moves, isSame);
    if (!isNewSubject) return;
    const errorCard = this.cards.choose(error);
    this.stepCards.forEach((card, number) => expand(card, number === chosenStep && stepFacts(step)));
    const card = step ? this.stepCards[chosenStep] : repair && !errors[chosenError] ? null : errorCard;
    if (!isSame) byId('errors').scrollTop = 0;
    if (card) reveal(card, byId('errors'));
  }

  load(feature) {
    const {details, repair, unit, codes} = feature;
    const {drawing, counts = []} = details || {};
    const {titles} = this.report;
    this.feature = feature;
    this.drawing = drawing && new Drawing(drawing);
    this.comparison = drawing && details.repaired_drawing &&
      new Comparison(this.drawing, new Drawing(details.repaired_drawing, this.drawing));
    if (drawing && this.viewer === undefined) this.viewer = Viewer.create();
    this.cards = new ErrorCards(this.report, feature, this.links);
    this.stepCards = (repair ? repair.steps : []).map((step, number) =>
      stepCard(step, unit, titles, () => this.links.onChoice(feature, {step: number})));
    const ofRepair = repair ? [repairOutcome(feature, titles), ...this.stepCards] : [];
    if (repair && codes.length) ofRepair.push(element('h3', {}, 'Errors of the input'));
    byId('feature-id').textContent = feature.id;
    const remarks = this.remarks().map((text) => element('p', {class: 'muted'}, text));
    byId('errors').replaceChildren(...ofRepair, ...this.cards.groups, ...remarks);
    const verdict = codes.length ? counted(counts.reduce((a, b) => a + b), 'error') : feature.absence || 'valid';
    byId('feature-facts').textContent = [feature.type, feature.file, verdict].filter(Boolean).join(' · ');
    byId('standing').replaceChildren(...standingOf(feature, this.report).map((text) => element('li', {}, ...prose(text))));
    byId('sides').hidden = !this.comparison;
  }

  /** The chosen error in its place, or null. */
  fault() {
    const {error, drawing, feature, report} = this;
    if (!error || !drawing) return null;
    const {details} = this.links.featureAt(error.other_feature) || {};
    const neighbour = details && details.drawing && new Drawing(details.drawing, drawing);
    const {title} = report.codeOf(error.code);
    return new Fault({error, drawing, neighbour, title, unit: feature.unit, snap: report.parameters.snap_tol});
  }

  /** The camera stays where it is unless it `moves`. */
  draw(moves, smoothly) {
    const fault = this.fault();
    const sketch = fault && sketchOf(fault);
    const hasView = Boolean((fault || this.comparison) && this.viewer);
    byId('sketch').hidden = !sketch;
    byId('panels').replaceChildren(...sketch ? sketch.panels.map((panel) => panel.figure) : []);
    byId('sketch-key').replaceChildren(...legendOf(sketch ? sketch.legend : []));
    byId('space').hidden = !hasView;
    byId('inspection').classList.toggle('plain', !hasView && !sketch);
    for (const side of ['before', 'after']) byId(`view-${side}`).setAttribute('aria-pressed', !fault && side === this.side);
    const scene = hasView && (fault ? sceneOf(fault) : this.comparison.scene(this.side, this.step));
    const words = fault && ((sketch && sketch.words) || scene.words || fault.title);
    byId('finding').textContent = words ? `${sentence(words)}.` : '';
    if (!scene) return;
    const {omitted} = this.drawing.data;
    const cut = omitted > 0 && ['', `The feature is too large to draw whole, so this leaves out ${counted(omitted, 'polygon')}.`];
    byId('view-key').replaceChildren(...legendOf([...scene.legend, cut, ['', 'Drag to turn; scroll or pinch to zoom.']]));
    if (moves) this.viewer.show(scene, smoothly);
    else this.viewer.exchange(scene);
  }

  remarks() {
    const {details, absence, rules} = this.feature;
    if (absence) return ['This run has not validated it, so there is nothing to draw.'];
    const verdict = rules.length ? 'No error was found in this feature.' : 'Nothing is wrong with this feature.';
    if (!details) return [`${verdict} The report keeps geometry only for invalid ones.`];
    const unchecked = details.not_reached.map((level) => LEVEL_WORDS[level]).join(', ');
    return [
      unchecked && !this.feature.repair && `More faults may show once these are cured. Not yet checked where they occur: ${unchecked}.`,
      details.too_large && 'There is no 3D view, since the page has reached its limit for geometry.',
      details.drawing && !this.viewer && 'There is no 3D view, since this browser has WebGL turned off.',
    ].filter(Boolean);
  }
}
