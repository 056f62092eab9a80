'use strict';

const data = JSON.parse(document.getElementById('data').textContent);
const hasDates = data.seconds_per_unit > 0;

/** Children that are text stay text: nothing on this page is ever parsed as markup. */
function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter((child) => child !== undefined));
  return made;
}

/** Fills a part of the page, and shows the section that it stands in. */
function show(id, ...children) {
  const part = document.getElementById(id);
  part.replaceChildren(...children);
  (part.closest('section') ?? part).hidden = false;
}

const numberFormat = new Intl.NumberFormat('en', {maximumFractionDigits: 2});
const numberText = (number) => numberFormat.format(number);

const countText = (count, noun) => `${numberText(count)} ${noun}${count === 1 ? '' : 's'}`;

function durationText(units) {
  if (!hasDates || units === 0) return numberText(units);
  const seconds = units * data.seconds_per_unit;
  const parts =
      [[seconds / 86400, 'd'], [(seconds % 86400) / 3600, 'h'], [(seconds % 3600) / 60, 'min'], [seconds % 60, 's']];
  return parts.filter(([count]) => count >= 1).map(([count, name]) => `${Math.floor(count)} ${name}`).join(' ');
}

/** What the plant's clocks show, as seconds since they showed 1970. */
function wallSeconds(time) {
  const [since, seconds] = data.wall_clock.findLast(([from]) => from <= time) ?? data.wall_clock[0];
  return seconds + (time - since) * data.seconds_per_unit;
}

function timeOfWall(wall) {
  const [since, seconds] = data.wall_clock.findLast(([, from]) => from <= wall) ?? data.wall_clock[0];
  return since + (wall - seconds) / data.seconds_per_unit;
}

/** A field such as `end`, by its twin `end_at` where it has one. */
function momentText(object, field) {
  if (object?.[field] === undefined) return '';
  const date = object[`${field}_at`];
  return date ? date.slice(0, data.seconds_per_unit === 1 ? 19 : 16).replace('T', ' ') : numberText(object[field]);
}

const wallText = (time) =>
    (hasDates ? new Date(wallSeconds(time) * 1000).toISOString().slice(0, 16).replace('T', ' ') : numberText(time));

/** 1, 2 or 5 times a power of ten, and at least `least`. */
function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return [1, 2, 5, 10].map((factor) => factor * power).find((step) => step >= least);
}

const sum = (items, valueOf) => items.reduce((total, item) => total + valueOf(item), 0);
const greatest = (items, valueOf) => items.reduce((most, item) => Math.max(most, valueOf(item)), -Infinity);
const compareText = new Intl.Collator('en', {numeric: true}).compare;

/** Rounded, but never to 0% or 100% unless it is that. */
function percentText(part, whole) {
  const percent = Math.round((100 * part) / whole);
  return `${part > 0 && part < whole ? Math.min(99, Math.max(1, percent)) : percent}%`;
}

/** The first index of a list at which `reached` holds; it must hold from there on. */
function firstIndex(count, reached) {
  let low = 0;
  for (let high = count; low < high;) {
    const middle = (low + high) >> 1;
    if (reached(middle))
      high = middle;
    else
      low = middle + 1;
  }
  return low;
}
