// A person's API tokens.
import { pagesOf, path, post, send } from '../core/api.js';
import { h } from '../core/dom.js';
import { date, entriesOf, instantOf } from '../core/format.js';
import { learnNames } from '../core/names.js';
import { may, session } from '../core/session.js';
import { formDialog, openDialog } from '../ui/dialog.js';
import { expiryField, field, input, reasonField } from '../ui/fields.js';
import { expiry, scopeMention } from '../ui/mentions.js';
import { button, card, codeBlock, notice, toast } from '../ui/parts.js';
import { scopePicker } from '../ui/pickers.js';
import { empty } from '../ui/states.js';
import { pagedTable } from '../ui/table.js';

/** @param {string} subject */
export function tokensCard(subject) {
  const mayEdit = subject === session.id || may('ambit.tokens:edit');
  const reload = () => list.reload();
  /** @type {ReturnType<typeof pagedTable>} */
  const list = pagedTable({
    columns: [
      { title: 'Name', cell: (token) => h('span', 'name', token.name) },
      {
        title: 'Permissions',
        cell: (token) =>
          token.permissions ? token.permissions.join(', ') || 'None' : h('span', 'muted', 'Same as its owner'),
      },
      { title: 'Where', cell: (token) => scopeMention(token.scope) },
      { title: 'Created', cell: (token) => date(token.created_at), kind: 'tight' },
      { title: 'Expires', cell: (token) => expiry(token.expires_at), kind: 'tight' },
      mayEdit && {
        title: 'Actions',
        kind: 'actions',
        cell: (token) =>
          button('Revoke', () => revokeDialog(token, reload), { kind: 'quiet danger', about: token.name }),
      },
    ],
    page: pagesOf('/v1/tokens', { subject }),
    prepare: (tokens) => learnNames({ scopes: tokens.map((token) => token.scope) }),
    empty: () => empty('key', 'No tokens'),
  });
  const actions = mayEdit && button('New token', () => createDialog(subject, reload), { icon: 'plus' });
  return card(
    { title: 'Tokens', about: 'For scripts and services. A token never allows more than its owner may do.', actions },
    list,
  );
}

/**
 * @param {string} subject
 * @param {() => unknown} done
 */
function createDialog(subject, done) {
  formDialog(
    {
      title: 'New token',
      action: 'Create',
      ifDenied: 'A token cannot be wider than the credential that you signed in with.',
      async submit({ name, permissions, scope, expires }) {
        const made = await post('/v1/tokens', {
          subject,
          name,
          permissions: permissions ? entriesOf(permissions) : null,
          scope: scope || null,
          expires_at: instantOf(expires),
        });
        openDialog('Your new token', notice('warn', 'Copy it now. It is not shown again.'), codeBlock(made.token));
        done();
      },
    },
    field('Name', input({ name: 'name', required: true })),
    field('Only these permissions', input({ name: 'permissions', placeholder: 'type:action, type:*' }), 'Optional.'),
    field('Only in this scope and below', scopePicker({ name: 'scope' }), 'Optional.'),
    expiryField(null),
  );
}

/**
 * @param {{id: string, name: string}} token
 * @param {() => unknown} done
 */
function revokeDialog(token, done) {
  formDialog(
    {
      title: 'Revoke this token',
      action: 'Revoke',
      danger: true,
      async submit({ reason }) {
        await send('DELETE', path`/v1/tokens/${token.id}`, { query: { reason } });
        toast('Revoked the token');
        done();
      },
    },
    h('p', '', `“${token.name}” stops working at once, and so does every token that was made with it.`),
    reasonField(),
  );
}
