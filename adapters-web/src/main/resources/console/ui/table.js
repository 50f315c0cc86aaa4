// Tables, which turn into stacked cards on a narrow screen, and lists that load a page at a time.
import { fill, h } from '../core/dom.js';
import { button } from './parts.js';
import { refusal, region } from './states.js';

/** @typedef {import('../core/dom.js').Content} Content */
/**
 * @template T
 * @typedef {{title: string, cell: (item: T) => Content, kind?: 'actions' | 'number' | 'tight'} | false} Column
 */

/**
 * @template T
 * @param {Column<T>[]} columns
 * @param {T[]} items
 */
export function table(columns, items) {
  const shown = columns.filter((column) => column !== false);
  const body = h('tbody');
  const row = (/** @type {T} */ item) =>
    h(
      'tr',
      '',
      shown.map(({ title, cell, kind }) => h('td', { class: kind, 'data-title': title }, h('div', '', cell(item)))),
    );
  const add = (/** @type {T[]} */ more) => body.append(...more.map(row));
  add(items);
  const head = shown.map(({ title, kind }) =>
    h('th', { scope: 'col', class: kind }, h('span', kind === 'actions' ? 'unseen' : '', title)),
  );
  return Object.assign(h('div', 'table', h('table', '', h('thead', '', h('tr', '', head)), body)), { add });
}

/**
 * @template T
 * @param {object} list
 * @param {Column<T>[]} list.columns
 * @param {(cursor: string | null) => Promise<{items: T[], next: string | null}>} list.page
 * @param {(items: T[]) => Promise<unknown>} [list.prepare] fetches what the cells need
 * @param {() => Content} list.empty
 */
export function pagedTable({ columns, page, prepare, empty }) {
  /** @param {string | null} cursor */
  async function fetchPage(cursor) {
    let found = await page(cursor);
    while (!found.items.length && found.next) found = await page(found.next);
    await prepare?.(found.items);
    return found;
  }

  return region(async () => {
    const first = await fetchPage(null);
    if (!first.items.length) return empty();
    const rows = table(columns, first.items);
    const footer = h('footer', 'more');
    /**
     * @param {string | null} cursor
     * @param {Content} [problem]
     */
    function offer(cursor, problem) {
      const more = button('Show more', async () => {
        more.disabled = true;
        try {
          const found = await fetchPage(cursor);
          rows.add(found.items);
          offer(found.next);
        } catch (error) {
          offer(cursor, refusal(error));
        }
        footer.querySelector('button')?.focus({ preventScroll: true });
      });
      fill(footer, problem, cursor && more);
    }
    offer(first.next);
    return [rows, footer];
  });
}
