/* global element, advice, count, counted, sentence, titleOf, followedHere */
/* exported ErrorCards, placeWords, stepFacts, expand */
'use strict';

const MOST_CARDS_UNFOLDED = 20;

function definitions(pairs) {
  const given = pairs.filter(([, value]) => value !== undefined && value !== '');
  return element('dl', {}, ...given.flatMap(([name, value]) => [element('dt', {}, name), element('dd', {}, String(value))]));
}

/** The steps of a place, each with its name. */
function stepsOf(place) {
  const step = (name) => place[`${name}_id`] || place[name];
  return [['Object', place.object], ['Geometry', step('geometry')], ['Solid', step('solid')], ['Shell', step('shell')],
    ['Polygon', step('face')]];
}

/** Where an error is, in short. It names the object unless that is the one that is `known`. */
function placeWords({place, other}, known) {
  if (other && place.object === known && other.object !== known && place.solid === undefined) return `with ${other.object}`;
  const wordsOf = (path) => {
    const [object, ...within] = stepsOf(path).filter(([, value]) => value !== undefined);
    const last = within.length > 1 || path.object === known ? within.pop() : null;
    return [object && path.object !== known && path.object, last && `${last[0].toLowerCase()} ${last[1]}`].filter(Boolean).join(', ');
  };
  return [place, other].filter(Boolean).map(wordsOf).filter(Boolean).join(' and ');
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

function stepFacts(step) {
  return element('div', {},
    definitions([['Step', step.name], ['Coordinates', coordinatesOf(step)]]), step.place && definitions(stepsOf(step.place)));
}

/** The chosen card has `content`. */
function expand(card, content) {
  const isChosen = Boolean(content);
  card.classList.toggle('chosen', isChosen);
  card.firstChild.setAttribute('aria-expanded', isChosen);
  if (card.children.length > 1) card.lastChild.remove();
  if (isChosen) card.append(content);
}

function meaningOf(code) {
  return [element('p', {}, code.meaning), element('h3', {}, 'Usual cure'), element('p', {}, ...advice(code.cure))];
}

/** The errors of one feature, grouped by code and within that by part or room. */
class ErrorCards {
  /** `links` is that of Detail. */
  constructor({codeOf}, feature, links) {
    Object.assign(this, {codeOf, feature, links});
    this.cards = feature.errors.map((error, number) => this.card(error, number));
    this.groups = feature.codes.map((code, i) => this.group(codeOf(code), feature.details.counts[i]));
  }

  card(error, number) {
    const place = placeWords(error, error.place && error.place.object);
    const button = element('button', {click: () => this.links.onChoice(this.feature, {error: number})},
      element('b', {}, place ? sentence(place) : 'As a whole'), element('span', {class: 'muted'}, this.feature.unit.info(error)));
    return element('div', {class: 'error'}, button);
  }

  /** A code that has errors which the page had no room for is explained all the same. */
  group(code, total) {
    const {id, errors} = this.feature;
    const byPart = new Map();
    errors.forEach(({code: own, place = {object: id}}, number) => {
      if (own === code.code) byPart.set(place.object, [...byPart.get(place.object) || [], this.cards[number]]);
    });
    const parts = [...byPart].flatMap(([part, cards]) =>
      [(part !== id || byPart.size > 1) && element('h3', {class: 'part'}, `In ${part}: ${counted(cards.length, 'error')}`), ...cards]);
    const rest = total - [...byPart.values()].flat().length;
    const group = element('details', {class: 'group'},
      element('summary', {}, `${titleOf(code)} `, element('span', {class: 'muted'}, counted(total, 'error'))),
      ...parts, !parts.length && element('div', {}, ...meaningOf(code)),
      rest > 0 && element('p', {class: 'muted'},
        `The CSV and JSON reports have the places of ${parts.length ? `${count(rest)} more` : 'these'}.`));
    group.open = errors.length <= MOST_CARDS_UNFOLDED;
    return group;
  }

  /** Returns the card of the error, which may be none. */
  choose(error) {
    const {errors} = this.feature;
    this.cards.forEach((card, number) => expand(card, errors[number] === error && this.explanation(error)));
    const card = this.cards[errors.indexOf(error)];
    if (card) card.parentNode.open = true;
    return card;
  }

  /** To the same overlap, as the other feature has it. */
  linkToOther({code, place, other, other_feature: position}) {
    const feature = this.links.featureAt(position);
    if (!feature) return null;
    const isOurs = (error) => error.code === code && error.other_feature === this.feature.position;
    const isSame = (error) => isOurs(error) && error.place.primitive === other.primitive && error.other.primitive === place.primitive;
    const choice = {error: [isSame, isOurs].map((test) => feature.errors.findIndex(test)).find((number) => number >= 0)};
    const click = followedHere(() => this.links.onChoice(feature, choice));
    return element('p', {}, element('a', {href: this.links.linkTo(feature, choice), click}, 'Go to the other feature'));
  }

  explanation(error) {
    const code = this.codeOf(error.code);
    const coordinates = coordinatesOf(error);
    const shown = element('code', {}, coordinates);
    const {unit} = this.feature;
    const tolerance = error.tolerance === undefined ? '' : unit.measure(error, error.tolerance);
    return element('div', {}, ...meaningOf(code),
      element('h3', {}, 'Details'),
      definitions([['Name', code.name], ['Measured', unit.measured(error)], ['Tolerance', tolerance], ['LoD', error.lod]]),
      ...[error.place, error.other].filter(Boolean).map((place) => definitions(stepsOf(place))),
      this.linkToOther(error),
      ...coordinates ? [element('h3', {}, 'Coordinates'), element('p', {}, shown), copyButton(coordinates, shown)] : []);
  }
}
