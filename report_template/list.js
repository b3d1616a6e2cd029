/* global byId, element, count, counted, titleOf, followedHere, Search, OUTCOME_WORDS, RULE_WORDS, CHANGE_WORDS */
/* exported FeatureList */
'use strict';

/** The names of the filters in the address, and the ids of their controls. */
const FILTERS = {q: 'search', code: 'code-filter', type: 'type-filter', file: 'file-filter', rule: 'rule-filter', change: 'change-filter'};

function fillFilters(report) {
  const codes = report.codes.filter((code) => code.features).map((code) => [code.code, titleOf(code)]);
  const states = [['invalid', 'All invalid'], ['', 'Valid and invalid'], ['valid', 'All valid']];
  const outcomes = Object.entries(OUTCOME_WORDS).filter(([outcome]) => report.repair_overview && report.repair_overview[outcome]);
  const {acceptance, changes, files, types} = report;
  const against = ({rule}) => [rule, `Against: ${RULE_WORDS[rule].toLowerCase()}`];
  const choices = {
    code: [...states.slice(codes.length ? 0 : 1), ...outcomes, ...codes],
    type: [['', 'All types'], ...types.map((type) => [type, type])],
    file: files && [['', 'All files'], ...files.map(({file}) => [file, file])],
    rule: acceptance && [['', 'Whatever the rules'], ...acceptance.rules.map(against)],
    change: changes && [['', 'Changed or not'], ...Object.entries(CHANGE_WORDS)],
  };
  for (const [name, options] of Object.entries(choices)) {
    byId(FILTERS[name]).hidden = !options;
    for (const [value, text] of options || [['', '']]) byId(FILTERS[name]).append(element('option', {value}, text));
  }
}

function initialValueOf({options}) {
  return options ? options[0].value : '';
}

/** The searchable list. Only the rows in sight exist as elements, so its length costs nothing. */
class FeatureList {
  /** `onFilter` gets the filters and whether they are being typed, `onStep` a feature that an arrow key has reached. */
  constructor(report, features, {linkTo, onFilter, onChoose, onStep}) {
    Object.assign(this, {features, linkTo, onChoose, onStep, rowHeight: 46, filters: null, shown: [], chosen: null, box: byId('list')});
    fillFilters(report);
    for (const [name, id] of Object.entries(FILTERS)) {
      byId(id).addEventListener(name === 'q' ? 'input' : 'change', () => {
        const filters = {...this.filters, [name]: byId(id).value};
        // A fixed feature, or one that lacks a LoD, is not among the invalid.
        const seeksMarked = ['rule', 'change'].includes(name) && filters[name];
        if (seeksMarked && byId('code-filter').value.endsWith('valid')) filters.code = '';
        onFilter(filters, name === 'q' && Boolean(this.filters.q));
      });
    }
    this.box.addEventListener('scroll', () => this.draw());
    this.box.addEventListener('keydown', (event) => this.step(event));
  }

  /** Sets the controls to what `state` says. `filters` then has those that are not as they start. */
  filter(state) {
    const filters = {};
    for (const [name, id] of Object.entries(FILTERS)) {
      const control = byId(id);
      const isKnown = control.options ? [...control.options].some(({value}) => value === state[name]) : name in state;
      const value = isKnown ? state[name] : initialValueOf(control);
      if (control.value !== value) control.value = value;
      if (value !== initialValueOf(control)) filters[name] = value;
    }
    if (JSON.stringify(filters) === JSON.stringify(this.filters)) return;
    this.filters = filters;
    this.select();
    byId('rows').style.height = `${this.shown.length * this.rowHeight}px`;
    this.box.scrollTop = 0;
  }

  select() {
    const [text, state, type, file, rule, change] = Object.values(FILTERS).map((id) => byId(id).value);
    const search = this.search = new Search(text);
    const tests = {
      '': ({absence}) => !absence || search.text || rule || change,
      'valid': ({codes, absence}) => !codes.length && !absence,
      'invalid': ({codes}) => codes.length > 0,
    };
    const hasState = tests[state] || (({codes, repair}) => codes.includes(Number(state)) || (repair && repair.outcome === state));
    const found = this.features.filter((feature) => search.finds(feature));
    this.shown = found.filter((feature) =>
      hasState(feature) && (!type || feature.type === type) && (!file || feature.file === file) &&
      (!rule || feature.rules.includes(rule)) && (!change || feature.change === change));
    const hidden = search.text ? found.length - this.shown.length : 0;
    // Someone who looks for an id wants the feature, whatever the filters are.
    const isOutside = hidden > 0 && !this.shown.length;
    if (isOutside) this.shown = found;
    byId('matches').textContent = counted(this.shown.length, 'feature') +
      (isOutside ? ', outside the filters' : hidden ? `; the filters hide ${count(hidden)} more` : '');
  }

  /** What the list is filtered by, in words. */
  description() {
    const controls = Object.values(FILTERS).map(byId).filter(({value}) => value);
    return controls.map((control) => (control.options ? control.selectedOptions[0].text : `Search: ${control.value}`));
  }

  /** The number of the error that the search and the filter ask for, or -1. */
  soughtError({key, errors}) {
    const hasCode = ({code}) => String(code) === this.filters.code;
    const isNamed = (error) => !key.includes(this.search.text) && this.search.names(error);
    const numbers = [(error) => hasCode(error) && isNamed(error), isNamed, hasCode].map((test) => errors.findIndex(test));
    return [...numbers.filter((number) => number >= 0), -1][0];
  }

  choose(feature) {
    this.chosen = feature;
    const top = this.shown.indexOf(feature) * this.rowHeight;
    if (top >= 0) this.box.scrollTop = Math.max(Math.min(this.box.scrollTop, top), top + this.rowHeight - this.box.clientHeight);
    this.draw();
  }

  /** The feature so many rows below the chosen one, as far as the list goes. */
  beside(steps) {
    return this.shown[Math.max(0, Math.min(this.shown.length - 1, this.shown.indexOf(this.chosen) + steps))] || this.chosen;
  }

  step(event) {
    const steps = {ArrowDown: 1, ArrowUp: -1, PageDown: 7, PageUp: -7, End: Infinity, Home: -Infinity, Enter: 0};
    if (!(event.key in steps) || !this.shown.length) return;
    event.preventDefault();
    (event.key === 'Enter' ? this.onChoose : this.onStep)(this.beside(steps[event.key]));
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
      'id': `row-${feature.position}`, 'class': 'row', 'role': 'option', 'tabindex': -1, 'href': this.linkTo(feature), 'title': feature.id,
      'aria-selected': feature === this.chosen, 'aria-posinset': index + 1, 'aria-setsize': this.shown.length,
      'style': `top: ${index * this.rowHeight}px`, 'click': followedHere(() => this.onChoose(feature)),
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
