/* exported byId, element, prose, count, counted, titleOf, tableRow */
'use strict';

function byId(id) {
  return document.getElementById(id);
}

/** The only way that the page makes elements. Strings become text nodes, so no id can become markup. */
function element(tag, attributes, ...children) {
  const node = document.createElement(tag);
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

/** A sentence as nodes, in which the names of options are not broken across lines. */
function prose(text) {
  return text.split(/(--[a-z]\w+)/).map((part, i) => (i % 2 ? element('code', {class: 'option'}, part) : part));
}

function count(number) {
  return number.toLocaleString('en');
}

function counted(number, noun) {
  return `${count(number)} ${noun}${number === 1 ? '' : 's'}`;
}

/** The short plain name of an entry in the report's list of codes. */
function titleOf(code) {
  return `${code.code} ${code.title}`;
}
