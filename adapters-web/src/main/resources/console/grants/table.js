// A list of grants, with the buttons that the visitor's permissions allow.
import { pagesOf } from '../core/api.js';
import { h } from '../core/dom.js';
import { date, dateTime } from '../core/format.js';
import { learnNames, lineage, subjectName } from '../core/names.js';
import { may, mayAt, session } from '../core/session.js';
import { expiry, personMention, scopeMention } from '../ui/mentions.js';
import { badge, button } from '../ui/parts.js';
import { pagedTable } from '../ui/table.js';
import { extendDialog, revokeDialog } from './dialogs.js';

/**
 * @typedef {object} Grant
 * @property {string} id
 * @property {string} subject
 * @property {string} role
 * @property {string | null} scope
 * @property {string | null} starts_at
 * @property {string | null} expires_at
 * @property {Record<string, {mode: string, value?: unknown}>} where
 * @property {{type: string, id?: string} | null} resource
 * @property {string} reason
 * @property {string} source
 * @property {string} granted_by
 * @property {string} granted_at
 */
/** @typedef {import('../core/dom.js').Content} Content */

/**
 * @param {object} list
 * @param {import('../core/links.js').Query} list.query
 * @param {'subject' | 'scope'} [list.without] the column that would be the same in every row
 * @param {(grant: Grant) => boolean} [list.keep]
 * @param {(grant: Grant) => Content} [list.remark] shown under the scope
 * @param {() => Content} list.empty
 * @param {() => unknown} list.changed
 */
export function grantTable({ query, without, keep = () => true, remark, empty, changed }) {
  /** @type {import('../ui/table.js').Column<Grant>[]} */
  const columns = [
    without !== 'subject' && { title: 'Person', cell: (grant) => personMention(grant.subject) },
    { title: 'Role', cell: role },
    without !== 'scope' && {
      title: 'Granted at',
      cell: (grant) => h('span', 'lines', scopeMention(grant.scope), remark?.(grant)),
    },
    { title: 'Source', cell: source, kind: 'tight' },
    { title: 'Expires', cell: (grant) => expiry(grant.expires_at), kind: 'tight' },
    may('ambit.grants:edit') && { title: 'Actions', cell: (grant) => actions(grant, changed), kind: 'actions' },
  ];
  return pagedTable({
    columns,
    async page(cursor) {
      const { items, next } = await pagesOf('/v1/grants', query)(cursor);
      return { items: items.filter(keep), next };
    },
    prepare: (grants) =>
      learnNames({
        scopes: grants.map((grant) => grant.scope),
        subjects: grants.flatMap((grant) => [grant.subject, grant.granted_by]),
      }),
    empty,
  });
}

/** @param {Grant} grant */
function role({ role, reason, resource, where, starts_at }) {
  const limits = Object.entries(where)
    .filter(([, entry]) => entry.mode !== 'all')
    .map(([name, entry]) => `${name} = ${entry.mode === 'self' ? 'their own' : entry.value}`);
  if (resource) limits.unshift([resource.type, resource.id].join(' ').trim());
  return h(
    'span',
    'lines',
    h('span', 'name', role),
    limits.length > 0 && badge('info', `Only ${limits.join(', ')}`),
    starts_at && Date.parse(starts_at) > Date.now() && badge('info', `Starts ${date(starts_at)}`),
    h('small', '', reason),
  );
}

/** @param {Grant} grant */
const source = (grant) =>
  h(
    'span',
    { title: `By ${subjectName(grant.granted_by)}, ${dateTime(grant.granted_at)}` },
    badge(grant.source === 'local' ? 'plain' : 'info', grant.source),
  );

/**
 * A grant from another source is changed there, and nobody extends their own.
 * @param {Grant} grant
 * @param {() => unknown} changed
 */
function actions(grant, changed) {
  if (grant.source !== 'local' || !mayAt('ambit.grants:edit', lineage(grant.scope))) return null;
  const about = `${grant.role} of ${subjectName(grant.subject)}`;
  return [
    grant.subject !== session.id &&
      button(grant.expires_at ? 'Extend' : 'Set end', () => extendDialog(grant, changed), { kind: 'quiet', about }),
    button('Revoke', () => revokeDialog(grant, changed), { kind: 'quiet danger', about }),
  ];
}
