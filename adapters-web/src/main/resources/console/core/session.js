// Who the visitor is, and what their permission map says. This only chooses what to offer: the server decides.
import { get } from './api.js';

/** @typedef {Record<string, string[]>} Actions */
/**
 * @typedef {object} PermissionMap
 * @property {string} id
 * @property {string} type
 * @property {string} name
 * @property {string} email
 * @property {{role: string, scope: string | null, source: string, via?: string[]}[]} roles
 * @property {Actions} permissions
 * @property {Actions} conditional
 * @property {Actions} subtree
 * @property {string[]} warnings
 */

/** @type {PermissionMap} */
export let session;

export async function loadSession() {
  session = await get('/v1/session');
}

/**
 * @param {Actions} map
 * @param {string} key
 * @param {string} action
 */
export const lists = (map, key, action) => Object.hasOwn(map, key) && map[key].includes(action);

/**
 * Whether the visitor holds the permission on anything at all.
 * @param {string} permission
 */
export function may(permission) {
  const [type, action] = permission.split(':');
  return [session.permissions, session.conditional].some((map) =>
    Object.keys(map).some((key) => key.split('/')[0] === type && map[key].includes(action)),
  );
}

/**
 * Whether the visitor holds the permission at a scope.
 * @param {string} permission
 * @param {string[]} lineage the scope's id and those above it, nearest first; empty for global
 */
export function mayAt(permission, lineage) {
  const [type, action] = permission.split(':');
  const holds = (/** @type {string} */ key) =>
    lists(session.permissions, key, action) || lists(session.conditional, key, action);
  return (
    holds(type) ||
    lineage.some((id, i) => (i === 0 ? holds(`${type}/${id}`) : lists(session.subtree, `${type}/${id}`, action)))
  );
}
