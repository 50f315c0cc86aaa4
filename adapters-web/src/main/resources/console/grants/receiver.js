// The part of a form that says who gets a grant.
import { fill, h } from '../core/dom.js';
import { mayAt } from '../core/session.js';
import { checkbox, field, input } from '../ui/fields.js';
import { notice } from '../ui/parts.js';
import { groupPicker, personPicker, scopePicker } from '../ui/pickers.js';

/** @typedef {keyof typeof KINDS} Kind */

const KINDS = {
  person: { label: 'A person', fields: () => field('Person', personPicker({ name: 'subject', required: true })) },
  group: { label: 'A group', fields: () => field('Group', groupPicker({ name: 'group', required: true })) },
  holders: { label: 'Holders of a role', fields: holderFields },
  everyone: {
    label: 'Everyone',
    fields: () => notice('warn', 'This is every person and service that is not deactivated, stored in Ambit or not.'),
  },
};

function holderFields() {
  const globally = mayAt('ambit.grants:view', []);
  return [
    field('Role that they hold', input({ name: 'held_role', required: true })),
    field(
      'Held at',
      scopePicker({ name: 'held_at', required: !globally }),
      globally && 'Empty means those who hold it globally.',
    ),
    checkbox('Or at any scope below', { name: 'held_below' }),
  ];
}

/**
 * @param {string} legend
 * @param {(Kind | false)[]} offered the first is chosen
 */
export function receiverFields(legend, offered) {
  const kinds = offered.filter((kind) => kind !== false);
  const fields = h('div', 'stack', KINDS[kinds[0]].fields());
  const choice = (/** @type {Kind} */ kind) =>
    checkbox(KINDS[kind].label, {
      type: 'radio',
      name: 'to',
      value: kind,
      checked: kind === kinds[0],
      onchange: () => fill(fields, KINDS[kind].fields()),
    });
  return [kinds.length > 1 && h('fieldset', 'kinds', h('legend', '', legend), kinds.map(choice)), fields];
}

/**
 * The receiver as the API takes it.
 * @param {Record<string, string>} values of a form with these fields
 */
export function receiverIn({ to, subject, group, held_role, held_at, held_below }) {
  if (to === 'everyone') return { holders: { everyone: true } };
  if (to === 'holders')
    return { holders: { role: held_role.trim(), scope: held_at || null, below: Boolean(held_below) } };
  return to === 'group' ? { group } : { subject };
}
