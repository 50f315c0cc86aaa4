// How people, scopes and times appear wherever they are mentioned. Their names must have been learnt.
import { h } from '../core/dom.js';
import { DAY, date, dateTime, fromNow } from '../core/format.js';
import { link } from '../core/links.js';
import { scopeName, scopeOf, subjectName, subjectOf } from '../core/names.js';
import { avatar, badge } from './parts.js';

/** @param {string} id */
export function personMention(id) {
  const name = subjectName(id);
  return h(
    'a',
    { class: 'person', href: link('person', { id }) },
    avatar(name),
    h('span', 'lines', h('bdi', '', name), name !== id && h('small', '', id)),
    subjectOf(id)?.active === false && badge('bad', 'Deactivated'),
  );
}

/** @param {string | null} id */
export function scopeMention(id) {
  return id !== null && scopeOf(id)
    ? h('a', { href: link('organisation', { scope: id }), title: id }, h('bdi', '', scopeName(id)))
    : h('bdi', '', scopeName(id));
}

/** @param {string | null} instant */
export function expiry(instant) {
  if (!instant) return h('span', 'muted', 'Never');
  const left = Date.parse(instant) - Date.now();
  const time = h(
    'time',
    { datetime: instant, title: dateTime(instant) },
    left > 0 && left < 30 * DAY ? fromNow(instant) : date(instant),
  );
  if (left <= 0) return badge('bad', 'Expired ', time);
  return left < 30 * DAY ? badge('warn', time) : time;
}
