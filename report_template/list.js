/* global byId, element, count, counted, titleOf, OUTCOME_WORDS, RULE_WORDS, CHANGE_WORDS */
/* exported FeatureList */
'use strict';

const FILTERS = ['code-filter', 'type-filter', 'file-filter', 'rule-filter', 'change-filter'];

/** The searchable list. Only the rows in sight exist as elements, so its length costs nothing. */
class FeatureList {
  /** `onFilter` gets the features that match and whether valid ones are sought too, `onChoose` one chosen by keyboard. */
  constructor(report, features, {onFilter, onChoose}) {
    Object.assign(this, {features, onFilter, onChoose, rowHeight: 46, shown: [], chosen: null, box: byId('list')});
    const fill = (id, options) => {
      for (const [value, text] of options) byId(id).append(element('option', {value}, text));
      byId(id).addEventListener('change', () => {
        // A fixed feature, or one that lacks a LoD, is not among the invalid.
        const seeksMarked = ['rule-filter', 'change-filter'].includes(id) && byId(id).value;
        if (seeksMarked && byId('code-filter').value.endsWith('valid')) byId('code-filter').value = '';
        this.filter();
      });
    };
    const codes = report.codes.filter((code) => code.features).map((code) => [code.code, titleOf(code)]);
    const states = [['invalid', 'All invalid'], ['', 'Valid and invalid'], ['valid', 'All valid']];
    const outcomes = Object.entries(OUTCOME_WORDS).filter(([outcome]) => report.repair_overview && report.repair_overview[outcome]);
    fill('code-filter', [...states.slice(codes.length ? 0 : 1), ...outcomes, ...codes]);
    fill('type-filter', [['', 'All types'], ...report.types.map((type) => [type, type])]);
    fill('file-filter', [['', 'All files'], ...(report.files || []).map((file) => [file.file, file.file])]);
    byId('file-filter').hidden = !report.files;
    const rules = report.acceptance ? report.acceptance.rules : [];
    fill('rule-filter', [['', 'Whatever the rules'], ...rules.map(({rule}) => [rule, `Against: ${RULE_WORDS[rule].toLowerCase()}`])]);
    byId('rule-filter').hidden = !report.acceptance;
    fill('change-filter', [['', 'Changed or not'], ...Object.entries(CHANGE_WORDS)]);
    byId('change-filter').hidden = !report.changes;
    byId('search').addEventListener('input', () => this.filter());
    this.box.addEventListener('scroll', () => this.draw());
    this.box.addEventListener('keydown', (event) => this.step(event));
  }

  showOnly(filter, value) {
    for (const id of ['search', ...FILTERS]) byId(id).value = id === filter ? value : '';
    this.filter();
  }

  filter() {
    const [state, type, file, rule, change] = FILTERS.map((id) => byId(id).value);
    const text = byId('search').value.trim().toLowerCase();
    const tests = {
      '': ({absence}) => !absence || text || rule || change,
      'valid': ({codes, absence}) => !codes.length && !absence,
      'invalid': ({codes}) => codes.length > 0,
    };
    const hasState = tests[state] || (({codes, repair}) => codes.includes(Number(state)) || (repair && repair.outcome === state));
    const named = this.features.filter((feature) => feature.key.includes(text));
    this.shown = named.filter((feature) =>
      hasState(feature) && (!type || feature.type === type) && (!file || feature.file === file) &&
      (!rule || feature.rules.includes(rule)) && (!change || feature.change === change));
    const hidden = text ? named.length - this.shown.length : 0;
    byId('matches').textContent = counted(this.shown.length, 'feature') + (hidden ? `; the filters hide ${count(hidden)} more` : '');
    byId('rows').style.height = `${this.shown.length * this.rowHeight}px`;
    this.box.scrollTop = 0;
    this.draw();
    this.onFilter(this.shown, Boolean(rule || change));
  }

  choose(feature) {
    this.chosen = feature;
    const top = this.shown.indexOf(feature) * this.rowHeight;
    if (top >= 0) this.box.scrollTop = Math.max(Math.min(this.box.scrollTop, top), top + this.rowHeight - this.box.clientHeight);
    this.draw();
  }

  step(event) {
    const steps = {ArrowDown: 1, ArrowUp: -1, PageDown: 7, PageUp: -7, End: Infinity, Home: -Infinity};
    if (!(event.key in steps) || !this.shown.length) return;
    event.preventDefault();
    const index = this.shown.indexOf(this.chosen) + steps[event.key];
    this.onChoose(this.shown[Math.max(0, Math.min(this.shown.length - 1, index))]);
  }

  draw() {
    const first = Math.max(0, Math.floor(this.box.scrollTop / this.rowHeight) - 2);
    const visible = this.shown.slice(first, first + Math.ceil(this.box.clientHeight / this.rowHeight) + 4);
    byId('rows').replaceChildren(...visible.map((feature, i) => this.row(feature, first + i)));
    if (visible.includes(this.chosen)) this.box.setAttribute('aria-activedescendant', `row-${this.chosen.position}`);
    else this.box.removeAttribute('aria-activedescendant');
  }

  row(feature, index) {
    const invalid = feature.codes.length > 0;
    const attributes = {
      'id': `row-${feature.position}`, 'class': 'row', 'role': 'option', 'tabindex': -1, 'href': feature.link(), 'title': feature.id,
      'aria-selected': feature === this.chosen, 'aria-posinset': index + 1, 'aria-setsize': this.shown.length,
      'style': `top: ${index * this.rowHeight}px`,
    };
    const facts = [feature.type, feature.absence || (invalid ? feature.codes.join(', ') : 'valid'),
      feature.repair && OUTCOME_WORDS[feature.repair.outcome],
      feature.change && !feature.absence && CHANGE_WORDS[feature.change].toLowerCase()];
    const [look, sign] = feature.absence ? ['muted', '–'] : invalid ? ['fault', '✕'] : ['good', '✓'];
    return element('a', attributes,
      element('b', {'class': look, 'aria-hidden': true}, sign),
      element('span', {}, feature.id),
      element('span', {class: 'muted'}, facts.filter(Boolean).join(' · ')));
  }
}
