// The scope tree. A branch is fetched when it is opened, a page at a time, so its size does not matter.
import { get } from '../core/api.js';
import { h } from '../core/dom.js';
import { GROUP, ancestors, learnNames, scopeName, scopeOf } from '../core/names.js';
import { icon } from '../ui/icons.js';
import { refusal } from '../ui/states.js';

const PAGE = 100;
const byName = new Intl.Collator(undefined, { numeric: true });

/**
 * Opens the way to the chosen scope, else the first one. Null if there is no scope to show.
 * @param {string | null} wanted
 * @param {boolean} withGroups else a group is shown only if it is wanted, or has a scope below it
 * @param {(id: string) => void} onChoose
 */
export async function scopeTree(wanted, withGroups, onChoose) {
  const root = h('ul', { role: 'tree', 'aria-label': 'Scopes', onkeydown: onKey });
  /** @type {Map<string, HTMLElement>} */
  const items = new Map();
  await learnNames({ scopes: [wanted] });
  const way = wanted && scopeOf(wanted) ? [...ancestors(wanted), wanted] : [];
  const without_leaves = !withGroups && GROUP;
  const opens = (/** @type {string} */ id) =>
    way.slice(0, -1).includes(id) || scopeOf(id)?.[withGroups ? 'has_children' : 'has_other_children'];

  /**
   * @param {HTMLElement} list
   * @param {string | null} parent
   * @param {string | null} cursor
   */
  async function addPage(list, parent, cursor) {
    const page = await get('/v1/scopes', { parent, top: parent === null, without_leaves, cursor, limit: PAGE });
    /** @type {string[]} */
    const ids = page.items.map((/** @type {{id: string}} */ scope) => scope.id);
    // A link may lead to a scope that is many pages down.
    const onWay = parent === null ? way[0] : way.find((id) => scopeOf(id)?.parent === parent);
    const fresh = [...new Set(onWay ? [onWay, ...ids] : ids)].filter((id) => !items.has(id));
    await learnNames({ scopes: fresh });
    list.append(...fresh.sort((a, b) => byName.compare(scopeName(a), scopeName(b))).map(item));
    if (page.next) list.append(loader(list, 'Show more', () => addPage(list, parent, page.next)));
  }

  /**
   * An entry that stands for scopes not yet fetched.
   * @param {HTMLElement} list
   * @param {import('../core/dom.js').Content} label
   * @param {() => Promise<void>} load
   */
  function loader(list, label, load) {
    const entry = h('li', { role: 'treeitem', tabindex: -1 }, h('div', 'node more', label));
    async function replace() {
      await load().catch((error) => list.append(loader(list, refusal(error), load)));
      focus(entry.nextElementSibling ?? entry.previousElementSibling);
      entry.remove();
    }
    entry.firstElementChild?.addEventListener('click', replace, { once: true });
    return entry;
  }

  /** @param {string} id */
  function item(id) {
    const twist = h('span', 'twist', opens(id) && icon('chevron'));
    const node = h('div', { class: 'node', title: `${scopeName(id)} (${id})` }, twist, h('bdi', '', scopeName(id)));
    const entry = h('li', { role: 'treeitem', tabindex: -1, 'aria-label': scopeName(id), 'data-id': id }, node);
    if (opens(id)) entry.ariaExpanded = 'false';
    node.addEventListener('click', ({ target }) => {
      focus(entry);
      if (entry.ariaExpanded && twist.contains(/** @type {Node} */ (target)))
        return expand(entry, entry.ariaExpanded === 'false');
      mark(entry);
      onChoose(id);
      return expand(entry, true);
    });
    items.set(id, entry);
    return entry;
  }

  /**
   * @param {HTMLElement | undefined} entry
   * @param {boolean} open
   */
  async function expand(entry, open) {
    if (!entry?.ariaExpanded) return;
    entry.ariaExpanded = String(open);
    if (!open || entry.querySelector('ul')) return;
    const list = entry.appendChild(h('ul', { role: 'group', 'aria-busy': true }));
    const load = () => addPage(list, entry.dataset.id ?? null, null);
    await load().catch((error) => list.append(loader(list, refusal(error), load)));
    list.removeAttribute('aria-busy');
  }

  /** @param {HTMLElement} entry */
  function mark(entry) {
    root.querySelector('[aria-selected]')?.removeAttribute('aria-selected');
    entry.setAttribute('aria-selected', 'true');
  }

  /**
   * The tree is one stop for Tab; the arrows move within it.
   * @param {Element | null | undefined} entry
   */
  function focus(entry) {
    if (!(entry instanceof HTMLElement)) return;
    root.querySelector('[tabindex="0"]')?.setAttribute('tabindex', '-1');
    entry.tabIndex = 0;
    entry.focus({ preventScroll: true });
    entry.firstElementChild?.scrollIntoView({ block: 'nearest' });
  }

  /** @param {KeyboardEvent} event */
  function onKey(event) {
    const entry = /** @type {HTMLElement} */ (event.target);
    const visible = [...root.querySelectorAll('li[role]')].filter(
      (li) => !li.parentElement?.closest('[aria-expanded="false"]'),
    );
    const at = visible.indexOf(entry);
    const press = () => /** @type {HTMLElement} */ (entry.firstElementChild).click();
    /** @type {Record<string, () => unknown>} */
    const keys = {
      ArrowDown: () => focus(visible[at + 1]),
      ArrowUp: () => focus(visible[at - 1]),
      ArrowRight: () => (entry.ariaExpanded === 'true' ? focus(entry.querySelector('li')) : expand(entry, true)),
      ArrowLeft: () =>
        entry.ariaExpanded === 'true' ? expand(entry, false) : focus(entry.parentElement?.closest('li')),
      Home: () => focus(visible[0]),
      End: () => focus(visible.at(-1)),
      Enter: press,
      ' ': press,
    };
    if (!Object.hasOwn(keys, event.key) || event.altKey) return;
    event.preventDefault();
    keys[event.key]();
  }

  await addPage(root, null, null);
  const [first] = items.keys();
  if (first === undefined) return null;
  for (const id of way.length ? way : [first]) await expand(items.get(id), true);
  const chosen = wanted ?? first;
  const entry = items.get(chosen);
  if (entry) mark(entry);
  (entry ?? items.get(first))?.setAttribute('tabindex', '0');
  requestAnimationFrame(() => {
    const pane = root.parentElement;
    if (pane && entry)
      pane.scrollTop = entry.getBoundingClientRect().top - root.getBoundingClientRect().top - pane.clientHeight / 2;
  });
  return { element: root, chosen };
}
