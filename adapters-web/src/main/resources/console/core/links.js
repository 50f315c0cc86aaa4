// What is on screen is named in the address, as #/page?name=value, so every view can be shared or reloaded.

/** @typedef {Record<string, string | number | boolean | null | undefined>} Query */

/** The path under which this browser reaches Ambit, such as /authz; empty at the root of a host. */
export const BASE = new URL('../..', import.meta.url).pathname.slice(0, -1);

/**
 * Leaves out what is empty or false.
 * @param {Query} query
 */
export function queryString(query) {
  const given = Object.entries(query).filter(([, value]) => value || value === 0);
  return given.length ? `?${new URLSearchParams(given.map(([name, value]) => [name, String(value)]))}` : '';
}

/**
 * @param {string} page
 * @param {Query} [query]
 */
export const link = (page, query = {}) => `#/${page}${queryString(query)}`;

export function currentLink() {
  const [page, ...query] = location.hash.replace(/^#\/?/, '').split('?');
  return { page, params: new URLSearchParams(query.join('?')) };
}

/** Draws the page again from its address. */
export const refresh = () => dispatchEvent(new HashChangeEvent('hashchange'));

/** @param {string} href */
export function go(href) {
  if (location.hash === href) refresh();
  else location.hash = href;
}

/**
 * Notes a change that the page has already drawn.
 * @param {string} href
 * @param {'pushState' | 'replaceState'} [how] whether Back undoes it
 */
export function note(href, how = 'pushState') {
  if (location.hash !== href) history[how](null, '', href);
}
