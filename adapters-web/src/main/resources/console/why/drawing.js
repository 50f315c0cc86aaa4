// Draws a decision on the tree: where the resource lies, and the grants and rules that bear on it.
import { h } from '../core/dom.js';
import { dateTime } from '../core/format.js';
import { ancestors, lineage } from '../core/names.js';
import { icon } from '../ui/icons.js';
import { scopeMention, viaMention } from '../ui/mentions.js';

/** @typedef {{role: string, scope: string | null, expires_at: string | null, declared_by: string, reach: string, own: boolean, when: string, via?: string[]}} Allowance */
/** @typedef {{name: string, effect: string, reason: string, when: string, certain: boolean}} Rule */
/**
 * @typedef {object} Explanation
 * @property {boolean} decision
 * @property {string} reason
 * @property {Allowance[]} grants
 * @property {Rule[]} rules
 * @property {{grant: Allowance, obstacle: string}[]} missed
 * @property {string[]} unknown
 * @property {string[]} warnings
 */
/** @typedef {import('../core/dom.js').Content} Content */

/** @type {Record<string, string>} */
const REACHES = { scope: 'in this scope only', subtree: 'in this scope and below', global: 'everywhere' };

/** @type {Record<string, string>} */
const OBSTACLES = {
  elsewhere: 'The resource does not lie within its reach.',
  hidden: 'A nearer grant hides it.',
  not_owner: 'The resource is not their own.',
  condition: 'Its condition does not hold.',
  narrowed: 'The grant is narrowed to other resources.',
};

/**
 * The names of the scopes must have been learnt.
 * @param {Explanation} why
 * @param {string} person
 * @param {string} resource
 * @param {string[]} places
 */
export function drawing(why, person, resource, places) {
  const way = (/** @type {Allowance} */ { via }) => via && viaMention(via, person);
  const located = (/** @type {string | null} */ scope, /** @type {Node} */ mark) => ({ scope, mark });
  const marks = [
    ...why.rules.map((rule) => located(null, ruleMark(rule))),
    ...why.grants.map((grant) =>
      located(
        grant.scope,
        mark('good', 'check', [h('span', 'name', grant.role), ' allows it'], terms(grant), way(grant)),
      ),
    ),
    ...why.missed.map(({ grant, obstacle }) =>
      located(
        grant.scope,
        mark(
          'warn',
          'cross',
          [h('span', 'name', grant.role), ' does not apply'],
          [`${OBSTACLES[obstacle] ?? obstacle} `, ...terms(grant)],
          way(grant),
        ),
      ),
    ),
    ...(places.length ? places : [null]).map((place) =>
      located(
        place,
        mark(
          'info',
          'file',
          h('span', 'name', resource),
          place ? 'The resource lies here.' : 'It has no scope that this page can show.',
        ),
      ),
    ),
  ];
  /** @type {Map<string, string | null>} */
  const parents = new Map();
  for (const { scope } of marks) {
    if (scope !== null) [...ancestors(scope), scope].forEach((id, i, way) => parents.set(id, way[i - 1] ?? null));
  }
  const lit = litScopes(why, places);

  /** @type {(id: string | null) => HTMLElement} */
  const node = (id) => {
    const below = [...parents].filter(([, parent]) => parent === id);
    return h(
      'li',
      lit.has(id) ? 'lit' : '',
      h(
        'div',
        'place',
        h('span', 'label', scopeMention(id)),
        marks.filter(({ scope }) => scope === id).map((entry) => entry.mark),
      ),
      below.length > 0 &&
        h(
          'ul',
          '',
          below.map(([child]) => node(child)),
        ),
    );
  };
  return h('ul', 'drawing', node(null));
}

/**
 * The scopes from a grant that allows down to the resource.
 * @param {Explanation} why
 * @param {string[]} places
 * @returns {Set<string | null>}
 */
function litScopes(why, places) {
  const ways = places.map((place) => [...lineage(place), null]);
  const grants = why.decision ? why.grants : [];
  return new Set(
    grants.flatMap(({ scope }) => [scope, ...ways.flatMap((way) => way.slice(0, way.indexOf(scope) + 1))]),
  );
}

/** @param {Allowance} grant */
const terms = ({ role, scope, declared_by, reach, own, when, expires_at }) => [
  `It holds ${REACHES[scope === null ? 'global' : reach]}`,
  own && ', on their own records',
  when && ', when ',
  when && h('code', '', when),
  declared_by !== role && `, through ${declared_by}`,
  expires_at && `, until ${dateTime(expires_at)}`,
  '.',
];

/** @param {Rule} rule */
function ruleMark({ name, effect, when, certain }) {
  const denies = effect === 'deny';
  return mark(
    denies ? 'bad' : 'good',
    denies ? 'lock' : 'check',
    ['The rule ', h('span', 'name', name), denies ? ' denies it' : ' allows it'],
    [
      when ? 'It applies to everyone when ' : 'It applies to everyone',
      when && h('code', '', when),
      certain ? '.' : '. That cannot be told here, which counts as a deny.',
    ],
  );
}

/**
 * @param {import('../ui/parts.js').Tone} tone
 * @param {import('../ui/icons.js').IconName} picture
 * @param {Content} title
 * @param {Content} detail
 * @param {Content} [more]
 */
const mark = (tone, picture, title, detail, more) =>
  h('div', `mark ${tone}`, icon(picture), h('div', 'lines', h('span', '', title), h('small', '', detail), more));
