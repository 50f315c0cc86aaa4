// A permission map in words: what can be done to which type, and where.
import { h } from '../core/dom.js';
import { link } from '../core/links.js';
import { learnNames } from '../core/names.js';
import { lists } from '../core/session.js';
import { scopeMention } from '../ui/mentions.js';
import { empty } from '../ui/states.js';
import { table } from '../ui/table.js';

/** @typedef {{type: string, scope: string | null, own: boolean, below: boolean, actions: {name: string, certain: boolean}[]}} Line */

/** @param {import('../core/session.js').PermissionMap} map */
export async function permissionTable(map) {
  const lines = linesOf(map);
  if (!lines.length) return empty('lock', 'No permissions');
  await learnNames({ scopes: lines.map((line) => line.scope) });
  /** @param {Line} line */
  const actions = ({ type, scope, own, actions }) =>
    h(
      'span',
      'chips',
      actions.map(({ name, certain }) =>
        h(
          'a',
          {
            class: `badge ${certain ? 'good' : 'warn'}`,
            href: link('why', { subject: map.id, type, action: name, at: scope, own }),
          },
          certain ? name : `${name}, on some`,
        ),
      ),
    );
  return table(
    [
      { title: 'Resource type', cell: (line) => h('span', 'name', line.type) },
      { title: 'Actions', cell: actions },
      {
        title: 'Where',
        cell: (line) => [
          scopeMention(line.scope),
          line.below && ' and below',
          line.own && h('span', 'muted', ', own records only'),
        ],
      },
    ],
    lines,
  );
}

/** @param {import('../core/session.js').PermissionMap} map */
function linesOf(map) {
  /** @type {Map<string, Line>} */
  const lines = new Map();
  for (const listing of [map.permissions, map.conditional]) {
    for (const [key, actions] of Object.entries(listing)) {
      const [type, scope = '*', own] = key.split('/');
      for (const name of actions) {
        const below = lists(map.subtree, key, name);
        const line = lines.get(`${below} ${key}`) ?? {
          type,
          scope: scope === '*' ? null : scope,
          own: Boolean(own),
          below,
          actions: [],
        };
        line.actions.push({ name, certain: listing === map.permissions });
        lines.set(`${below} ${key}`, line);
      }
    }
  }
  return [...lines.values()].sort((a, b) => a.type.localeCompare(b.type));
}
