// Imports a directory file, after showing what it would change.
import { send } from '../core/api.js';
import { fill, h } from '../core/dom.js';
import { count, number } from '../core/format.js';
import { field, form, input, reasonField, submitButton } from '../ui/fields.js';
import { card, codeBlock, notice } from '../ui/parts.js';
import { refusal, skeleton } from '../ui/states.js';
import { table } from '../ui/table.js';

const KINDS = /** @type {const} */ (['scopes', 'subjects', 'roles', 'grants', 'resources']);
const FATES = /** @type {const} */ (['created', 'updated', 'removed', 'unchanged']);
const MEDIA_TYPES = new Map([
  ['json', 'application/json'],
  ['yaml', 'application/yaml'],
  ['yml', 'application/yaml'],
]);

/** @typedef {Record<typeof KINDS[number], Record<typeof FATES[number], number>> & {samples: string[], warnings: string[]}} Report */

export function importView() {
  const outcome = h('div', 'stack');
  const chooser = h('input', { type: 'file', name: 'file', accept: '.csv,.tsv,.txt,.json,.yaml,.yml' });
  const encoding = input({ name: 'encoding', placeholder: 'Unicode or Windows-1252' });
  const ignored = input({ name: 'ignore_columns' });
  /** @type {File | undefined} */
  let chosen;
  let latest = 0;

  /** @param {() => Promise<import('../core/dom.js').Content>} step */
  async function show(step) {
    const turn = ++latest;
    fill(outcome, skeleton());
    const content = await step().catch((error) => refusal(error));
    if (turn === latest) fill(outcome, content);
  }

  /** @param {File} file */
  async function preview(file) {
    // Read once, so that what is imported is what was previewed. The bytes go as they are; the server decodes them.
    const body = await file.arrayBuffer();
    const headers = { 'Content-Type': MEDIA_TYPES.get(file.name.toLowerCase().split('.').at(-1) ?? '') ?? 'text/csv' };
    const reading = { name: file.name, encoding: encoding.value.trim(), ignore_columns: ignored.value.trim() };
    /** @type {(query: import('../core/links.js').Query) => Promise<Report>} */
    const upload = async (query) =>
      (await send('POST', '/v1/import', { query: { ...reading, ...query }, body, headers })).json();
    const report = await upload({ dry_run: true });
    if (!changesIn(report)) return [notice('good', `Everything in ${file.name} is already in place.`), effect(report)];
    const apply = (/** @type {Record<string, string>} */ { reason }) =>
      show(async () => {
        const done = await upload({ reason });
        if (chosen === file) chosen = undefined;
        return [notice('good', `Imported ${file.name}: ${count(changesIn(done), 'change')}.`), effect(done)];
      });
    return [
      notice('info', `This is a preview of ${file.name}. Nothing has changed yet.`),
      effect(report),
      form(apply, reasonField(), h('div', 'row', submitButton(`Import ${count(changesIn(report), 'change')}`))),
    ];
  }

  function previewChosen() {
    const file = chosen;
    if (file) show(() => preview(file));
  }

  chooser.addEventListener('change', () => {
    chosen = chooser.files?.[0];
    previewChosen();
  });
  for (const option of [encoding, ignored]) option.addEventListener('change', previewChosen);
  // Otherwise choosing the same file again, once it is corrected, would be no change.
  chooser.addEventListener('click', () => (chooser.value = ''));

  return h(
    'div',
    'split wide-first',
    card(
      { title: 'Import a file', about: 'All of it is applied, or none. You see the effect first.' },
      h(
        'div',
        'stack padded',
        field('CSV, JSON or YAML', chooser),
        field('Encoding', encoding, 'For a file in another one, such as windows-1250 or cp932.'),
        field('Columns to ignore', ignored, 'Their names, between commas.'),
        outcome,
      ),
    ),
    card(
      { title: 'CSV columns', about: 'One kind of entry a file, told by its header.' },
      h(
        'div',
        'stack padded',
        field('Grants', codeBlock('subject,role,scope,expires_at,reason')),
        field('Grants to groups', codeBlock('group,role,scope,expires_at,reason')),
        field('Scopes', codeBlock('id,type,name,parent')),
        field('People', codeBlock('id,name,email,active')),
      ),
    ),
  );
}

/** @param {Report} report */
const changesIn = (report) =>
  KINDS.reduce((sum, kind) => sum + report[kind].created + report[kind].updated + report[kind].removed, 0);

/** @param {Report} report */
function effect(report) {
  const capital = (/** @type {string} */ word) => word[0].toUpperCase() + word.slice(1);
  /** @type {import('../ui/table.js').Column<typeof KINDS[number]>[]} */
  const fates = FATES.map((fate) => ({
    title: capital(fate),
    kind: 'number',
    cell: (kind) => number(report[kind][fate]),
  }));
  const more = changesIn(report) - report.samples.length;
  return h(
    'div',
    'stack',
    h(
      'div',
      'card',
      table(
        [{ title: 'Kind', cell: capital }, ...fates],
        KINDS.filter((kind) => FATES.some((fate) => report[kind][fate])),
      ),
    ),
    report.warnings.map((warning) => notice('warn', warning)),
    report.samples.length > 0 &&
      h(
        'ul',
        'samples',
        report.samples.map((sample) => h('li', '', capital(sample))),
        more > 0 && h('li', 'muted', `and ${number(more)} more`),
      ),
  );
}
