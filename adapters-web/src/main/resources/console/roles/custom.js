// The list of custom roles.
import { pagesOf, path, send } from '../core/api.js';
import { h } from '../core/dom.js';
import { refresh } from '../core/links.js';
import { learnNames, lineage } from '../core/names.js';
import { may, mayAt } from '../core/session.js';
import { formDialog } from '../ui/dialog.js';
import { reasonField } from '../ui/fields.js';
import { scopeMention } from '../ui/mentions.js';
import { badge, button, card, toast } from '../ui/parts.js';
import { empty } from '../ui/states.js';
import { pagedTable } from '../ui/table.js';
import { roleDialog } from './editor.js';

/** @typedef {import('./editor.js').CustomRole} CustomRole */

export function customView() {
  /** @type {import('../ui/table.js').Column<CustomRole>[]} */
  const columns = [
    {
      title: 'Role',
      cell: (role) => h('span', 'lines', h('span', 'name', role.name), h('small', '', role.description)),
    },
    { title: 'Usable in', cell: (role) => scopeMention(role.scope) },
    { title: 'Allows', cell: allows },
    may('ambit.roles:edit') && { title: 'Actions', cell: actions, kind: 'actions' },
  ];
  return card(
    {
      title: 'Custom roles',
      about: 'Roles that a part of the organisation defines for itself, beside those of the policy.',
      actions: may('ambit.roles:edit') && button('New role', () => roleDialog(null), { kind: 'primary', icon: 'plus' }),
    },
    pagedTable({
      columns,
      page: pagesOf('/v1/roles'),
      prepare: (roles) => learnNames({ scopes: roles.map((role) => role.scope) }),
      empty: () => empty('grid', 'No custom roles', 'Every role in use comes from the policy.'),
    }),
  );
}

/** @param {CustomRole} role */
const allows = (role) =>
  h(
    'span',
    'chips',
    role.includes.map((name) => badge('info', `all of ${name}`)),
    role.allow.map(({ permissions, except = [], own, when }) => [
      ...permissions.map((pattern) =>
        badge('plain', [pattern, own && 'own', when && 'if'].filter(Boolean).join(' · ')),
      ),
      ...except.map((pattern) => badge('bad', `except ${pattern}`)),
    ]),
  );

/** @param {CustomRole} role */
const actions = (role) =>
  mayAt('ambit.roles:edit', lineage(role.scope)) && [
    button('Edit', () => roleDialog(role), { kind: 'quiet', about: role.name }),
    button('Delete', () => deleteDialog(role), { kind: 'quiet danger', about: role.name }),
  ];

/** @param {CustomRole} role */
function deleteDialog({ name, scope }) {
  formDialog(
    {
      title: 'Delete this role',
      action: 'Delete',
      danger: true,
      async submit({ reason }) {
        await send('DELETE', path`/v1/roles/${name}`, { query: { scope, reason } });
        toast(`Deleted ${name}`);
        refresh();
      },
    },
    h('p', '', `“${name}” can be deleted once no grant uses it.`),
    reasonField(),
  );
}
