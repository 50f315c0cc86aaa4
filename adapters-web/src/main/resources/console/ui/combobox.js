// A text box with suggestions. Any text may be typed, since a visitor may know an id that they cannot list.
import { debounced, fill, h, newId } from '../core/dom.js';
import { input } from './fields.js';

/** @typedef {{value: string, label?: string}} Suggestion */

/**
 * Choosing a suggestion fires `change` on the input, as typing and leaving does.
 * @param {Record<string, any>} attributes
 * @param {(text: string) => Promise<Suggestion[]> | Suggestion[]} suggest
 */
export function combobox(attributes, suggest) {
  const list = h('ul', {
    id: newId(),
    role: 'listbox',
    hidden: true,
    tabindex: -1,
    onmousedown: (/** @type {Event} */ e) => e.preventDefault(),
  });
  const box = input({
    role: 'combobox',
    'aria-autocomplete': 'list',
    'aria-controls': list.id,
    'aria-expanded': false,
    ...attributes,
  });
  let active = -1;
  let latest = 0;

  /** @param {Suggestion[]} suggestions */
  function show(suggestions) {
    latest++;
    active = -1;
    fill(
      list,
      suggestions.map(({ value, label }) =>
        h(
          'li',
          { id: newId(), role: 'option', onclick: () => choose(value) },
          h('span', '', label || value),
          label ? h('small', '', value) : null,
        ),
      ),
    );
    list.hidden = !suggestions.length;
    box.setAttribute('aria-expanded', String(!list.hidden));
    box.removeAttribute('aria-activedescendant');
  }

  /** @param {string} text */
  async function open(text) {
    const turn = ++latest;
    // Suggestions are a convenience: without them the box still takes an id.
    const suggestions = await Promise.resolve(suggest(text)).catch(() => []);
    if (turn === latest && document.activeElement === box) show(suggestions);
  }

  /** @param {string} value */
  function choose(value) {
    box.value = value;
    show([]);
    box.dispatchEvent(new Event('change', { bubbles: true }));
  }

  /** @param {number} by */
  function move(by) {
    const options = [...list.children];
    active = (Math.max(active, by < 0 ? 0 : -1) + by + options.length) % options.length;
    options.forEach((option, i) => option.setAttribute('aria-selected', String(i === active)));
    options[active].scrollIntoView({ block: 'nearest' });
    box.setAttribute('aria-activedescendant', options[active].id);
  }

  box.addEventListener(
    'input',
    debounced(() => open(box.value.trim())),
  );
  box.addEventListener('click', () => open(''));
  box.addEventListener('blur', () => show([]));
  box.addEventListener('keydown', (event) => {
    if (event.key === 'ArrowDown' && list.hidden) open('');
    else if (list.hidden) return;
    else if (event.key === 'ArrowDown' || event.key === 'ArrowUp') move(event.key === 'ArrowDown' ? 1 : -1);
    else if (event.key === 'Enter' && active >= 0) /** @type {HTMLElement} */ (list.children[active]).click();
    else if (event.key === 'Escape') show([]);
    else return;
    event.preventDefault();
  });
  return Object.assign(h('div', 'combobox', box, list), { box });
}

/**
 * Suggests from a list that is already here.
 * @param {() => string[] | Promise<string[]>} values
 */
export const among = (values) => async (/** @type {string} */ text) =>
  (await values())
    .filter((value) => value.toLowerCase().includes(text.toLowerCase()))
    .slice(0, 100)
    .map((value) => ({ value }));
