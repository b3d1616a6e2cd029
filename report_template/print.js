/* global byId, element, prose, count, counted, titleOf, placeWords */
/* exported preparePrinting */
'use strict';

// A browser lays out every page at once, and would stall on more.
const MOST_PRINTED_FEATURES = 10000;
const MOST_PRINTED_OF_A_CODE = 5;

function printedErrors({id, codes, errors, details, unit}, codeOf) {
  return codes.flatMap((code, i) => {
    const some = errors.filter((error) => error.code === code).slice(0, MOST_PRINTED_OF_A_CODE);
    const rest = details.counts[i] - some.length;
    const lineOf = (error) => [placeWords(error, id), unit.info(error)].filter(Boolean).join(': ');
    return [element('b', {}, `${titleOf(codeOf(code))} (${counted(details.counts[i], 'error')})`),
      ...some.map((error) => element('p', {}, lineOf(error))),
      rest > 0 && element('p', {}, `${count(rest)} more in the CSV and JSON reports`)];
  });
}

/** The list as it is filtered, with the errors of each feature, and then what their codes mean. */
function printedList({codeOf}, list) {
  const features = list.shown.slice(0, MOST_PRINTED_FEATURES);
  const body = element('tbody', {});
  for (const feature of features) {
    const facts = [feature.type, feature.file].filter(Boolean).join(' · ');
    body.append(element('tr', {}, element('td', {}, element('b', {}, feature.id), element('p', {class: 'muted'}, facts)),
      element('td', {}, ...feature.codes.length ? printedErrors(feature, codeOf) : [feature.absence || 'valid'])));
  }
  const codes = [...new Set(features.flatMap((feature) => feature.codes))].sort().map(codeOf);
  const isCut = features.length < list.shown.length;
  return [
    element('h2', {}, [byId('matches').textContent, ...list.description()].join(' · ')),
    isCut && element('p', {}, `Only the first ${count(features.length)} are printed. Filter the list, or use the CSV report.`),
    element('table', {}, element('thead', {}, element('tr', {}, element('th', {}, 'Feature'), element('th', {}, 'Errors'))), body),
    codes.length > 0 && element('h2', {}, 'What the codes mean'),
    ...codes.map((code) =>
      element('p', {class: 'meaning'}, element('b', {}, `${titleOf(code)}. `), `${code.meaning} `, ...prose(code.cure))),
  ].filter(Boolean);
}

/** Turns the page into a document while it is printed. `list` is false if there are no features. */
function preparePrinting(report, list) {
  const unfolded = [];
  byId('print').addEventListener('click', () => window.print());
  window.addEventListener('beforeprint', () => {
    unfolded.push(...document.querySelectorAll('main > :not(#explore) details:not([open])'));
    for (const details of unfolded) details.open = true;
    if (list) byId('printed').replaceChildren(...printedList(report, list));
  });
  window.addEventListener('afterprint', () => {
    for (const details of unfolded.splice(0)) details.open = false;
    byId('printed').replaceChildren();
  });
}
