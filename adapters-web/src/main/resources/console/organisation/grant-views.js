// Grants across the whole organisation: all of them, and those that are about to end.
import { DAY } from '../core/format.js';
import { go, link, refresh } from '../core/links.js';
import { may } from '../core/session.js';
import { grantDialog } from '../grants/dialogs.js';
import { grantTable } from '../grants/table.js';
import { checkbox, select } from '../ui/fields.js';
import { button, card } from '../ui/parts.js';
import { empty } from '../ui/states.js';

const PERIODS = ['7', '30', '90', '365'];

/** @param {URLSearchParams} params */
export function allGrantsView(params) {
  const expired = params.has('expired');
  const actions = [
    checkbox('Include expired', {
      checked: expired,
      onchange: () => go(link('organisation', { view: 'grants', expired: !expired })),
    }),
    may('ambit.grants:edit') &&
      button('Grant a role', () => grantDialog({}, refresh), { kind: 'primary', icon: 'plus' }),
  ];
  return card(
    { title: 'All grants', about: 'Every grant that you may see, oldest first.', actions },
    grantTable({ query: { live: !expired }, empty: () => empty('key', 'No grants yet'), changed: refresh }),
  );
}

/** @param {URLSearchParams} params */
export function expiringView(params) {
  const days = PERIODS.find((period) => period === params.get('days')) ?? '30';
  const period = select(
    'days',
    PERIODS.map((value) => [value, `Next ${value} days`]),
    days,
  );
  period.ariaLabel = 'Period';
  period.addEventListener('change', () => go(link('organisation', { view: 'expiring', days: period.value })));
  return card(
    { title: 'Expiring soon', about: 'These grants end by themselves unless someone extends them.', actions: period },
    grantTable({
      query: { live: true, expires_before: new Date(Date.now() + Number(days) * DAY).toISOString() },
      empty: () => empty('clock', `Nothing expires in the next ${days} days`),
      changed: refresh,
    }),
  );
}
