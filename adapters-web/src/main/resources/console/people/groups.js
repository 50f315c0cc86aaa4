// The groups that a person is in, directly or through others.
import { pagesOf, path } from '../core/api.js';
import { MEMBER } from '../core/holders.js';
import { learnNames, rememberScopeNames } from '../core/names.js';
import { mayAt, session } from '../core/session.js';
import { holderScopes, ways } from '../groups/ways.js';
import { groupMention } from '../ui/mentions.js';
import { card } from '../ui/parts.js';
import { empty } from '../ui/states.js';
import { pagedTable } from '../ui/table.js';

/** @param {string} subject */
export function groupsCard(subject) {
  const all = subject === session.id || mayAt('ambit.grants:view', []);
  return card(
    { title: 'Groups', about: !all && 'Those whose members you may see.' },
    pagedTable({
      columns: [
        { title: 'Group', cell: (group) => groupMention(group.id) },
        { title: 'Member', cell: (group) => ways(group.grants) },
      ],
      page: pagesOf(path`/v1/subjects/${subject}/scopes`, { role: MEMBER, effective: true }),
      prepare(groups) {
        rememberScopeNames(groups);
        return learnNames({ scopes: [...groups.map((group) => group.id), ...holderScopes(groups)] });
      },
      empty: () => empty('group', 'In no group'),
    }),
  );
}
