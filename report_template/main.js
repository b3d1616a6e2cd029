/* global byId, showOverview, showFiles, showAcceptance, showChanges, showRepairTotals, preparePrinting, Address, Unit, FeatureList,
  Plan, Detail */
'use strict';

const NO_MARKS = {rules: []};

/** A row of the report's data. */
class Feature {
  constructor(report, [position, id, type, file, box, codes, innerIds, details, marks = NO_MARKS]) {
    Object.assign(this, {position, id, box, codes, innerIds, details, marks, key: id.toLowerCase(), type: report.types[type]});
    this.errors = details ? details.errors : [];
    this.repair = details && details.repair;
    this.rules = marks.rules;
    this.change = marks.change;
    this.plan = box ? box[4] || 0 : null;
    this.unit = box ? report.units[this.plan] : report.unit;
    // Why it was not validated in this run, if it was not.
    this.absence = this.change === 'removed' ? 'removed' : marks.lacks_lod && 'not validated';
    this.file = typeof file === 'string' ? file : report.files ? report.files[file].file : '';
  }
}

/**
 * Shows what the address says, and nothing else decides what is shown. Its state has the list's filters, the `plan`, a
 * feature by `id` and, in case that is not unique, by position `n`, and the `error`, `step` or `side` of that feature.
 */
class Explorer {
  constructor(report, features) {
    this.features = features;
    const byPosition = new Map(features.map((feature) => [feature.position, feature]));
    this.address = new Address((state) => this.follow(state));
    this.plan = new Plan(report.plans, features, {
      onChoose: (feature) => this.open(feature), onPlan: (plan) => this.go({...this.address.state(), plan})});
    this.list = new FeatureList(report, features, {
      linkTo: (feature) => this.address.linkTo(this.stateFor(feature)),
      onFilter: (filters, passing) => this.filter(filters, passing),
      onChoose: (feature) => this.open(feature),
      onStep: (feature) => this.go(this.stateFor(feature), true),
    });
    this.detail = new Detail(report, {
      featureAt: (position) => byPosition.get(position),
      linkTo: (feature, choice) => this.address.linkTo(this.stateFor(feature, choice)),
      onChoice: (feature, choice) => this.go(this.stateFor(feature, choice)),
    });
    const toList = () => {
      byId('list').focus({preventScroll: true});
      byId('listing').scrollIntoView({block: 'nearest'});
    };
    byId('skip').addEventListener('click', toList);
    byId('to-list').addEventListener('click', toList);
    byId('detail').addEventListener('keydown', ({key}) => key === 'Escape' && toList());
    for (const [id, steps] of [['previous', -1], ['next', 1]]) {
      byId(id).addEventListener('click', () => this.go(this.stateFor(this.list.beside(steps))));
    }
    this.follow(this.address.state());
  }

  stateFor(feature, choice = {}) {
    return {...this.list.filters, id: feature.id, n: feature.position, ...choice};
  }

  go(state, passing = false) {
    this.address.set(state, passing);
    this.show(this.address.state());
  }

  follow(state) {
    const before = this.detail.feature;
    this.show(state);
    if (state.id !== undefined && this.detail.feature !== before) byId('detail').scrollIntoView({block: 'nearest'});
  }

  open(feature) {
    this.go(this.stateFor(feature));
    byId('feature-id').focus({preventScroll: true});
    const isBelow = byId('detail').offsetTop > byId('finder').offsetTop;
    byId('detail').scrollIntoView({block: isBelow ? 'start' : 'nearest'});
  }

  /** A feature that the user has chosen stays chosen as long as it is listed. */
  filter(filters, passing) {
    const {id, n, error, step, side} = this.address.state();
    this.list.filter(filters);
    this.go({...this.list.filters, ...this.list.shown.includes(this.detail.feature) && {id, n, error, step, side}}, passing);
  }

  /** Lists all the features with one value of one filter. */
  showAll(filter, value) {
    this.list.filter({code: '', [filter]: String(value)});
    this.go(this.list.filters);
    byId('list').focus({preventScroll: true});
    byId('explore').scrollIntoView({block: 'nearest'});
  }

  show(state) {
    const {list, plan, detail} = this;
    list.filter(state);
    const named = this.features.filter((feature) => feature.id === state.id);
    const feature = named.find(({position}) => String(position) === state.n) || named[0] || list.shown[0] || this.features[0];
    list.choose(feature);
    plan.show(list.shown, Boolean(state.rule || state.change), feature, state.plan);
    const number = (text) => (text === undefined ? -1 : Number(text));
    const isPlain = [state.error, state.step, state.side].every((choice) => choice === undefined);
    detail.show(feature, isPlain ? list.soughtError(feature) : number(state.error), number(state.step), state.side);
    for (const [id, steps] of [['previous', -1], ['next', 1]]) byId(id).disabled = list.beside(steps) === feature;
  }
}

function start() {
  const report = JSON.parse(byId('report-data').textContent);
  report.units = report.plans.map((plan) => new Unit(plan));
  report.unit = new Unit(...report.plans);
  report.codeOf = (number) => report.codes.find(({code}) => code === number);
  const features = report.rows.map((row) => new Feature(report, row));
  const showAllBy = (filter) => (value) => explorer && explorer.showAll(filter, value);
  showOverview(report, showAllBy('code'));
  showFiles(report, showAllBy('file'));
  showAcceptance(report, features, showAllBy('rule'));
  showChanges(report, showAllBy('change'));
  showRepairTotals(report, showAllBy('code'));
  byId('explore').hidden = byId('skip').hidden = !features.length;
  const explorer = features.length > 0 && new Explorer(report, features);
  preparePrinting(report, explorer && explorer.list);
}

start();
