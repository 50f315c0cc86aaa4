// People: the subjects that the visitor may see.
import { pagesOf } from '../core/api.js';
import { h } from '../core/dom.js';
import { link, note } from '../core/links.js';
import { learnNames } from '../core/names.js';
import { may } from '../core/session.js';
import { searchBox } from '../ui/fields.js';
import { personMention, scopeMention } from '../ui/mentions.js';
import { badge, button, card, pageHeader } from '../ui/parts.js';
import { sourceBadge } from '../ui/source.js';
import { empty } from '../ui/states.js';
import { pagedTable } from '../ui/table.js';
import { createDialog } from './dialogs.js';

/** @param {URLSearchParams} params */
export function peoplePage(params) {
  let q = params.get('q') ?? '';
  const list = pagedTable({
    columns: [
      { title: 'Person', cell: (subject) => personMention(subject.id) },
      { title: 'Email', cell: (subject) => subject.email },
      { title: 'Home', cell: ({ home }) => home && scopeMention(home) },
      { title: 'Source', cell: (subject) => sourceBadge(subject.source), kind: 'tight' },
      { title: 'Type', cell: (subject) => badge('plain', subject.type), kind: 'tight' },
    ],
    page: (cursor) => pagesOf('/v1/subjects', { q })(cursor),
    prepare: (subjects) =>
      learnNames({ subjects: subjects.map(({ id }) => id), scopes: subjects.map(({ home }) => home) }),
    empty: () =>
      q
        ? empty('search', 'Nobody matches', 'Try a part of a name, an email address or an id.')
        : empty('people', 'Nobody is stored yet', 'Add someone, or import a file of people under Organisation.'),
  });
  const box = searchBox('Search people', q, (text) => {
    q = text;
    note(link('people', { q }), 'replaceState');
    list.reload();
  });
  return h(
    'div',
    'stack',
    pageHeader(
      'People',
      'The people and services that Ambit knows.',
      may('ambit.subjects:edit') && button('New person', createDialog, { kind: 'primary', icon: 'plus' }),
    ),
    card({ title: 'Directory', actions: box }, list),
  );
}
