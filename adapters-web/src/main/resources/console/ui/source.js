// Where a person, a group or another scope comes from.
import { badge } from './parts.js';

const FEED = 'feed:';
const NAMES = new Map([
  ['local', 'Made in Ambit'],
  ['claims', 'From a sign-in'],
  ['scim', 'From SCIM'],
]);

/** @param {string | undefined} source */
export const sourceBadge = (source) =>
  source &&
  badge(
    source === 'local' ? 'plain' : 'info',
    NAMES.get(source) ?? (source.startsWith(FEED) ? `From the feed ${source.slice(FEED.length)}` : `From ${source}`),
  );

/** @param {string} source */
export const overwrittenBy = (source) =>
  !['local', 'claims'].includes(source) && 'It comes from another system, which may overwrite what you change here.';
