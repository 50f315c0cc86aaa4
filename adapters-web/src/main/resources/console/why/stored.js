// The stored resources that the visitor may see, for suggesting ids and for finding where one lies.
import { Problem, get, path } from '../core/api.js';
import { may } from '../core/session.js';
import { typeOf } from './question.js';

/** @typedef {{id: string, attributes: Record<string, unknown>}} Stored */

/** @param {import('./question.js').Catalog} catalog */
export function storedResources(catalog) {
  /** @type {Map<string, {items: Stored[], next: string | null}>} */
  const pages = new Map();

  /** @param {string} type */
  async function firstPage(type) {
    if (!may('ambit.resources:view') || !typeOf(catalog, type) || type.startsWith('ambit.'))
      return { items: [], next: null };
    const page = pages.get(type) ?? (await get(path`/v1/resources/${type}`, { limit: 200 }));
    pages.set(type, page);
    return /** @type {{items: Stored[], next: string | null}} */ (page);
  }

  return {
    ids: async (/** @type {string} */ type) => (await firstPage(type)).items.map((stored) => stored.id),

    /** @type {(type: string, id: string) => Promise<Stored | undefined>} */
    async find(type, id) {
      const { items, next } = await firstPage(type);
      const listed = items.find((stored) => stored.id === id);
      if (listed || !next) return listed;
      return get(path`/v1/resources/${type}/${id}`).catch((error) => {
        if (!(error instanceof Problem && [403, 404].includes(error.status))) throw error;
      });
    },
  };
}
