// API: the server's own OpenAPI description, by operation.
import { get } from '../core/api.js';
import { fill, h } from '../core/dom.js';
import { BASE, link, note } from '../core/links.js';
import { searchBox } from '../ui/fields.js';
import { badge, card, pageHeader } from '../ui/parts.js';
import { empty } from '../ui/states.js';
import { operationDetail } from './operation.js';

/** @typedef {import('./operation.js').Operation} Operation */

/** @type {Record<string, import('../ui/parts.js').Tone>} */
const TONES = { get: 'info', post: 'good', put: 'warn', patch: 'warn', delete: 'bad' };

/** @param {URLSearchParams} params */
export async function apiPage(params) {
  const description = await get('/openapi.json');
  /** @type {Operation[]} */
  const operations = Object.entries(description.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ ...operation, path, method })),
  );

  /** @param {Operation} operation */
  function entry(operation) {
    const { method, path, summary, operationId } = operation;
    const linked = operationId === params.get('operation');
    const onclick = () => note(link('api', { operation: !details.open && operationId }), 'replaceState');
    const details = h(
      'details',
      { class: 'operation', open: linked },
      h(
        'summary',
        { onclick },
        badge(TONES[method] ?? 'plain', method.toUpperCase()),
        h('code', '', path),
        h('span', '', summary.replaceAll('`', '')),
      ),
    );
    details.addEventListener('toggle', () => details.append(operationDetail(operation, description)), { once: true });
    if (linked) requestAnimationFrame(() => details.scrollIntoView());
    return details;
  }

  /** @param {string} q */
  function groups(q) {
    const found = operations.filter((one) =>
      `${one.method} ${one.path} ${one.summary} ${one.description}`.toLowerCase().includes(q.toLowerCase()),
    );
    const tags = [...new Set(found.map((one) => one.tags[0]))].sort();
    if (!tags.length)
      return h('div', 'card', empty('search', 'No operation matches', 'Try a part of a path or of a permission.'));
    return tags.map((tag) => card({ title: tag }, found.filter((one) => one.tags[0] === tag).map(entry)));
  }

  const list = h('div', 'stack api', groups(params.get('q') ?? ''));
  const search = searchBox('Search operations', params.get('q') ?? '', (q) => {
    params.delete('operation');
    note(link('api', { q }), 'replaceState');
    fill(list, groups(q));
  });
  return h(
    'div',
    'stack',
    pageHeader(
      'API',
      'Every route of this server, with the permission that it needs.',
      search,
      h('a', { class: 'button', href: `${BASE}/openapi.json`, download: 'openapi.json' }, 'openapi.json'),
    ),
    list,
  );
}
