/* global element, counted, HOST */
/* exported prose, advice, Unit, listed, errorsInFeatures, colourOf, legendOf */
'use strict';

/** A sentence as nodes, in which the names of options are not broken across lines. */
function prose(text) {
  return text.split(/(--[a-z]\w+)/).map((part, i) => (i % 2 ? element('code', {class: 'option'}, part) : part));
}

/** A hint or a cure. The web application puts its form's words for the options, and offers to run again with them. */
function advice(text) {
  if (!HOST) return prose(text);
  const {words, offers} = HOST.adviceIn(text);
  return [...prose(words), ...offers.map(({label, run}) => element('button', {class: 'offer', click: run}, label))];
}

/** "a, b and c". */
function listed(words) {
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} and ${words[words.length - 1]}` : words.join('');
}

function errorsInFeatures(errors, features) {
  return `${counted(errors, 'error')} in ${counted(features, 'feature')}`;
}

/** Of the theme, for what is drawn on a canvas. */
function colourOf(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

/** Each entry is the look of a swatch and what it means. Those that do not apply are false. */
function legendOf(entries) {
  return entries.filter(Boolean).map(([look, text]) => element('li', {}, look && element('i', {class: `swatch ${look}`}), text));
}

/** The unit of lengths: that of a coordinate system, or else the file's own, whatever that is. */
class Unit {
  /** Of all the `plans`, if they agree. */
  constructor(...plans) {
    const names = new Set(plans.map(({unit}) => unit));
    this.name = names.size === 1 ? [...names][0] : '';
    this.symbol = {'metre': 'm', 'foot': 'ft', 'US survey foot': 'US ft'}[this.name] || this.name;
  }

  static amount(number) {
    return number.toLocaleString('en', number < 1000 ? {maximumSignificantDigits: 3} : {maximumFractionDigits: 0});
  }

  /** A number is rounded, and text is taken as it is. */
  length(value) {
    const text = typeof value === 'string' ? value : Unit.amount(value);
    return `${text} ${this.symbol || (text === '1' ? 'unit' : 'units')}`;
  }

  area(value) {
    return this.symbol ? `${this.length(value)}²` : this.length(value).replace(' ', ' square ');
  }

  /** A value of the kind that an error measures. */
  measure({code}, value) {
    return code === 204 || code === 631 ? `${Unit.amount(value)}°` : this.length(value);
  }

  /** '' if it measures nothing. Overlaps are measured only to a thousandth of a unit. */
  measured(error) {
    if (error.measured === undefined) return '';
    const isOverlap = [501, 601, 614, 701].includes(error.code);
    return isOverlap && error.measured < 0.001 ? `under ${this.length(0.002)}` : this.measure(error, error.measured);
  }

  /** An error's `info`. Its numbers have no unit, since programs read them, and report folders keep only the words. */
  info({code, info}) {
    if (code >= 900) return info;
    const lengths = /\b\d[\d.e+-]*(?= (around|long|wide|deep|above the terrain|below the terrain)\b)/g;
    // The page shows the place and the LoD in fields of their own, and as many digits as people need.
    return info.replace(/(^|; )(at \([^)]*\)|lod=[^;]*)$/, '')
      .replace(/(plane|normals): (\d[\d.e+-]*)/, (_, of, text) => {
        const short = String(Number(Number(text).toPrecision(4)));
        return `${of}: ${code === 203 ? this.length(short) : short}`;
      })
      .replace(lengths, (text) => this.length(text))
      .replace(/\d[\d.e+-]*(?= in area\b)/, (text) => this.area(text))
      .replace(/(\(tolerance |\(limit |the tolerance of )(\d[\d.e+-]*)/, (_, words, text) =>
        words + (code === 204 || code === 631 ? `${text} degrees` : this.length(text)));
  }
}
