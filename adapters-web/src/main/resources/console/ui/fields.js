// Labelled form controls.
import { debounced, h, newId } from '../core/dom.js';
import { DAY, localInput } from '../core/format.js';
import { EXAMPLES } from '../core/values.js';
import { icon } from './icons.js';
import { button } from './parts.js';

/** @typedef {import('../core/dom.js').Content} Content */

/** @param {Record<string, any>} attributes */
export const input = (attributes) => h('input', { autocomplete: 'off', spellcheck: 'false', ...attributes });

/**
 * @param {string} name
 * @param {[string, string][]} options each a value and its label
 * @param {string | null} [value]
 */
export const select = (name, options, value) =>
  h(
    'select',
    { name },
    options.map(([option, label]) => h('option', { value: option, selected: option === value }, label)),
  );

/**
 * @param {string} name
 * @param {string} type as the policy declares it
 * @param {string} [value]
 */
export const attributeInput = (name, type, value) =>
  type === 'bool'
    ? select(
        name,
        [
          ['', 'Not given'],
          ['true', 'true'],
          ['false', 'false'],
        ],
        value,
      )
    : input({ name, value, placeholder: EXAMPLES[type] });

/**
 * @param {string} label
 * @param {HTMLElement} control a control, or an element around one
 * @param {Content} [hint]
 */
export function field(label, control, hint) {
  const labelled = control.querySelector('input') ?? control;
  labelled.id ||= newId();
  const help = hint ? h('small', { id: newId() }, hint) : null;
  if (help) labelled.setAttribute('aria-describedby', help.id);
  return h('div', 'field', h('label', { for: labelled.id }, label), control, help);
}

/**
 * @param {string} label
 * @param {Record<string, any>} attributes
 */
export function checkbox(label, attributes) {
  const box = h('input', { type: 'checkbox', ...attributes });
  return Object.assign(h('label', 'checkbox', box, label), { box });
}

/**
 * @param {string} label
 * @param {string} value
 * @param {(text: string) => void} onSearch
 */
export function searchBox(label, value, onSearch) {
  const box = input({ type: 'search', name: 'search', value, placeholder: label, 'aria-label': label });
  box.addEventListener(
    'input',
    debounced(() => onSearch(box.value.trim())),
  );
  return h('div', 'search', icon('search'), box);
}

export const reasonField = () =>
  field(
    'Reason',
    input({ name: 'reason', required: true, pattern: '.*\\S.*', spellcheck: 'true' }),
    'Kept in the audit trail.',
  );

/**
 * The field `expires`, with shortcuts that count from the present expiry if that is still ahead.
 * @param {string | null} current
 */
export function expiryField(current) {
  const at = input({
    type: 'datetime-local',
    name: 'expires',
    max: '9999-12-31T00:00',
    value: current && localInput(current),
  });
  const from = Math.max(Date.now(), current ? Date.parse(current) : 0);
  const shortcut = (/** @type {string} */ label, /** @type {number} */ days) =>
    button(label, () => (at.value = days ? localInput(from + days * DAY) : ''), { kind: 'quiet' });
  return field(
    'Expires',
    h('div', 'row', at, shortcut('+30 days', 30), shortcut('+1 year', 365), shortcut('Never', 0)),
    'In your time zone. Empty means never.',
  );
}

/**
 * @param {string} label
 * @param {string} [kind]
 */
export const submitButton = (label, kind = 'primary') =>
  h('button', { type: 'submit', class: `button ${kind}` }, label);

/**
 * @param {(values: Record<string, string>) => unknown} onSubmit gets the named controls' values
 * @param {Content[]} content
 */
export function form(onSubmit, ...content) {
  const element = h('form', 'stack', ...content);
  element.addEventListener('submit', (event) => {
    event.preventDefault();
    onSubmit(Object.fromEntries([...new FormData(element)].map(([name, value]) => [name, String(value)])));
  });
  return element;
}
