// Modal dialogs. The browser keeps the focus inside, closes on Escape and gives the focus back.
import { Problem } from '../core/api.js';
import { fill, h, newId } from '../core/dom.js';
import { form, submitButton } from './fields.js';
import { button, iconButton, notice } from './parts.js';
import { refusal } from './states.js';

/** @typedef {import('../core/dom.js').Content} Content */

/**
 * @param {string} title
 * @param {Content[]} content
 */
export function openDialog(title, ...content) {
  const heading = h('h2', { id: newId() }, title);
  /** @type {HTMLDialogElement} */
  const dialog = h(
    'dialog',
    { 'aria-labelledby': heading.id, onclose: () => dialog.remove() },
    h(
      'header',
      '',
      heading,
      iconButton('cross', 'Close', () => dialog.close()),
    ),
    h('div', 'stack', ...content),
  );
  document.body.appendChild(dialog).showModal();
  /** @type {HTMLElement | null} */ (dialog.querySelector('input:not([name=to])'))?.focus();
  return dialog;
}

/**
 * A form that closes once its request succeeds, and else stays as it was typed and says why.
 * @param {object} how
 * @param {string} how.title
 * @param {string} how.action the label of its button
 * @param {boolean} [how.danger]
 * @param {string} [how.ifDenied] what a refusal most likely means here, since a 403 does not say
 * @param {(values: Record<string, string>) => Promise<unknown>} how.submit
 * @param {Content[]} content
 */
export function formDialog({ title, action, danger, ifDenied, submit }, ...content) {
  const problem = h('div');
  const confirm = submitButton(action, danger ? 'primary danger' : 'primary');
  /** @param {Record<string, string>} values */
  async function attempt(values) {
    confirm.disabled = true;
    try {
      await submit(values);
      dialog.close();
    } catch (error) {
      const denied = ifDenied && error instanceof Problem && error.status === 403;
      fill(problem, denied ? notice('bad', `${error.message}. ${ifDenied}`) : refusal(error));
      confirm.disabled = false;
      confirm.focus();
      problem.scrollIntoView({ block: 'nearest' });
    }
  }
  const dialog = openDialog(
    title,
    form(
      attempt,
      ...content,
      problem,
      h(
        'footer',
        'row',
        button('Cancel', () => dialog.close()),
        confirm,
      ),
    ),
  );
}

/**
 * Opens a dialog once what it shows has come, or says why that failed.
 * @template T
 * @param {Promise<T>} loading
 * @param {(loaded: T) => unknown} open
 */
export const withLoaded = (loading, open) =>
  loading.then(open, (error) => openDialog('This cannot be opened', refusal(error)));
