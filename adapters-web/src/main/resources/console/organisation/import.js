// Imports a directory file, after showing what it would change.
import { send } from '../core/api.js';
import { fill, h } from '../core/dom.js';
import { count, number } from '../core/format.js';
import { checkbox, field, form, input, reasonField, submitButton } from '../ui/fields.js';
import { card, codeBlock, notice } from '../ui/parts.js';
import { refusal, skeleton } from '../ui/states.js';
import { table } from '../ui/table.js';

const KINDS = /** @type {const} */ (['scopes', 'subjects', 'roles', 'grants', 'resources']);
const FATES = /** @type {const} */ (['created', 'updated', 'removed', 'unchanged']);
const MEDIA_TYPES = new Map([
  ['json', 'application/json'],
  ['yaml', 'application/yaml'],
  ['yml', 'application/yaml'],
  ['xlsx', 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet'],
]);
const EFFECTS = { revoke: 'Revoke', deactivate: 'Deactivate', report: 'Leave as it is:' };
const MOST_WITHDRAWN_SHOWN = 1000;

/** @typedef {{withdrawn: {effect: keyof EFFECTS, description: string}[], withdrawn_count: number, needs_confirmation: boolean}} Withdrawals */
/** @typedef {Record<typeof KINDS[number], Record<typeof FATES[number], number>> & {samples: string[], warnings: string[]} & Withdrawals} Report */

export function importView() {
  const outcome = h('div', 'stack');
  const chooser = h('input', { type: 'file', name: 'file', accept: '.csv,.tsv,.txt,.xlsx,.json,.yaml,.yml' });
  const feed = input({ name: 'feed' });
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
    const reading = {
      name: file.name,
      feed: feed.value.trim(),
      encoding: encoding.value.trim(),
      ignore_columns: ignored.value.trim(),
    };
    /** @type {(query: import('../core/links.js').Query) => Promise<Report>} */
    const upload = async (query) =>
      (await send('POST', '/v1/import', { query: { ...reading, ...query }, body, headers })).json();
    const report = await upload({ dry_run: true, confirm: true });
    // A feed that changes nothing still has to note what it lists.
    if (!changesIn(report) && !reading.feed)
      return [notice('good', `Everything in ${file.name} is already in place.`), effect(report)];
    const apply = (/** @type {Record<string, string>} */ { reason, confirm }) =>
      show(async () => {
        const done = await upload({ reason, confirm });
        if (chosen === file) chosen = undefined;
        return [notice('good', `Imported ${file.name}: ${count(changesIn(done), 'change')}.`), effect(done)];
      });
    return [
      notice('info', `This is a preview of ${file.name}. Nothing has changed yet.`),
      effect(report),
      form(
        apply,
        report.needs_confirmation && [
          notice('warn', 'This withdraws more than a fifth of the feed. Was the file cut short?'),
          checkbox('The file is complete', { name: 'confirm', value: 'true', required: true }),
        ],
        reasonField(),
        h('div', 'row', submitButton(`Import ${count(changesIn(report), 'change')}`)),
      ),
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
  for (const option of [feed, encoding, ignored]) option.addEventListener('change', previewChosen);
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
        field('CSV, Excel, JSON or YAML', chooser),
        field('Feed', feed, 'Optional, such as hr. What this source listed last time and no longer does is withdrawn.'),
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
  // What a feed withdraws has a list of its own.
  const withdraws = report.withdrawn.some((entry) => entry.effect !== 'report');
  const samples = report.samples.filter((sample) => !withdraws || !sample.startsWith('remove '));
  const more = changesIn(report) - samples.length - (withdraws ? report.grants.removed + report.subjects.removed : 0);
  const withdrawn = report.withdrawn.slice(0, MOST_WITHDRAWN_SHOWN);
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
    samples.length > 0 &&
      h(
        'ul',
        'samples',
        samples.map((sample) => h('li', '', capital(sample))),
        more > 0 && h('li', 'muted', `and ${number(more)} more`),
      ),
    withdrawn.length > 0 && [
      h('h3', '', `No longer listed: ${number(report.withdrawn_count)}`),
      h(
        'ul',
        { class: 'samples', tabindex: 0 },
        withdrawn.map((entry) => h('li', '', `${EFFECTS[entry.effect]} ${entry.description}`)),
        report.withdrawn_count > withdrawn.length &&
          h('li', 'muted', `and ${number(report.withdrawn_count - withdrawn.length)} more`),
      ),
    ],
  );
}
