/* global byId, element, prose, count, counted, tableRow */
/* exported CHANGE_WORDS, RULE_WORDS, showAcceptance, showChanges, standingOf */
'use strict';

const CHANGE_WORDS = {fixed: 'Fixed', broken: 'Broken', still_invalid: 'Still invalid', added: 'Added', removed: 'Removed'};

const CHANGE_MEANINGS = {
  fixed: 'invalid before, valid now', broken: 'valid before, invalid now', still_invalid: 'invalid before and now',
  added: 'not in the old run', removed: 'only in the old run',
};

const RULE_WORDS = {
  min_valid_percent: 'Share of valid features', forbid: 'Forbidden errors', require_lod: 'Required levels of detail',
  max_removed: 'Removed features', all_checked: 'Everything checked',
};

const MOST_INPUTS_UNFOLDED = 12;

function ruleRow(rule, features, onRule) {
  const against = features.filter(({rules}) => rules.includes(rule.rule)).length;
  return element('div', {class: `rule ${rule.met ? 'met' : 'unmet'}`, id: `rule-${rule.rule}`},
    element('b', {class: rule.met ? 'good' : 'fault'}, rule.met ? '✓ Met' : '✕ Not met'),
    element('div', {},
      element('p', {}, element('b', {}, RULE_WORDS[rule.rule]), ' ', element('code', {class: 'muted'}, rule.rule)),
      element('p', {}, `${rule.info}.`),
      ...rule.reasons.map((reason) => element('p', {}, ...prose(reason)))),
    against > 0 && element('button', {click: () => onRule(rule.rule)}, `List ${counted(against, 'feature')}`));
}

/** One parameter to a line, so that it is easy to read and can still be saved as a --config file. */
function contractText(parameters) {
  const lines = Object.entries(parameters).map(([name, value]) => `  ${JSON.stringify(name)}: ${JSON.stringify(value)}`);
  return `{\n${lines.join(',\n')}\n}`;
}

function inputsTable(inputs) {
  const table = element('table', {id: 'inputs'}, tableRow('th', ['File', 'Bytes', 'SHA-256']));
  for (const {file, size, sha256} of inputs) table.append(tableRow('td', [file, sha256 ? count(size) : '', sha256 || 'not read']));
  return table;
}

/** Puts the decision at the top of the page. `onRule` is called to list the features that count against a rule. */
function showAcceptance({acceptance, parameters, repair_overview: repair}, features, onRule) {
  if (!acceptance) return;
  const {accepted, rules, inputs} = acceptance;
  byId('verdict').textContent = accepted ? '✓ ACCEPTED' : '✕ REJECTED';
  byId('verdict').classList.toggle('invalid', !accepted);
  const unmet = rules.filter((rule) => !rule.met).length;
  const judged = repair ? 'The delivery, as it was before the repair,' : 'The delivery';
  const listed = element('details', {},
    element('summary', {}, `The ${counted(inputs.length, 'input')} that it judged`), inputsTable(inputs));
  listed.open = inputs.length <= MOST_INPUTS_UNFOLDED;
  byId('acceptance').append(
    element('h2', {}, `${judged} ${accepted ? 'meets the contract' : `fails ${unmet} of ${counted(rules.length, 'rule')}`}`),
    ...rules.map((rule) => ruleRow(rule, features, onRule)),
    element('details', {}, element('summary', {}, 'The contract, with every parameter'),
      element('pre', {id: 'contract'}, contractText(parameters))),
    listed);
  byId('acceptance').hidden = false;
}

/** `onChange` is called to list the features of one kind of change. */
function showChanges({changes}, onChange) {
  if (!changes) return;
  const button = (change) => Object.assign(
    element('button', {id: `change-${change}`, click: () => onChange(change)},
      element('b', {}, count(changes[change])), ` ${CHANGE_WORDS[change].toLowerCase()}`,
      element('span', {class: 'muted'}, `features ${CHANGE_MEANINGS[change]}`)),
    {disabled: !changes[change]});
  byId('changes').append(
    element('h2', {}, `Since ${changes.old}`),
    element('div', {}, ...Object.keys(CHANGE_WORDS).map(button)),
    element('p', {class: 'muted'},
      `${counted(changes.still_valid, 'feature')} valid in both runs; ${count(changes.not_compared)} not compared.`));
  byId('changes').hidden = false;
}

function whyNotAllChecked({codes, marks}) {
  if (marks.lacks_lod) return 'It has nothing of the level of detail that is validated.';
  if (codes.includes(999)) return 'The validator reached no verdict on it.';
  const skipped = Object.entries(marks.not_validated).map(([what, number]) => `${count(number)} × ${what}`).join('; ');
  return [!marks.primitives && 'It has no geometry that was validated.', skipped && `Not validated: ${skipped}.`].filter(Boolean).join(' ');
}

function whyForbidden({codes}, {limit}) {
  const found = codes.filter((code) => limit.includes(code) || limit.includes(`${Math.floor(code / 100)}xx`));
  return found.length ? `It has ${found.join(', ')}.` : 'It could not be checked for all of them.';
}

/** Sentences on what has become of a feature, and on why it counts against rules. */
function standingOf(feature, {acceptance}) {
  const reasons = {
    min_valid_percent: () => 'It is invalid.',
    forbid: whyForbidden,
    require_lod: ({marks}, {limit}) => `It, or one of its parts, lacks LoD ${limit.filter((lod) => !marks.lods.includes(lod)).join(', ')}.`,
    max_removed: () => 'It is gone.',
    all_checked: whyNotAllChecked,
  };
  const rules = acceptance ? acceptance.rules.filter(({rule}) => feature.rules.includes(rule)) : [];
  return [
    ...(feature.change ? [`${CHANGE_WORDS[feature.change]}: ${CHANGE_MEANINGS[feature.change]}.`] : []),
    ...rules.map((rule) => `${RULE_WORDS[rule.rule]} (${rule.met ? 'met all the same' : 'not met'}): ${reasons[rule.rule](feature, rule)}`),
  ];
}
