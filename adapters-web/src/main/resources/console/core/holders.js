// Who gets a grant when it is not one person. A group is a scope, and its members hold one built-in role there.
import { scopeName, subjectName } from './names.js';

/** @typedef {{role?: string, scope?: string, below?: boolean, everyone?: boolean}} Holders */
/** @typedef {{subject: string | null, holders?: Holders}} Receiver */

export const MEMBER = 'ambit.member';

/**
 * The group whose members these are, if they are just that.
 * @param {Holders} holders
 */
export const groupOf = ({ role, scope, below }) => (role === MEMBER && !below ? scope : undefined);

/** @param {Holders} holders */
export function holdersName(holders) {
  const { role, scope, below, everyone } = holders;
  if (everyone) return 'Everyone';
  if (!scope) return `Global holders of ${role}`;
  return groupOf(holders) ? scopeName(scope) : `Holders of ${role} at ${scopeName(scope)}${below ? ' or below' : ''}`;
}

/** @param {Receiver} receiver */
export const receiverName = ({ subject, holders }) => (holders ? holdersName(holders) : subjectName(subject ?? ''));
