// How people, groups, scopes and times appear wherever they are mentioned. Their names must have been learnt.
import { h } from '../core/dom.js';
import { DAY, date, dateTime, fromNow } from '../core/format.js';
import { groupOf, holdersName } from '../core/holders.js';
import { link } from '../core/links.js';
import { GROUP, lineage, scopeName, scopeOf, subjectName, subjectOf } from '../core/names.js';
import { mayAt } from '../core/session.js';
import { icon } from './icons.js';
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

/** @param {string} id */
const groupPage = (id) => (scopeOf(id) || mayAt('ambit.grants:view', lineage(id)) ? link('groups', { id }) : null);

/** @param {string} id */
export const groupLink = (id) =>
  h(groupPage(id) ? 'a' : 'span', { href: groupPage(id), title: id }, h('bdi', '', scopeName(id)));

/**
 * @param {string | null} href
 * @param {string} name
 * @param {string | false} detail
 */
const many = (href, name, detail) =>
  h(
    href ? 'a' : 'span',
    { class: 'person', href },
    h('span', 'avatar many', icon('group')),
    h('span', 'lines', h('bdi', '', name), detail && h('small', '', detail)),
  );

/** @param {string} id */
export const groupMention = (id) => many(groupPage(id), scopeName(id), scopeName(id) === id ? GROUP : `${GROUP} ${id}`);

/** @param {import('../core/holders.js').Holders} holders */
export function holdersMention(holders) {
  const group = groupOf(holders);
  return group ? groupMention(group) : many(null, holdersName(holders), false);
}

/** @param {import('../core/holders.js').Receiver} receiver */
export const receiverMention = ({ subject, holders }) =>
  holders ? holdersMention(holders) : personMention(subject ?? '');

/**
 * The way by which someone has a grant to holders, in order.
 * @param {string[]} via
 * @param {string} [person] where it starts
 */
export function viaMention(via, person) {
  const steps = via.map((id) => (scopeOf(id)?.type === GROUP ? groupLink(id) : scopeMention(id)));
  return h(
    'ol',
    { class: 'via', 'aria-label': 'Path through groups' },
    [
      ...(person ? [h('bdi', '', person)] : []),
      ...(steps.length ? steps : ['everyone, or holders of a global role']),
    ].map((step, i) => h('li', '', i > 0 && icon('chevron'), h('span', 'step', step))),
  );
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
