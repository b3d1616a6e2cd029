/* global byId, showOverview, showAcceptance, showChanges, showRepairTotals, FeatureList, Plan, Detail */
'use strict';

const NO_MARKS = {rules: []};

/** A row of the report's data. Its link names it by id, and by position too in case the id is not unique. */
class Feature {
  constructor(report, [position, id, type, file, box, codes, details, marks = NO_MARKS]) {
    Object.assign(this, {position, id, box, codes, details, marks, key: id.toLowerCase(), type: report.types[type]});
    this.repair = details && details.repair;
    this.rules = marks.rules;
    this.change = marks.change;
    // Why it was not validated in this run, if it was not.
    this.absence = this.change === 'removed' ? 'removed' : marks.lacks_lod && 'not validated';
    this.file = typeof file === 'string' ? file : report.files ? report.files[file].file : '';
  }

  /** `choice` may name an `error` or a `step` by its number. */
  link(choice = {}) {
    return `#${new URLSearchParams({id: this.id, n: this.position, ...choice})}`;
  }
}

function start() {
  const report = JSON.parse(byId('report-data').textContent);
  const features = report.rows.map((row) => new Feature(report, row));
  const byPosition = new Map(features.map((feature) => [feature.position, feature]));
  const go = (feature, choice) => {
    location.hash = feature.link(choice);
  };
  /** Opens a feature at the error that the list is filtered by. */
  const preferredError = ({details}) =>
    (details ? details.errors.findIndex((error) => String(error.code) === byId('code-filter').value) : 0);

  const plan = new Plan(features, report.in_degrees, (feature) => go(feature));
  const list = new FeatureList(report, features, {onFilter: (...marked) => plan.mark(...marked), onChoose: (feature) => go(feature)});
  const show = (feature, error, step = null) => {
    list.choose(feature);
    plan.choose(feature);
    detail.show(feature, error === null ? preferredError(feature) : Number(error), step === null ? -1 : Number(step));
  };
  const detail = new Detail(report, (position) => byPosition.get(position), (choice) => go(detail.feature, choice));
  const showAllBy = (filter) => (value) => {
    list.showOnly(filter, value);
    if (!list.shown.length) return;
    go(list.shown[0], {error: preferredError(list.shown[0])});
    if (filter !== 'code-filter') byId('explore').scrollIntoView();
  };
  showOverview(report, showAllBy('code-filter'));
  showAcceptance(report, features, showAllBy('rule-filter'));
  showChanges(report, showAllBy('change-filter'));
  showRepairTotals(report, showAllBy('code-filter'));

  const follow = () => {
    const link = new URLSearchParams(location.hash.slice(1));
    const named = features.filter((feature) => feature.id === link.get('id'));
    const feature = named.find(({position}) => String(position) === link.get('n')) || named[0];
    if (!feature) return false;
    const isNew = feature !== detail.feature;
    show(feature, link.get('error'), link.get('step'));
    if (isNew && document.activeElement !== byId('list')) byId('detail').scrollIntoView({block: 'nearest'});
    return true;
  };
  byId('explore').hidden = !features.length;
  list.filter();
  window.addEventListener('hashchange', follow);
  if (!follow() && features.length) show(list.shown[0] || features[0], null);
}

start();
