// The pages, in the order of the navigation. A page is offered to those who hold one of the permissions it needs.
import { apiPage } from './api/page.js';
import { auditPage } from './audit/page.js';
import { groupPage } from './groups/group.js';
import { groupsPage } from './groups/list.js';
import { organisationPage } from './organisation/page.js';
import { peoplePage } from './people/list.js';
import { personPage } from './people/person.js';
import { rolesPage } from './roles/page.js';
import { whyPage } from './why/page.js';

/** @type {import('./ui/shell.js').Page[]} */
export const PAGES = [
  {
    path: 'organisation',
    title: 'Organisation',
    icon: 'tree',
    needs: ['ambit.scopes:view', 'ambit.grants:view'],
    render: organisationPage,
  },
  { path: 'people', title: 'People', icon: 'people', needs: ['ambit.subjects:view'], render: peoplePage },
  {
    path: 'groups',
    title: 'Groups',
    icon: 'group',
    needs: ['ambit.scopes:view', 'ambit.grants:view'],
    render: (params, leaving) => (params.get('id') ? groupPage(params, leaving) : groupsPage(params)),
  },
  {
    path: 'person',
    title: 'My access',
    icon: 'key',
    needs: [],
    render: personPage,
    shownUnder: (params) => (params.has('id') ? 'people' : 'person'),
  },
  { path: 'why', title: 'Why', icon: 'question', needs: [], render: whyPage },
  { path: 'roles', title: 'Roles', icon: 'grid', needs: ['ambit.policy:view', 'ambit.roles:view'], render: rolesPage },
  { path: 'audit', title: 'Audit', icon: 'history', needs: ['ambit.audit:view'], render: auditPage },
  { path: 'api', title: 'API', icon: 'code', needs: [], render: apiPage },
];
