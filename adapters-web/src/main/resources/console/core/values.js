// Attribute values, from the text that was typed.
import { entriesOf } from './format.js';

/** @type {Record<string, string>} */
export const EXAMPLES = { timestamp: '2030-01-31T12:00:00Z', 'list<string>': 'one, two', int: '0', double: '0.0' };

/**
 * What does not read as its type stays text, so that the server refuses it by name and nothing is rounded.
 * @param {string} text
 * @param {string | undefined} type
 */
export function typed(text, type) {
  if (type === 'list<string>') return entriesOf(text);
  if (type === 'bool' && ['true', 'false'].includes(text)) return text === 'true';
  if (type === 'int' && /^-?\d+$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
  if (type === 'double' && /^-?\d+(\.\d+)?$/.test(text)) return Number(text);
  return text;
}
