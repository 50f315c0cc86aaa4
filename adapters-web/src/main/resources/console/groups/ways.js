// How someone comes to be in a group.
import { h } from '../core/dom.js';
import { groupOf } from '../core/holders.js';
import { expiry, holdersMention, groupLink } from '../ui/mentions.js';

/** @typedef {import('../grants/table.js').Grant} Grant */

/**
 * The last step of each way. An end is shown only for a direct one, since an earlier step may end sooner.
 * @param {Grant[]} grants
 */
export const ways = (grants) =>
  h(
    'span',
    'lines',
    grants.map(({ holders, expires_at }) => {
      if (!holders) return h('span', '', 'Directly', expires_at && [', ends ', expiry(expires_at)]);
      const group = groupOf(holders);
      return h('span', '', 'Through ', group ? groupLink(group) : holdersMention(holders));
    }),
  );

/**
 * The scopes whose names {@link ways} needs.
 * @param {{grants: Grant[]}[]} entries
 */
export const holderScopes = (entries) =>
  entries.flatMap(({ grants }) => grants.map((grant) => grant.holders?.scope ?? null));
