// The small pieces that every page is made of.
import { byId, h } from '../core/dom.js';
import { icon } from './icons.js';

/** @typedef {import('../core/dom.js').Content} Content */
/** @typedef {import('./icons.js').IconName} IconName */
/** @typedef {'good' | 'bad' | 'warn' | 'info' | 'plain'} Tone */

export const brand = () => h('span', 'brand', h('img', { src: 'icon.svg', alt: '', width: 28, height: 28 }), 'Ambit');

/**
 * @param {string} title
 * @param {Content} about
 * @param {Content[]} actions
 */
export const pageHeader = (title, about, ...actions) =>
  h('header', 'page-header', h('div', '', h('h1', '', title), h('p', 'muted', about)), h('div', 'row', ...actions));

/**
 * @param {{title: Content, about?: Content, actions?: Content}} head
 * @param {Content[]} content
 */
export const card = ({ title, about, actions }, ...content) =>
  h(
    'section',
    'card',
    h('header', '', h('div', '', h('h2', '', title), about ? h('p', 'muted', about) : null), h('div', 'row', actions)),
    ...content,
  );

/**
 * @param {string} label
 * @param {() => unknown} onclick
 * @param {{kind?: 'primary' | 'quiet' | 'quiet danger', icon?: IconName, about?: string}} [look] `about` tells a screen
 *     reader which of many like buttons this is
 */
export const button = (label, onclick, look = {}) =>
  h(
    'button',
    {
      type: 'button',
      class: `button ${look.kind ?? ''}`,
      'aria-label': look.about && `${label} ${look.about}`,
      onclick,
    },
    look.icon && icon(look.icon),
    label,
  );

/**
 * @param {IconName} name
 * @param {string} label
 * @param {() => unknown} onclick
 */
export const iconButton = (name, label, onclick) =>
  h('button', { type: 'button', class: 'icon-button', title: label, 'aria-label': label, onclick }, icon(name));

/**
 * @param {Tone} tone
 * @param {Content[]} content
 */
export const badge = (tone, ...content) => h('span', `badge ${tone}`, ...content);

/**
 * @param {Tone} tone
 * @param {Content[]} content
 */
export const notice = (tone, ...content) =>
  h(
    'div',
    { class: `notice ${tone}`, role: tone === 'bad' ? 'alert' : null },
    icon(tone === 'good' ? 'check' : 'alert'),
    h('div', '', ...content),
  );

/** @param {string} name */
export function avatar(name) {
  const initials = (name.match(/[\p{L}\p{N}]+/gu) ?? ['?']).slice(0, 2).map((word) => [...word][0]);
  const element = h('span', { class: 'avatar', 'aria-hidden': true }, initials.join('').toUpperCase());
  element.style.setProperty('--hue', String([...name].reduce((hue, c) => (hue * 31 + c.charCodeAt(0)) % 360, 0)));
  return element;
}

/**
 * Links that look like tabs.
 * @param {{label: string, href: string, current: boolean}[]} entries
 */
export const tabs = (entries) =>
  h(
    'nav',
    { class: 'tabs', 'aria-label': 'Views' },
    entries.map(({ label, href, current }) => h('a', { href, 'aria-current': current ? 'page' : null }, label)),
  );

/** @param {[string, Content][]} entries those with no value are left out */
export const facts = (entries) =>
  h(
    'dl',
    'facts',
    entries.filter(([, value]) => value).map(([name, value]) => [h('dt', '', name), h('dd', '', value)]),
  );

/**
 * Text to be copied exactly.
 * @param {string} text
 */
export function codeBlock(text) {
  const shown = h('pre', { tabindex: 0 }, text);
  async function copy() {
    getSelection()?.selectAllChildren(shown);
    try {
      await navigator.clipboard.writeText(text);
      toast('Copied');
    } catch {
      toast('Selected; copy it with your keyboard');
    }
  }
  return h('div', 'code-block', shown, iconButton('copy', 'Copy', copy));
}

/**
 * Confirms that something was done.
 * @param {string} text
 */
export function toast(text) {
  const element = byId('toasts').appendChild(h('div', 'toast', icon('check'), h('span', '', text)));
  setTimeout(() => element.remove(), 4000);
}
