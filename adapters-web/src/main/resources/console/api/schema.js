// A JSON Schema as a list of fields. Nested ones are drawn when opened, since a schema may refer to itself.
import { h } from '../core/dom.js';

/**
 * Text in which backticks mark code.
 * @param {string} [text]
 */
export const prose = (text = '') => text.split('`').map((part, i) => (i % 2 ? h('code', '', part) : part));

/**
 * @param {any} node
 * @param {any} root
 */
export const resolved = (node, root) =>
  node.$ref
    ? node.$ref
        .split('/')
        .slice(1)
        .reduce((/** @type {any} */ at, /** @type {string} */ key) => at[key], root)
    : node;

/**
 * @param {any} schema
 * @returns {string}
 */
export function typeName(schema) {
  if (schema.$ref) return schema.$ref.split('/').at(-1);
  if (schema.anyOf) return schema.anyOf.map(typeName).join(' or ');
  if (schema.enum) return schema.enum.map((/** @type {unknown} */ value) => JSON.stringify(value)).join(' or ');
  const values = schema.additionalProperties;
  const one = (/** @type {string} */ type) => {
    if (type === 'array') return `list of ${typeName(schema.items)}`;
    if (type === 'object' && typeof values === 'object') return `map of ${typeName(values)}`;
    return type === 'string' ? (schema.format ?? type) : type;
  };
  return [schema.type ?? 'any'].flat().map(one).join(' or ');
}

/**
 * The object that a schema is, lists or maps to, if any.
 * @param {any} schema
 * @param {object} root
 * @returns {any}
 */
function objectIn(schema, root) {
  const found = resolved(schema, root);
  if (found.properties) return found;
  const inner = [found.items, found.additionalProperties, ...(found.anyOf ?? [])].filter(
    (one) => typeof one === 'object',
  );
  return inner.map((one) => objectIn(one, root)).find(Boolean);
}

/**
 * @param {object} schema
 * @param {object} root
 * @returns {HTMLElement | null}
 */
export function schemaTree(schema, root) {
  const object = objectIn(schema, root);
  if (!object) return null;
  return h(
    'ul',
    'schema',
    Object.entries(object.properties).map(([name, property]) => {
      const about = `${typeName(property)}${object.required?.includes(name) ? '' : ', optional'}`;
      const line = [h('code', '', name), ' ', h('small', '', about), ' ', ...prose(property.description)];
      if (!objectIn(property, root)) return h('li', '', line);
      const details = h('details', '', h('summary', '', line));
      details.addEventListener('toggle', () => details.append(schemaTree(property, root) ?? ''), { once: true });
      return h('li', '', details);
    }),
  );
}
