// The frame around every page: the navigation, the visitor, and the page that the address names.
import { fill, h } from '../core/dom.js';
import { currentLink, link, note } from '../core/links.js';
import { forgetNames } from '../core/names.js';
import { signOut } from '../core/oidc.js';
import { loadSession, may, session } from '../core/session.js';
import { icon } from './icons.js';
import { avatar, brand, button, iconButton } from './parts.js';
import { empty, notAllowed, region } from './states.js';
import { switchTheme } from './theme.js';

/** @typedef {import('../core/dom.js').Content} Content */
/**
 * @typedef {object} Page
 * @property {string} path
 * @property {string} title
 * @property {import('./icons.js').IconName} icon
 * @property {string[]} needs any one of these permissions; none if it is for everyone
 * @property {(params: URLSearchParams, leaving: AbortSignal) => Content | Promise<Content>} render
 * @property {(params: URLSearchParams) => string} [shownUnder] the entry of the navigation that it belongs to
 */

/** @param {Page} page */
const offered = (page) => !page.needs.length || page.needs.some(may);

/** @param {Page[]} pages */
export function shell(pages) {
  const nav = h('nav', { 'aria-label': 'Pages' });
  const main = h('main', { tabindex: -1 });
  let visit = new AbortController();

  /** @param {boolean} first */
  function draw(first) {
    if (!currentLink().page) note(link(pages.filter(offered)[0].path), 'replaceState');
    const { page: path, params } = currentLink();
    const page = pages.find((candidate) => candidate.path === path);
    const under = page?.shownUnder?.(params) ?? path;
    const drawNav = () =>
      fill(
        nav,
        pages
          .filter(offered)
          .map((entry) =>
            h(
              'a',
              { href: link(entry.path), 'aria-current': entry.path === under ? 'page' : null },
              icon(entry.icon),
              entry.title,
            ),
          ),
      );
    visit.abort();
    const { signal } = (visit = new AbortController());
    document.querySelector('dialog')?.close();
    document.title = `${pages.find((entry) => entry.path === under)?.title ?? 'Not found'} · Ambit`;
    forgetNames();
    drawNav();
    fill(
      main,
      region(async () => {
        // Permissions change while a tab stays open.
        if (!first) await loadSession();
        if (signal.aborted) return null;
        drawNav();
        if (!page)
          return empty('search', 'There is no such page', 'The link may be mistyped, or from another version.');
        return offered(page) ? page.render(params, signal) : notAllowed();
      }),
    );
    if (!first) main.focus({ preventScroll: true });
    scrollTo(0, 0);
  }

  addEventListener('hashchange', () => draw(false));
  draw(true);
  const name = session.name || session.id;
  return h(
    'div',
    'shell',
    h(
      'div',
      'skip',
      button('Skip to the page', () => main.focus()),
    ),
    h(
      'aside',
      '',
      brand(),
      nav,
      h(
        'div',
        'visitor',
        avatar(name),
        h('span', 'lines', h('bdi', { title: session.id }, name)),
        iconButton('theme', 'Switch between light and dark', switchTheme),
        iconButton('leave', 'Sign out', signOut),
      ),
    ),
    main,
  );
}
