// Groups: those that the visitor may see.
import { pagesOf, path } from '../core/api.js';
import { h } from '../core/dom.js';
import { link, note } from '../core/links.js';
import { GROUP, learnNames, rememberScopeNames, scopeOf } from '../core/names.js';
import { may, session } from '../core/session.js';
import { searchBox } from '../ui/fields.js';
import { groupMention, scopeMention } from '../ui/mentions.js';
import { button, card, pageHeader } from '../ui/parts.js';
import { sourceBadge } from '../ui/source.js';
import { empty } from '../ui/states.js';
import { pagedTable } from '../ui/table.js';
import { createDialog } from './dialogs.js';

/** @param {URLSearchParams} params */
export function groupsPage(params) {
  let q = params.get('q') ?? '';
  const listsScopes = may('ambit.scopes:view');
  const list = pagedTable({
    columns: [
      { title: 'Group', cell: (group) => groupMention(group.id) },
      listsScopes && { title: 'Kept under', cell: ({ parent }) => parent && scopeOf(parent) && scopeMention(parent) },
      listsScopes && { title: 'Source', cell: (group) => sourceBadge(group.source), kind: 'tight' },
    ],
    page: (cursor) => (listsScopes ? pagesOf('/v1/scopes', { type: GROUP, q })(cursor) : ownGroups(q, cursor)),
    prepare: (groups) => learnNames({ scopes: groups.map((group) => group.id) }),
    empty: () =>
      q
        ? empty('search', 'No group matches', 'Try a part of its name or its id.')
        : empty('group', 'No groups yet', 'A role that is given to a group counts for each of its members.'),
  });
  const box = searchBox('Search groups', q, (text) => {
    q = text;
    note(link('groups', { q }), 'replaceState');
    list.reload();
  });
  return h(
    'div',
    'stack',
    pageHeader(
      'Groups',
      'Give a role once, to many people.',
      may('ambit.scopes:edit') && button('New group', createDialog, { kind: 'primary', icon: 'plus' }),
    ),
    card({ title: listsScopes ? 'All groups' : 'Groups where you have a role', actions: box }, list),
  );
}

/**
 * All that a visitor who may not list scopes can find. That list has no search of its own.
 * @param {string} q
 * @param {string | null} cursor
 */
async function ownGroups(q, cursor) {
  const query = { type: GROUP, effective: true, limit: q ? 1000 : 50 };
  const { items, next } = await pagesOf(path`/v1/subjects/${session.id}/scopes`, query)(cursor);
  rememberScopeNames(items);
  return { items: items.filter(({ id, name }) => `${id} ${name}`.toLowerCase().includes(q.toLowerCase())), next };
}
