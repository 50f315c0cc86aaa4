// Creating, changing, deactivating and deleting a person.
import { path, send } from '../core/api.js';
import { h } from '../core/dom.js';
import { createAt, openForEditing } from '../core/editing.js';
import { go, link, refresh } from '../core/links.js';
import { subjectName } from '../core/names.js';
import { lists, mayAt, session } from '../core/session.js';
import { formDialog, withLoaded } from '../ui/dialog.js';
import { field, input, reasonField } from '../ui/fields.js';
import { notice, toast } from '../ui/parts.js';
import { scopePicker } from '../ui/pickers.js';
import { overwrittenBy } from '../ui/source.js';

const COVER = 'You must hold all that this person was granted, globally or in your organisation.';

const globally = () => mayAt('ambit.subjects:edit', []);

/** @param {string} id */
const at = (id) => path`/v1/subjects/${id}`;

/** @param {{name?: string, email?: string}} person */
const nameFields = ({ name, email }) => [
  field('Name', input({ name: 'name', value: name })),
  field('Email', input({ name: 'email', value: email })),
];

/** @param {string | null | undefined} value */
const homeField = (value) =>
  field(
    'Home',
    scopePicker({ name: 'home', value, required: !globally() }),
    `Its administrators manage this person.${globally() ? ' Empty means none.' : ''}`,
  );

export function createDialog() {
  const own = session.roles.find(({ scope }) => lists(session.permissions, `ambit.subjects/${scope}`, 'edit'))?.scope;
  formDialog(
    {
      title: 'New person',
      action: 'Create',
      ifDenied: 'You must administer the home, and the id must match one of its patterns and not be taken.',
      async submit({ id, name, email, home, reason }) {
        const person = { name: name.trim(), email: email.trim(), home: home || null, reason };
        const made = await createAt(at(id.trim()), person, `Someone already has the id “${id.trim()}”.`);
        toast(`Created ${made.name || made.id}`);
        go(link('person', { id: made.id }));
      },
    },
    field(
      'Id',
      input({ name: 'id', required: true, pattern: '.*\\S.*' }),
      'As their sign-in gives it. It cannot change.',
    ),
    ...nameFields({}),
    homeField(globally() ? null : own),
    h('small', '', "They start with their home's default role, if it has one."),
    reasonField(),
  );
}

/** @param {string} id */
export const editDialog = (id) =>
  withLoaded(openForEditing(at(id)), ({ stored, save }) => {
    const warning = overwrittenBy(stored.source);
    formDialog(
      {
        title: `Edit ${subjectName(id)}`,
        action: 'Save',
        async submit({ name, email, home = stored.home, reason }) {
          await save({ name: name.trim(), email: email.trim(), home: home || null, reason });
          toast('Saved');
          refresh();
        },
      },
      warning && notice('info', warning),
      ...nameFields(stored),
      globally() && homeField(stored.home),
      reasonField(),
    );
  });

/**
 * @param {string} id
 * @param {boolean} active what they are to be
 */
export const switchDialog = (id, active) =>
  withLoaded(openForEditing(at(id)), ({ save }) => {
    const action = active ? 'Reactivate' : 'Deactivate';
    formDialog(
      {
        title: `${action} ${subjectName(id)}`,
        action,
        danger: !active,
        ifDenied: COVER,
        async submit({ reason }) {
          await save({ active, reason });
          toast(`${action}d ${subjectName(id)}`);
          refresh();
        },
      },
      h(
        'p',
        '',
        active
          ? 'Their grants and tokens count again at once.'
          : 'They are denied everything at once. Their grants and tokens are kept for a return.',
      ),
      reasonField(),
    );
  });

/** @param {string} id */
export function deleteDialog(id) {
  const name = subjectName(id);
  formDialog(
    {
      title: `Delete ${name}`,
      action: 'Delete',
      danger: true,
      ifDenied: COVER,
      async submit({ reason }) {
        await send('DELETE', at(id), { query: { reason } });
        toast(`Deleted ${name}`);
        go(link('people'));
      },
    },
    h(
      'p',
      '',
      'Their grants and tokens are revoked for good. A sign-in or a feed can bring them back: to keep them out, ' +
        'deactivate them instead.',
    ),
    reasonField(),
  );
}
