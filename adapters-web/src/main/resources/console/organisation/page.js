// Organisation: the scopes and their grants, what expires soon, and imports.
import { h } from '../core/dom.js';
import { link } from '../core/links.js';
import { may } from '../core/session.js';
import { pageHeader, tabs } from '../ui/parts.js';
import { notAllowed } from '../ui/states.js';
import { allGrantsView, expiringView } from './grant-views.js';
import { importView } from './import.js';
import { scopesView } from './scopes.js';

const IMPORTED = ['scopes', 'subjects', 'grants', 'roles', 'resources'];

/**
 * @param {URLSearchParams} params
 * @param {AbortSignal} leaving
 */
export function organisationPage(params, leaving) {
  const views = [
    { view: '', label: 'Scopes', render: scopesView, offered: may('ambit.scopes:view') },
    { view: 'grants', label: 'All grants', render: allGrantsView, offered: may('ambit.grants:view') },
    { view: 'expiring', label: 'Expiring soon', render: expiringView, offered: may('ambit.grants:view') },
    {
      view: 'import',
      label: 'Import',
      render: importView,
      offered: IMPORTED.some((kind) => may(`ambit.${kind}:edit`)),
    },
  ].filter((entry) => entry.offered);
  const current = params.has('view') ? views.find(({ view }) => view === params.get('view')) : views[0];
  return h(
    'div',
    'stack',
    pageHeader('Organisation', 'Who has which role, and where.'),
    views.length > 1 &&
      tabs(
        views.map(({ view, label }) => ({
          label,
          href: link('organisation', { view }),
          current: view === current?.view,
        })),
      ),
    current ? current.render(params, leaving) : notAllowed(),
  );
}
