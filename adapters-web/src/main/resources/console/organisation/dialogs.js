// Creating and changing a scope.
import { get, path, post } from '../core/api.js';
import { h } from '../core/dom.js';
import { createAt, openForEditing } from '../core/editing.js';
import { go, link, refresh } from '../core/links.js';
import { scopeName } from '../core/names.js';
import { may, mayAt } from '../core/session.js';
import { combobox } from '../ui/combobox.js';
import { formDialog, withLoaded } from '../ui/dialog.js';
import { field, input, reasonField } from '../ui/fields.js';
import { notice, toast } from '../ui/parts.js';
import { scopePicker } from '../ui/pickers.js';
import { overwrittenBy } from '../ui/source.js';

const DENIED = 'You must be allowed to edit the scope above, and hold all that the default role or a move gives.';
const REQUIRED = { required: true, pattern: '.*\\S.*' };

/** Ids, aliases and patterns are shared by all tenants, so only someone who may edit scopes everywhere sets them. */
const globally = () => mayAt('ambit.scopes:edit', []);

/** @param {string | null} parent */
export function createDialog(parent) {
  formDialog(
    {
      title: 'New scope',
      action: 'Create',
      ifDenied: DENIED,
      async submit(values) {
        const id = values.id?.trim();
        const made = id
          ? await createAt(path`/v1/scopes/${id}`, scopeIn(values), `A scope already has the id “${id}”.`)
          : await post('/v1/scopes', scopeIn(values));
        toast(`Created ${made.name}`);
        go(link('organisation', { scope: made.id }));
      },
    },
    field('Name', input({ name: 'name', ...REQUIRED })),
    globally() && field('Id', input({ name: 'id' }), 'Optional. Files, claims and the API name the scope by it.'),
    typeField(),
    parentField(parent, 'Empty makes it the root of a tenant.'),
    ...admissionFields({ id: parent }),
    reasonField(),
  );
}

/** @param {string} id */
export const editDialog = (id) =>
  withLoaded(openForEditing(path`/v1/scopes/${id}`), ({ stored, save }) => {
    const warning = overwrittenBy(stored.source);
    formDialog(
      {
        title: `Edit ${scopeName(id)}`,
        action: 'Save',
        ifDenied: DENIED,
        async submit(values) {
          await save(scopeIn(values));
          toast('Saved');
          refresh();
        },
      },
      warning && notice('info', warning),
      field('Name', input({ name: 'name', value: stored.name })),
      globally() && typeField(stored.type),
      (globally() || stored.parent) &&
        parentField(stored.parent, 'Emptying this, or moving to another tenant, revokes all grants here and below.'),
      ...admissionFields(stored),
      reasonField(),
    );
  });

/** @param {string} [value] */
const typeField = (value) =>
  field('Type', input({ name: 'type', value, ...REQUIRED }), 'Such as tenant, unit, project or group.');

/**
 * @param {string | null} value
 * @param {string} hint for those who may make roots
 */
const parentField = (value, hint) =>
  field(
    'Kept under',
    scopePicker({ name: 'parent', value, required: !globally() }),
    globally() ? hint : 'Moving a scope to another tenant revokes all grants in it.',
  );

/** @param {{id: string | null, aliases?: string[], subject_ids?: string[], default_role?: string | null}} scope */
function admissionFields({ id, aliases = [], subject_ids = [], default_role }) {
  const lines = (/** @type {string} */ name, /** @type {string[]} */ values) =>
    h('textarea', { name, rows: 2, spellcheck: 'false' }, values.join('\n'));
  const roles = combobox({ name: 'default_role', value: default_role }, async (q) => {
    /** @type {{name: string}[]} */
    const offered = may('ambit.grants:edit') ? (await get('/v1/grantable-roles', { scope: id })).roles : [];
    return offered.filter(({ name }) => name.includes(q)).map(({ name }) => ({ value: name, label: name }));
  });
  return [
    field('Default role', roles, 'Optional. Granted here to each person who is created with this home.'),
    globally() &&
      field('Aliases', lines('aliases', aliases), "One a line. Whoever's sign-in names one of these is a member."),
    globally() &&
      field(
        'Patterns of ids',
        lines('subject_ids', subject_ids),
        'One a line, such as *@example.org: whom its administrators may invite.',
      ),
  ];
}

/**
 * Only the fields that the form had. An alias may hold commas, as a name from LDAP does.
 * @param {Record<string, string>} values
 */
function scopeIn(values) {
  const lines = (/** @type {string} */ text) => text.split('\n').flatMap((line) => line.trim() || []);
  return {
    name: values.name.trim(),
    default_role: values.default_role.trim() || null,
    reason: values.reason,
    ...('type' in values && { type: values.type.trim() }),
    ...('parent' in values && { parent: values.parent || null }),
    ...('aliases' in values && { aliases: lines(values.aliases), subject_ids: lines(values.subject_ids) }),
  };
}
