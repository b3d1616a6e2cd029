/* global byId, element, prose, count, counted, titleOf, tableRow */
/* exported showOverview, addSection */
'use strict';

const MOST_LISTED = 50;

function showShares(report) {
  const sum = (key) => report.features_overview.reduce((total, share) => total + share[key], 0);
  const [total, valid] = [sum('total'), sum('valid')];
  // Rounded down, so that 100% means all.
  byId('share').textContent = total ? `${Math.floor(1000 * valid / total) / 10}% valid` : 'No features';
  byId('meter').style.width = `${total ? 100 * valid / total : 0}%`;
  byId('share-words').textContent = `${count(valid)} of ${counted(total, 'feature')} valid, ${count(total - valid)} not.` +
    (report.undecided_features ? ` For ${count(report.undecided_features)} of those the validator reached no verdict.` : '');
  const lods = (report.lods_overview || []).map((share) => ({...share, type: share.lod ? `LoD ${share.lod}` : 'none'}));
  const groups = {'Features': report.features_overview, 'Primitives': report.primitives_overview, 'Primitives by LoD': lods};
  for (const [name, shares] of Object.entries(groups)) {
    if (!shares.length) continue;
    byId('types').append(tableRow('th', [name, 'Total', 'Invalid']),
      ...shares.map((share) => tableRow('td', [share.type, count(share.total), count(share.total - share.valid)])));
  }
}

function showChart(report, onCode) {
  const codes = report.codes.filter((code) => code.features).sort((a, b) => b.features - a.features);
  for (const code of codes) {
    const label = element('span', {}, titleOf(code), element('small', {}, counted(code.features, 'feature')));
    const bar = element('i', {style: `width: ${100 * code.features / codes[0].features}%`});
    const title = `${code.meaning} ${counted(code.errors, 'error')} in all.`;
    byId('chart').append(element('button', {class: 'bar', title, click: () => onCode(code.code)}, label, bar));
  }
  byId('chart').append(element('p', {class: 'muted'},
    codes.length ? 'Choose a bar to list its features.' : report.validity ? 'Nothing.' : ''));
}

function listOf(texts) {
  const rest = texts.length > MOST_LISTED ? [`and ${count(texts.length - MOST_LISTED)} more`] : [];
  return element('ul', {}, ...[...texts.slice(0, MOST_LISTED), ...rest].map((text) => element('li', {}, ...prose(text))));
}

function addSection(parent, title, texts) {
  if (texts.length) parent.append(element('h3', {}, title), listOf(texts));
}

function leftOutOfPage(report) {
  const left = report.left_out;
  return [
    left.valid_rows && `${counted(left.valid_rows, 'valid feature')} are not in the list or on the plan.`,
    left.invalid_rows && `${counted(left.invalid_rows, 'invalid feature')} are not either; the CSV and JSON reports have all.`,
    left.marked_rows && `${counted(left.marked_rows, 'feature')} that a rule or the comparison concerns are not listed.`,
    left.drawings && `${counted(left.drawings, 'invalid feature')} have no 3D view: the page holds at most ` +
      `${left.geometry_limit >> 20} MB of geometry.`,
    report.no_geometry && 'All geometry was left out on request, so there are no 3D views.',
  ].filter(Boolean);
}

function showRemarks(report) {
  const remarks = byId('remarks');
  const skipped = Object.entries(report.not_validated).map(([what, number]) => `${count(number)} × ${what}`);
  addSection(remarks, 'Not validated', skipped.length ? skipped : ['No geometry was left out.']);
  addSection(remarks, 'Hints', report.hints);
  addSection(remarks, 'Notes', report.notes);
  addSection(remarks, 'Not on this page', leftOutOfPage(report));
  const {accept, ...others} = report.parameters;
  const parameters = Object.entries({...others, ...accept}).map(([name, value]) => tableRow('td', [name, String(value) || 'none']));
  remarks.append(element('details', {}, element('summary', {}, 'Parameters'), element('table', {}, ...parameters)));
}

function showFileFaults(report) {
  const codes = new Map(report.codes.map((code) => [code.code, code]));
  addSection(byId('file-errors'), 'Faults of whole files', report.dataset_errors.map((error) =>
    `${error.file ? `${error.file}: ` : ''}${titleOf(codes.get(error.code))}: ${error.info}`));
  const faulty = (report.files || []).filter((file) => !file.validity).map((file) =>
    `${file.file}: ${count(file.total_features - file.valid_features)} of ${count(file.total_features)} invalid ` +
    `(${file.all_errors.join(', ')})`);
  if (!faulty.length) return;
  const summary = element('summary', {}, `${count(faulty.length)} of ${counted(report.files.length, 'file')} with faults`);
  byId('file-errors').append(element('details', {}, summary, listOf(faulty)));
}

/** Fills the top of the page. `onCode` is called when a bar of the chart is chosen. */
function showOverview(report, onCode) {
  document.title = `val3dity: ${report.input_file}`;
  byId('title').textContent = report.input_file;
  byId('subtitle').textContent = `${report.input_file_type} · ${report.time} · val3dity ${report.val3dity_version}`;
  byId('verdict').textContent = report.validity ? '✓ Valid' : '✕ Invalid';
  byId('verdict').classList.toggle('invalid', !report.validity);
  showShares(report);
  showChart(report, onCode);
  showFileFaults(report);
  showRemarks(report);
}
