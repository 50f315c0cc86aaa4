// Creates or changes a custom role.
import { Problem, get, messageOf, path, send } from '../core/api.js';
import { h } from '../core/dom.js';
import { entriesOf } from '../core/format.js';
import { refresh } from '../core/links.js';
import { scopeName } from '../core/names.js';
import { among, combobox } from '../ui/combobox.js';
import { formDialog, openDialog } from '../ui/dialog.js';
import { checkbox, field, input, reasonField, select } from '../ui/fields.js';
import { badge, button, facts, iconButton, notice, toast } from '../ui/parts.js';
import { scopePicker } from '../ui/pickers.js';

/** @typedef {{permissions: string[], except?: string[], reach?: string, own?: boolean, when?: string}} Allowance */
/** @typedef {{name: string, scope: string | null, description: string, at: string[], includes: string[], hides: boolean, allow: Allowance[]}} CustomRole */

/** @param {CustomRole | null} listed */
export async function roleDialog(listed) {
  try {
    /** @type {import('../why/question.js').Catalog} */
    const catalog = await get('/v1/catalog');
    const permissions = catalog.types.flatMap(({ name, actions }) =>
      [...actions, '*'].map((action) => `${name}:${action}`),
    );
    const stored = listed && (await send('GET', path`/v1/roles/${listed.name}`, { query: { scope: listed.scope } }));
    // Saving must not overwrite a role that someone else has made or changed meanwhile.
    edit(
      stored && (await stored.json()),
      stored ? { 'If-Match': stored.headers.get('ETag') ?? '' } : { 'If-None-Match': '*' },
      permissions,
    );
  } catch (error) {
    openDialog('The role cannot be opened', notice('bad', messageOf(error)));
  }
}

/**
 * @param {CustomRole | null} role
 * @param {Record<string, string>} headers
 * @param {string[]} permissions
 */
function edit(role, headers, permissions) {
  const editors = (role?.allow ?? [{ permissions: [] }]).map((allowance) => allowanceEditor(allowance, permissions));
  const list = h('div', 'stack', editors);
  const another = () => editors.push(list.appendChild(allowanceEditor({ permissions: [] }, permissions)));
  formDialog(
    {
      title: role ? `Edit ${role.name}` : 'New custom role',
      action: 'Save',
      ifDenied: 'A role can allow only what you hold yourself, in all of its scope.',
      async submit({ name = role?.name ?? '', scope = role?.scope, description, includes, reason }) {
        const allow = editors.filter((editor) => editor.isConnected).map((editor) => editor.read());
        const json = { at: role?.at, hides: role?.hides, description, includes: entriesOf(includes), allow, reason };
        await send('PUT', path`/v1/roles/${name}`, { query: { scope }, json, headers }).catch((error) => {
          if (!(error instanceof Problem && error.status === 412)) throw error;
          throw new Error(
            role ? 'Someone else has changed this role. Open it again.' : 'A role of this name is already there.',
          );
        });
        toast(`Saved ${name}`);
        refresh();
      },
    },
    role
      ? facts([['Usable in', scopeName(role.scope)]])
      : h(
          'div',
          'pair',
          field('Name', input({ name: 'name', required: true })),
          field('Usable in', scopePicker({ name: 'scope' }), 'Empty means everywhere.'),
        ),
    field('Description', input({ name: 'description', value: role?.description })),
    field(
      'Includes these roles',
      input({ name: 'includes', value: role?.includes.join(', ') }),
      'Optional; separated by commas.',
    ),
    list,
    h('div', '', button('Add an allowance', another, { kind: 'quiet', icon: 'plus' })),
    reasonField(),
  );
}

/**
 * @param {Allowance} allowance
 * @param {string[]} known
 */
function allowanceEditor(allowance, known) {
  const permissions = patternList(allowance.permissions, known, 'permission');
  const except = patternList(allowance.except ?? [], known, 'except');
  const reach = select(
    'reach',
    [
      ['subtree', 'The scope and below'],
      ['scope', 'The scope only'],
      ['global', 'Everywhere'],
    ],
    allowance.reach,
  );
  const own = checkbox('Only their own records', { checked: Boolean(allowance.own) });
  const when = h('textarea', { name: 'when', rows: 1, spellcheck: 'false', placeholder: 'Always' }, allowance.when);
  /** @type {HTMLElement} */
  const element = h(
    'fieldset',
    'allowance stack',
    h('legend', '', 'Allowance'),
    field('Permissions', permissions),
    field('Except', except),
    h('div', 'pair', field('Reach', reach), field('When', when)),
    h(
      'div',
      'row apart',
      own,
      button('Remove', () => element.remove(), { kind: 'quiet danger', about: 'this allowance' }),
    ),
  );
  const read = () => ({
    permissions: permissions.read(),
    except: except.read(),
    reach: reach.value,
    own: own.box.checked,
    when: when.value || undefined,
  });
  return Object.assign(element, { read });
}

/**
 * @param {string[]} given
 * @param {string[]} known
 * @param {string} name
 */
function patternList(given, known, name) {
  const chosen = new Set(given);
  const chips = h('span', 'chips');
  const picker = combobox(
    { name, placeholder: 'Add a permission or a pattern' },
    among(() => known.filter((permission) => !chosen.has(permission))),
  );
  function draw() {
    const chip = (/** @type {string} */ pattern) =>
      badge(
        'info',
        pattern,
        iconButton('cross', `Remove ${pattern}`, () => chosen.delete(pattern) && draw()),
      );
    chips.replaceChildren(...[...chosen].map(chip));
  }
  picker.addEventListener('change', () => {
    entriesOf(picker.box.value).forEach((pattern) => chosen.add(pattern));
    picker.box.value = '';
    draw();
  });
  draw();
  return Object.assign(h('div', 'patterns', picker, chips), {
    read: () => [...chosen, ...entriesOf(picker.box.value)],
  });
}
