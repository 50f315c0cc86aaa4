// Allows, denies and changes over time, as stacked bars. A bar leads to its own period.
import { h } from '../core/dom.js';
import { DAY, dateTime, dayOfYear, minute, number } from '../core/format.js';
import { link } from '../core/links.js';

/** @typedef {{at: string, allowed: number, denied: number, changes: number}} Step */

const MINUTE = 60_000;
const MOST_BARS = 64;
const STEPS = [1, 5, 15, 30, 60, 180, 360, 720, 1440, 10_080].map((minutes) => minutes * MINUTE);
const SERIES = /** @type {const} */ ([
  ['allowed', 'Allowed'],
  ['denied', 'Denied'],
  ['changes', 'Changes'],
]);

/**
 * A round step for the period, and the round local time at or before its start.
 * @param {number} from
 * @param {number} to
 */
export function stepsOver(from, to) {
  const least = (to - from) / MOST_BARS;
  const step = STEPS.find((length) => length >= least) ?? Math.ceil(least / DAY) * DAY;
  const local = from - new Date(from).getTimezoneOffset() * MINUTE;
  return { step, start: from - (local % Math.min(step, DAY)) };
}

/**
 * @param {Step[]} steps
 * @param {number} length of a step, in milliseconds
 * @param {URLSearchParams} params
 */
export function chart(steps, length, params) {
  const total = (/** @type {Step} */ step) => step.allowed + step.denied + step.changes;
  const top = roundUp(Math.max(...steps.map(total)));
  const tick = length * steps.length > 2 * DAY ? dayOfYear : minute;

  /** @param {Step} step */
  function bar(step) {
    if (!total(step)) return h('span', 'bar');
    const words = `${dateTime(step.at)}: ${SERIES.map(([key]) => `${number(step[key])} ${key}`).join(', ')}`;
    const to = new Date(Date.parse(step.at) + length).toISOString();
    const parts = SERIES.filter(([key]) => step[key]).map(([key]) => {
      const part = h('i', key);
      part.style.height = `${(100 * step[key]) / top}%`;
      return part;
    });
    return h(
      'a',
      {
        class: 'bar',
        title: words,
        'aria-label': words,
        href: link('audit', { ...Object.fromEntries(params), period: null, from: step.at, to }),
      },
      parts,
    );
  }

  const ticks = [...new Set([0, 1, 2, 3, 4].map((quarter) => Math.round((quarter * (steps.length - 1)) / 4)))];
  return h(
    'div',
    'stack',
    h(
      'div',
      'totals',
      SERIES.map(([key, label]) =>
        h(
          'div',
          'lines',
          h('small', '', h('i', key), label),
          h('strong', '', number(steps.reduce((sum, step) => sum + step[key], 0))),
        ),
      ),
    ),
    h(
      'div',
      'chart',
      h(
        'div',
        { class: 'scale', 'aria-hidden': true },
        [top, top / 2, 0].map((value) => h('small', '', number(value))),
      ),
      h('div', 'bars', steps.map(bar)),
      h(
        'div',
        { class: 'ticks', 'aria-hidden': true },
        ticks.map((i) => h('small', '', tick(steps[i].at))),
      ),
    ),
  );
}

/**
 * A round number that halves evenly.
 * @param {number} value
 */
function roundUp(value) {
  const unit = 10 ** Math.floor(Math.log10(Math.max(value, 2)));
  return unit * ([2, 4, 6, 8].find((times) => times * unit >= value) ?? 10);
}
