// Empty, loading and failed: what a part of a page shows when it has no content.
import { Problem, messageOf } from '../core/api.js';
import { fill, h } from '../core/dom.js';
import { icon } from './icons.js';
import { button, notice } from './parts.js';

/** @typedef {import('../core/dom.js').Content} Content */

/**
 * @param {import('./icons.js').IconName} picture
 * @param {string} title
 * @param {Content} [advice]
 * @param {Content} [action]
 */
export const empty = (picture, title, advice, action) =>
  h('div', 'empty', icon(picture), h('strong', '', title), advice ? h('p', 'muted', advice) : null, action);

export const skeleton = () =>
  h('div', { class: 'skeleton', role: 'progressbar', 'aria-label': 'Loading' }, h('i'), h('i'), h('i'));

export const notAllowed = () =>
  empty('lock', 'You do not have access to this', 'Ask an administrator if you think that you should.');

/**
 * In place of content that could not be loaded.
 * @param {unknown} error
 * @param {() => unknown} retry
 */
export function failure(error, retry) {
  if (!(error instanceof Problem)) console.error(error);
  else if (error.status === 403) return notAllowed();
  const request = error instanceof Problem && error.requestId && h('small', 'request', `Request ${error.requestId}`);
  const shown = empty('alert', 'This could not be loaded', [messageOf(error), request], button('Try again', retry));
  shown.setAttribute('role', 'alert');
  return shown;
}

/**
 * Beside a form whose request was refused.
 * @param {unknown} error
 * @param {(mistake: import('../core/api.js').Mistake) => Content} [place] how to show where a mistake is
 */
export function refusal(error, place = ({ line }) => h('strong', '', `Line ${line}`)) {
  const mistakes = error instanceof Problem ? error.mistakes : [];
  if (!mistakes.length) return notice('bad', messageOf(error));
  return notice(
    'bad',
    h(
      'strong',
      '',
      `Nothing was changed. Please correct ${mistakes.length === 1 ? 'this mistake' : 'these mistakes'}:`,
    ),
    h(
      'ul',
      'mistakes',
      mistakes.map((mistake) => h('li', '', mistake.line > 0 && place(mistake), h('span', '', mistake.message))),
    ),
  );
}

/**
 * A part of a page that loads by itself. On a reload the old content stays until the new is there, and an answer that
 * was overtaken is dropped.
 * @param {() => Promise<Content> | Content} load
 */
export function region(load) {
  const element = h('div', 'region', skeleton());
  let latest = 0;
  async function reload() {
    const turn = ++latest;
    element.setAttribute('aria-busy', 'true');
    const content = await Promise.resolve()
      .then(load)
      .catch((error) => failure(error, reload));
    if (turn === latest) fill(element, content).removeAttribute('aria-busy');
  }
  return Object.assign(element, { reload, ready: reload() });
}
