// Calls Ambit's public API with the visitor's credential.
import { BASE, queryString } from './links.js';
import { freshCredential, replace } from './renewal.js';

/** @typedef {import('./links.js').Query} Query */
/** @typedef {{file: string, line: number, column: number, message: string}} Mistake */
/** @typedef {{query?: Query, json?: unknown, body?: BodyInit, headers?: Record<string, string>}} Call */

/** A call that failed; the status is 0 if there was no answer. */
export class Problem extends Error {
  /**
   * @param {number} status
   * @param {{detail?: string, mistakes?: Mistake[]}} problem
   * @param {string | null} [requestId]
   */
  constructor(status, problem, requestId = null) {
    super(problem.detail ?? `Ambit answered with status ${status}`);
    this.status = status;
    this.mistakes = problem.mistakes ?? [];
    this.requestId = requestId;
  }
}

/** The visitor's last write, so that whichever node answers next shows it. */
let revision = '';

/**
 * @param {string} method
 * @param {string} path
 * @param {Call} [call]
 */
export async function send(method, path, call = {}) {
  const token = await freshCredential();
  let response = await attempt(token, method, path, call);
  // A call that was answered 401 has changed nothing, so it is safe to repeat.
  if (response.status === 401 && (await replace(token))) {
    response = await attempt(await freshCredential(), method, path, call);
  }
  if (response.status === 401) dispatchEvent(new Event('ambit:unauthenticated'));
  if (!response.ok) {
    throw new Problem(response.status, await response.json().catch(() => ({})), response.headers.get('X-Request-ID'));
  }
  revision = response.headers.get('Ambit-Revision') ?? revision;
  return response;
}

/**
 * @param {string | null} token
 * @param {string} method
 * @param {string} path
 * @param {Call} call
 */
function attempt(token, method, path, { query = {}, json, body, headers = {} }) {
  return fetch(BASE + path + queryString(query), {
    method,
    body: json === undefined ? body : JSON.stringify(json),
    headers: {
      ...(token && { Authorization: `Bearer ${token}` }),
      ...(revision && { 'Ambit-Min-Revision': revision }),
      ...(json !== undefined && { 'Content-Type': 'application/json' }),
      ...headers,
    },
  }).catch(() => {
    throw new Problem(0, { detail: 'Ambit cannot be reached. Check your connection and try again.' });
  });
}

/**
 * @param {string} path
 * @param {Query} [query]
 */
export const get = async (path, query) => (await send('GET', path, { query })).json();

/**
 * @param {string} path
 * @param {unknown} json
 */
export const post = async (path, json) => (await send('POST', path, { json })).json();

/**
 * A list, as a function from a cursor to its page.
 * @param {string} path
 * @param {Query} [query]
 * @returns {(cursor: string | null) => Promise<{items: any[], next: string | null}>}
 */
export const pagesOf = (path, query) => (cursor) => get(path, { limit: 50, ...query, cursor });

/** A tag for paths, which encodes each value as one segment. */
export const path = (/** @type {TemplateStringsArray} */ parts, /** @type {string[]} */ ...values) =>
  String.raw(parts, ...values.map(encodeURIComponent));

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));
