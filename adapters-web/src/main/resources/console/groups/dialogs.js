// Creating and deleting a group, and adding a member.
import { path, post, send } from '../core/api.js';
import { h } from '../core/dom.js';
import { createAt } from '../core/editing.js';
import { instantOf } from '../core/format.js';
import { MEMBER } from '../core/holders.js';
import { go, link } from '../core/links.js';
import { GROUP, scopeName } from '../core/names.js';
import { lists, mayAt, session } from '../core/session.js';
import { receiverFields, receiverIn } from '../grants/receiver.js';
import { formDialog } from '../ui/dialog.js';
import { expiryField, field, input, reasonField } from '../ui/fields.js';
import { facts, notice, toast } from '../ui/parts.js';
import { scopePicker } from '../ui/pickers.js';

const EDIT_ABOVE = 'You must be allowed to edit the scope that the group is kept under.';

/** Only someone who may edit scopes everywhere chooses an id, or makes a root. */
export function createDialog() {
  const globally = mayAt('ambit.scopes:edit', []);
  const home = session.roles.find(({ scope }) => lists(session.permissions, `ambit.scopes/${scope}`, 'edit'))?.scope;
  formDialog(
    {
      title: 'New group',
      action: 'Create',
      ifDenied: EDIT_ABOVE,
      async submit({ name, id, parent, reason }) {
        const group = { type: GROUP, name: name.trim(), parent: parent || null, reason };
        const made = id?.trim()
          ? await createAt(path`/v1/scopes/${id.trim()}`, group, `A scope already has the id “${id.trim()}”.`)
          : await post('/v1/scopes', group);
        toast(`Created ${group.name}`);
        go(link('groups', { id: made.id }));
      },
    },
    field('Name', input({ name: 'name', required: true, pattern: '.*\\S.*' })),
    globally && field('Id', input({ name: 'id' }), 'Optional. Files and the API name the group by it.'),
    field(
      'Kept under',
      scopePicker({ name: 'parent', required: !globally, value: globally ? null : home }),
      `Whoever administers this scope administers the group.${globally ? ' Empty means none.' : ''}`,
    ),
    reasonField(),
  );
}

/** @param {string} id */
export function deleteDialog(id) {
  const name = scopeName(id);
  formDialog(
    {
      title: 'Delete this group',
      action: 'Delete',
      danger: true,
      ifDenied: EDIT_ABOVE,
      async submit({ reason }) {
        await send('DELETE', path`/v1/scopes/${id}`, { query: { reason } });
        toast(`Deleted ${name}`);
        go(link('groups'));
      },
    },
    h('p', '', `The members of “${name}” lose all that it gives. Every grant to it or at it is revoked for good.`),
    reasonField(),
  );
}

/**
 * @param {string} id
 * @param {{permanent: boolean}} offer
 * @param {() => unknown} done
 */
export function addDialog(id, { permanent }, done) {
  formDialog(
    {
      title: 'Add a member',
      action: 'Add',
      ifDenied:
        'You must hold all that the group gives, for as long as the membership lasts. You cannot add yourself, ' +
        'a group that you are in, or one whose members you may not see.',
      async submit(values) {
        const { expires, reason } = values;
        await post('/v1/grants', {
          ...receiverIn(values),
          role: MEMBER,
          scope: id,
          expires_at: instantOf(expires),
          reason,
        });
        toast('Added the member');
        done();
      },
    },
    facts([['To', scopeName(id)]]),
    ...receiverFields('Member', ['person', 'group']),
    expiryField(null),
    !permanent && notice('info', 'The membership must end no later than your own access to what the group gives.'),
    reasonField(),
  );
}
