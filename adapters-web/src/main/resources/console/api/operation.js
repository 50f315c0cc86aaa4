// One operation: who may call it, what it takes and answers, and a call to copy.
import { h } from '../core/dom.js';
import { BASE } from '../core/links.js';
import { badge, codeBlock } from '../ui/parts.js';
import { table } from '../ui/table.js';
import { prose, resolved, schemaTree, typeName } from './schema.js';

/** @typedef {{name: string, in: string, description?: string, example?: string, schema: object}} Parameter */
/** @typedef {Record<string, {schema?: object, example?: unknown}>} Media */
/**
 * @typedef {object} Operation
 * @property {string} path
 * @property {string} method
 * @property {string} operationId
 * @property {string} summary
 * @property {string} description
 * @property {string[]} tags
 * @property {unknown[]} [security]
 * @property {Parameter[]} parameters
 * @property {{content: Media}} [requestBody]
 * @property {Record<string, object>} responses
 */

/**
 * @param {Operation} operation
 * @param {object} root the whole description
 */
export function operationDetail(operation, root) {
  /** @type {import('../ui/table.js').Column<Parameter>[]} */
  const columns = [
    { title: 'Parameter', kind: 'tight', cell: (parameter) => h('code', '', parameter.name) },
    { title: 'In', kind: 'tight', cell: (parameter) => parameter.in },
    { title: 'Type', kind: 'tight', cell: (parameter) => typeName(parameter.schema) },
    { title: 'Meaning', cell: (parameter) => prose(parameter.description) },
  ];
  /** @param {Media} [content] */
  const body = (content = {}) =>
    Object.entries(content).map(([type, { schema = {} }]) =>
      h('div', '', h('small', '', `${type} · ${typeName(schema)}`), schemaTree(schema, root)),
    );
  const answers = Object.entries(operation.responses).map(([status, answer]) => {
    const { description, content } = resolved(answer, root);
    const success = /^[123]/.test(status);
    const shown = success && body(content);
    const example = success && Object.values(/** @type {Media} */ (content ?? {}))[0]?.example;
    return h(
      'div',
      '',
      badge(success ? 'good' : 'plain', status),
      ' ',
      prose(description),
      shown,
      example ? codeBlock(JSON.stringify(example, null, 2)) : null,
    );
  });
  return h(
    'div',
    'stack padded',
    h('p', '', prose(operation.description)),
    codeBlock(curl(operation)),
    table(columns, operation.parameters),
    operation.requestBody && h('div', 'answers', h('h3', '', 'Request'), body(operation.requestBody.content)),
    h('div', 'answers', h('h3', '', 'Answers'), answers),
  );
}

/** @param {Operation} operation */
function curl({ method, path, parameters, security, requestBody }) {
  const quoted = (/** @type {string} */ text) => `'${text.replaceAll("'", "'\\''")}'`;
  const filled = path.replace(
    /{(\w+)}/g,
    (_, name) => parameters.find((parameter) => parameter.name === name)?.example ?? name.toUpperCase(),
  );
  const url = location.origin + BASE + filled;
  const lines = [`curl ${method === 'get' ? '' : `-X ${method.toUpperCase()} `}${quoted(url)}`];
  if (security?.length !== 0) lines.push('-H "Authorization: Bearer $AMBIT_TOKEN"');
  const media = Object.entries(requestBody?.content ?? {});
  if (media.length) {
    const [type, { example }] = media.find(([, one]) => one.example) ?? media[0];
    const text = typeof example === 'string' ? example : JSON.stringify(example);
    lines.push(`-H 'Content-Type: ${type}'`, `--data-binary ${example ? quoted(text) : '@FILE'}`);
  }
  return lines.join(' \\\n  ');
}
