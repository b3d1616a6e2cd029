/* exported byId, element, count, counted, sentence, titleOf, tableRow, followedHere */
'use strict';

function byId(id) {
  return document.getElementById(id);
}

/** The only way that the page makes elements. Strings become text nodes, so no id can become markup. */
function element(tag, attributes, ...children) {
  const isDrawn = ['svg', 'path', 'circle', 'text'].includes(tag);
  const node = isDrawn ? document.createElementNS('http://www.w3.org/2000/svg', tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') node.addEventListener(name, value);
    else node.setAttribute(name, value);
  }
  node.append(...children.filter(Boolean));
  return node;
}

function tableRow(cell, values) {
  return element('tr', {}, ...values.map((value) => element(cell, {}, String(value))));
}

function count(number) {
  return number.toLocaleString('en');
}

function counted(number, noun) {
  return `${count(number)} ${noun}${number === 1 ? '' : 's'}`;
}

function sentence(clause) {
  return clause[0].toUpperCase() + clause.slice(1);
}

/** The short plain name of an entry in the report's list of codes. */
function titleOf(code) {
  return `${code.code} ${code.title}`;
}

/** For the click of a link that the page follows itself, unless the user wants it in another tab. */
function followedHere(follow) {
  return (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    follow();
  };
}
