// The tree, or the scopes that a search finds, beside the scope that is chosen.
import { get } from '../core/api.js';
import { fill, h } from '../core/dom.js';
import { link, note } from '../core/links.js';
import { ancestors, learnNames, scopeName } from '../core/names.js';
import { mayAt } from '../core/session.js';
import { checkbox, searchBox } from '../ui/fields.js';
import { button } from '../ui/parts.js';
import { empty, region } from '../ui/states.js';
import { createDialog } from './dialogs.js';
import { scopeDetail } from './scope.js';
import { scopeTree } from './tree.js';

const MOST_FOUND = 50;

/**
 * @param {URLSearchParams} params
 * @param {AbortSignal} leaving
 */
export function scopesView(params, leaving) {
  let chosen = params.get('scope');
  let search = params.get('q') ?? '';
  let groups = params.has('groups');
  let shown = new AbortController();
  const detail = h('div', 'stack');
  const address = () => link('organisation', { scope: chosen, q: search, groups });

  /** @param {string} id */
  function show(id) {
    shown.abort();
    shown = new AbortController();
    const signal = AbortSignal.any([leaving, shown.signal]);
    chosen = id;
    fill(
      detail,
      region(() => scopeDetail(id, signal)),
    );
  }

  /** @param {string} id */
  function choose(id) {
    show(id);
    note(address());
  }

  const finder = region(async () => {
    if (search) return matches(search, choose);
    // Someone who may see nothing but groups would be left with no tree at all.
    const tree = (await scopeTree(chosen, groups, choose)) ?? (await scopeTree(chosen, true, choose));
    if (!chosen && tree) show(tree.chosen);
    if (tree) return tree.element;
    return [
      empty('tree', 'No scopes yet', 'Create one, or import a file of them.'),
      mayAt('ambit.scopes:edit', []) && button('New scope', () => createDialog(null), { icon: 'plus' }),
    ];
  });
  if (chosen) show(chosen);

  const box = searchBox('Search scopes', search, (text) => {
    search = text;
    note(address(), 'replaceState');
    finder.reload();
  });
  const withGroups = checkbox('Show groups', {
    checked: groups,
    onchange() {
      groups = withGroups.box.checked;
      note(address(), 'replaceState');
      finder.reload();
    },
  });
  return h(
    'div',
    'split',
    h('section', { class: 'card finder', 'aria-label': 'Scopes' }, box, finder, withGroups),
    detail,
  );
}

/**
 * @param {string} q
 * @param {(id: string) => void} choose
 */
async function matches(q, choose) {
  const found = await get('/v1/scopes', { q, limit: MOST_FOUND });
  /** @type {string[]} */
  const ids = found.items.map((/** @type {{id: string}} */ scope) => scope.id);
  if (!ids.length) return empty('search', 'No scope matches', 'Try a part of its name or its id.');
  await learnNames({ scopes: ids });
  const match = (/** @type {string} */ id) =>
    h(
      'button',
      { type: 'button', class: 'lines', onclick: () => choose(id) },
      h('bdi', '', scopeName(id)),
      h('small', '', [id, ...ancestors(id).slice(-1).map(scopeName)].join(' · in ')),
    );
  return h(
    'div',
    'matches',
    ids.map(match),
    found.next && h('small', '', `These are the first ${MOST_FOUND}. Type more to narrow them.`),
  );
}
