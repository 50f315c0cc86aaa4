// The people in a group: those who were added to it or, on request, all who are in it by any path.
import { get, pagesOf, path } from '../core/api.js';
import { fill, h } from '../core/dom.js';
import { count } from '../core/format.js';
import { MEMBER } from '../core/holders.js';
import { link, note } from '../core/links.js';
import { learnNames, rememberSubjects } from '../core/names.js';
import { grantTable } from '../grants/table.js';
import { checkbox } from '../ui/fields.js';
import { personMention } from '../ui/mentions.js';
import { card } from '../ui/parts.js';
import { empty, region } from '../ui/states.js';
import { pagedTable } from '../ui/table.js';
import { holderScopes, ways } from './ways.js';

/**
 * @param {string} id
 * @param {{effective: boolean}} view outlives the card
 * @param {{add: import('../core/dom.js').Leaf, changed: () => unknown}} editing
 */
export function membersCard(id, view, { add, changed }) {
  const members = path`/v1/scopes/${id}/members`;
  const total = h('span', { role: 'status' });
  const nobody = () => empty('people', view.effective ? 'Nobody is in this group' : 'Nobody was added to this group');

  async function direct() {
    const found = await get(members, { role: MEMBER, limit: 1 });
    if (!view.effective) fill(total, `${count(found.count, 'person', 'people')} added directly.`);
    return grantTable({
      query: { scope: id, role: MEMBER, to: 'subjects', live: true },
      without: ['role', 'scope'],
      empty: nobody,
      changed,
    });
  }

  const effective = () =>
    pagedTable({
      columns: [
        { title: 'Person', cell: (member) => personMention(member.id) },
        { title: 'Member', cell: (member) => ways(member.grants) },
      ],
      async page(cursor) {
        const found = /** @type {any} */ (await pagesOf(members, { role: MEMBER, effective: true })(cursor));
        rememberSubjects(found.items);
        if (view.effective)
          fill(total, `${count(found.count, 'person', 'people')}, directly or through the groups that you may see.`);
        return found;
      },
      prepare: (found) => learnNames({ scopes: holderScopes(found) }),
      empty: nobody,
    });

  const list = region(async () => {
    const rows = view.effective ? effective() : await direct();
    await rows.ready;
    return rows;
  });
  const nested = checkbox('Include nested groups', {
    name: 'effective',
    checked: view.effective,
    onchange() {
      view.effective = nested.box.checked;
      note(link('groups', { id, effective: view.effective }), 'replaceState');
      list.reload();
    },
  });
  return Object.assign(card({ title: 'Members', about: total, actions: [nested, add] }, list), { ready: list.ready });
}
