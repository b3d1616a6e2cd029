/* global byId, element, prose, count, counted, sentence, titleOf, addSection */
/* exported OUTCOME_WORDS, showRepairTotals, repairOutcome, stepCard */
'use strict';

const OUTCOME_WORDS = {repaired: 'Repaired', partly: 'Partly repaired', left: 'Left as it was'};

/** What a step, or all of them, changed. */
function amountsOf({moved, area_added: added, area_removed: removed, area_set_aside: aside}, unit) {
  const parts = [moved && `moved up to ${unit.length(moved)}`,
    added && `area added ${unit.area(added)}`, removed && `area removed ${unit.area(removed)}`,
    aside && `area set aside ${unit.area(aside)}`];
  return parts.filter(Boolean).join(', ') || 'nothing moved, and no area added or removed';
}

function codeWords(titles, code) {
  return titleOf(titles.find((entry) => entry.code === code));
}

/** Fills the card on the whole repair. `onOutcome` is called when one of the outcomes is chosen. */
function showRepairTotals(report, onOutcome) {
  const totals = report.repair_overview;
  byId('repair-totals').hidden = !totals;
  if (!totals) return;
  const {titles, unit} = report;
  const outcomes = Object.entries(OUTCOME_WORDS).filter(([outcome]) => totals[outcome]);
  const most = Math.max(...outcomes.map(([outcome]) => totals[outcome]));
  const sums = byId('repair-sums');
  for (const [outcome, words] of outcomes) {
    sums.append(element('button', {class: `bar ${outcome}`, click: () => onOutcome(outcome)},
      element('span', {}, words, element('small', {}, counted(totals[outcome], 'feature'))),
      element('i', {style: `width: ${100 * totals[outcome] / most}%`})));
  }
  const total = report.features_overview.reduce((sum, share) => sum + share.total, 0);
  const valid = `${count(total - totals.invalid_features_left)} of ${counted(total, 'feature')} valid after the repair.`;
  const words = outcomes.length ? [element('b', {}, valid), ` In all: ${amountsOf(totals, unit)}.`] : ['No feature needed repair.'];
  sums.append(element('p', {}, ...words), element('p', {class: 'muted'}, 'The other verdicts on this page are those of the input.'));
  if (totals.acceptance) {
    sums.append(element('p', {}, 'The contract ', element('b', {}, totals.acceptance.accepted ? 'accepts' : 'rejects'), ' the result.'));
  }
  addSection(sums, 'Not written', totals.not_written.map(({file, cause}) => `${file}: ${cause}`));

  addSection(byId('repair-steps'), 'Steps', totals.steps.map((step) =>
    `${sentence(step.info)}: ${counted(step.features, 'feature')}; ${amountsOf(step, unit)}`));
  const byCode = (entries) => entries.map(({code, features}) => `${codeWords(titles, code)}: ${counted(features, 'feature')}`);
  addSection(byId('repair-rest'), 'Cured', byCode(totals.cured));
  addSection(byId('repair-rest'), 'Still there', byCode(totals.errors_left));
  addSection(byId('repair-rest'), 'Why', totals.reasons.map(({info, features}) => `${sentence(info)}: ${counted(features, 'feature')}`));
}

/** What became of one feature, and why anything was left. */
function repairOutcome({repair, unit}, titles) {
  const {outcome, steps, objects = steps, step_count: stepCount, errors_left: left, reasons = []} = repair;
  const sum = (key) => objects.reduce((total, object) => total + (object[key] || 0), 0);
  const all = {moved: objects.reduce((most, {moved}) => Math.max(most, moved), 0),
    area_added: sum('area_added'), area_removed: sum('area_removed'), area_set_aside: sum('area_set_aside')};
  const reasonOf = ({info, code, place, cause}) =>
    [sentence(info), code && ` (${codeWords(titles, code)})`, place && `, in ${place.object}`, cause && `: ${cause}`];
  const box = element('div', {id: 'outcome', class: outcome}, element('b', {}, OUTCOME_WORDS[outcome]),
    stepCount > 0 && element('p', {}, stepCount > steps.length ?
      `${counted(stepCount, 'step')}. The JSON report has those after the first ${count(steps.length)}.` :
      `${counted(stepCount, 'step')}: ${amountsOf(all, unit)}.`));
  addSection(box, 'Errors left', left.map((code) => codeWords(titles, code)));
  addSection(box, 'Why', [...new Set(reasons.map((reason) => reasonOf(reason).filter(Boolean).join('')))]);
  return box;
}

function stepCard(step, unit, titles, onChoose) {
  const words = [step.code && `Cures ${codeWords(titles, step.code)}.`, `${sentence(amountsOf(step, unit))}.`];
  return element('div', {class: 'error step'}, element('button', {click: onChoose},
    element('b', {}, ...prose(sentence(step.info))), element('span', {class: 'muted'}, words.filter(Boolean).join(' '))));
}
