// The role-by-permission matrix, and the rules that hold beside it.
import { get } from '../core/api.js';
import { fill, h } from '../core/dom.js';
import { count } from '../core/format.js';
import { go, link, note } from '../core/links.js';
import { learnNames, scopeName } from '../core/names.js';
import { openDialog } from '../ui/dialog.js';
import { searchBox } from '../ui/fields.js';
import { badge, card, facts, notice } from '../ui/parts.js';
import { scopePicker } from '../ui/pickers.js';
import { empty } from '../ui/states.js';
import { table } from '../ui/table.js';

/** @typedef {{declared_by: string, reach: string, own: boolean, when: string}} Way */
/** @typedef {{name: string, description: string, at: string[], custom: boolean, scope: string | null, permissions: Record<string, Way[]>}} Role */
/** @typedef {{name: string, effect: string, permissions: string[], when: string, reason: string}} Rule */
/**
 * @typedef {object} Matrix
 * @property {string} name
 * @property {number} version
 * @property {import('../why/question.js').Catalog} catalog
 * @property {Role[]} roles
 * @property {Rule[]} rules
 * @property {number} omitted_roles
 */

/** @type {Record<string, {label: string, meaning: string}>} */
const REACHES = {
  scope: { label: 'Scope', meaning: 'where it is granted' },
  subtree: { label: 'Subtree', meaning: 'there and below' },
  global: { label: 'Global', meaning: 'everywhere' },
};

/** @param {URLSearchParams} params */
export async function matrixView(params) {
  const scope = params.get('scope');
  /** @type {Matrix} */
  const matrix = await get('/v1/policy/matrix', { scope });
  await learnNames({ scopes: matrix.roles.map((role) => role.scope) });
  const holder = h(
    'div',
    { class: 'matrix', tabindex: 0, role: 'region', 'aria-label': 'Roles by permission' },
    grid(matrix, params.get('q') ?? ''),
  );
  const search = searchBox('Filter permissions', params.get('q') ?? '', (q) => {
    note(link('roles', { q, scope }), 'replaceState');
    fill(holder, grid(matrix, q));
  });
  const where = scopePicker({
    value: scope,
    placeholder: 'Usable at any scope',
    'aria-label': 'Only custom roles usable at this scope',
  });
  where.addEventListener('change', () => go(link('roles', { scope: where.box.value })));
  const about = `${count(matrix.roles.length, 'role')} under the policy “${matrix.name}”, version ${matrix.version}.`;
  return h(
    'div',
    'stack',
    matrix.omitted_roles > 0 &&
      notice(
        'info',
        `${count(matrix.omitted_roles, 'more custom role')} did not fit. Choose a scope to see those usable there.`,
      ),
    card(
      {
        title: 'Roles by permission',
        about,
        actions: [(scope || matrix.roles.some((role) => role.scope)) && where, search],
      },
      legend(),
      holder,
    ),
    matrix.rules.length > 0 &&
      card({ title: 'Rules', about: 'They apply to everyone, and a deny wins over every role.' }, rules(matrix.rules)),
  );
}

const legend = () =>
  h(
    'div',
    'legend',
    Object.entries(REACHES).map(([reach, { label, meaning }]) =>
      h('span', '', h('span', `way ${reach}`, label), meaning),
    ),
    h('span', '', h('strong', '', 'own'), 'their own records'),
    h('span', '', h('strong', '', 'if'), 'on a condition'),
  );

/**
 * @param {Matrix} matrix
 * @param {string} q
 */
function grid({ catalog, roles, rules }, q) {
  const types = catalog.types
    .map(({ name, actions }) => ({
      name,
      actions: actions.filter((action) => `${name}:${action}`.toLowerCase().includes(q.toLowerCase())),
    }))
    .filter((type) => type.actions.length);
  if (!types.length) return empty('search', 'No permission matches');
  /** @type {(type: string, action: string) => Node[]} */
  const cells = (type, action) => {
    const permission = `${type}:${action}`;
    const ruled = rules.filter((rule) => rule.permissions.includes(permission));
    const marks = ruled.map((rule) =>
      h('span', { title: rule.name }, ' ', badge(rule.effect === 'deny' ? 'bad' : 'good', 'rule')),
    );
    return [h('th', { scope: 'row' }, action, marks), ...roles.map((role) => h('td', '', cell(role, permission)))];
  };
  return h(
    'table',
    '',
    h(
      'thead',
      '',
      h('tr', '', h('th', { scope: 'col' }, 'Resource type'), h('th', { scope: 'col' }, 'Action'), roles.map(heading)),
    ),
    types.map(({ name, actions }) =>
      h(
        'tbody',
        '',
        actions.map((action, i) =>
          h(
            'tr',
            '',
            i === 0 && h('th', { scope: 'rowgroup', rowspan: actions.length }, breakable(name)),
            cells(name, action),
          ),
        ),
      ),
    ),
  );
}

/** @param {string} name */
const breakable = (name) => name.split(/(?<=[._])/).flatMap((part) => [part, h('wbr')]);

/** @param {Role} role */
const heading = (role) =>
  h(
    'th',
    { scope: 'col', class: 'role', title: role.description },
    h('span', 'name', breakable(role.name)),
    h('small', '', role.custom ? `custom · ${scopeName(role.scope)}` : role.at.join(', ') || 'anywhere'),
  );

/**
 * @param {Role} role
 * @param {string} permission
 */
function cell(role, permission) {
  const ways = role.permissions[permission];
  if (!ways) return h('span', { class: 'none', role: 'img', 'aria-label': 'Not allowed' });
  // A role that is only ever granted globally holds everywhere, whatever reach it states.
  const reachOf = (/** @type {Way} */ way) => (role.at.join() === 'global' ? 'global' : way.reach);
  const explain = (/** @type {Way} */ way) =>
    openDialog(
      permission,
      facts([
        ['Role', role.name],
        ['Through', way.declared_by !== role.name && way.declared_by],
        ['Holds', REACHES[reachOf(way)].meaning],
        ['On', way.own ? 'their own records' : 'any record'],
        ['When', way.when && h('code', '', way.when)],
      ]),
    );
  return ways.map((way) =>
    h(
      'button',
      { type: 'button', class: `way ${reachOf(way)}`, onclick: () => explain(way) },
      [REACHES[reachOf(way)].label, way.own && 'own', way.when && 'if'].filter(Boolean).join(' · '),
    ),
  );
}

/** @param {Rule[]} list */
const rules = (list) =>
  table(
    [
      { title: 'Rule', cell: (rule) => h('span', 'lines', h('span', 'name', rule.name), h('small', '', rule.reason)) },
      { title: 'Effect', cell: (rule) => badge(rule.effect === 'deny' ? 'bad' : 'good', rule.effect), kind: 'tight' },
      { title: 'Permissions', cell: (rule) => rule.permissions.join(', ') },
      { title: 'When', cell: (rule) => (rule.when ? h('code', '', rule.when) : 'Always') },
    ],
    list,
  );
