// Creating and changing a stored thing without overwriting what someone else saved.
import { Problem, send } from './api.js';

/**
 * Reads a thing, to be saved with some fields changed. A PUT replaces it whole, so the others are sent back.
 * @param {string} path
 */
export async function openForEditing(path) {
  const response = await send('GET', path);
  const stored = parseExactly(await response.text());
  const headers = { 'If-Match': response.headers.get('ETag') ?? '' };
  const outdated = 'Someone else changed this meanwhile. Close this dialog and open it again.';
  return {
    stored,
    save: (/** @type {object} */ changed) => put(path, { ...stored, ...changed }, headers, outdated),
  };
}

/**
 * Without the precondition, a PUT would replace what has this id.
 * @param {string} path
 * @param {object} json
 * @param {string} ifTaken
 */
export const createAt = (path, json, ifTaken) => put(path, json, { 'If-None-Match': '*' }, ifTaken);

/**
 * @param {string} path
 * @param {object} json
 * @param {Record<string, string>} headers
 * @param {string} ifMismatched
 */
async function put(path, json, headers, ifMismatched) {
  try {
    return await (await send('PUT', path, { json, headers })).json();
  } catch (error) {
    throw error instanceof Problem && error.status === 412 ? new Error(ifMismatched) : error;
  }
}

/**
 * JavaScript would round an attribute of more than 53 bits, and write 1.0 as 1.
 * @param {string} text
 */
function parseExactly(text) {
  const { parse, rawJSON } = /** @type {any} */ (JSON);
  return parse(text, (/** @type {string} */ _, /** @type {unknown} */ value, /** @type {any} */ context) => {
    if (typeof value !== 'number') return value;
    if (rawJSON) return rawJSON(context.source);
    if (Math.abs(value) > Number.MAX_SAFE_INTEGER) throw new Error('This browser would round one of its attributes.');
    return value;
  });
}
