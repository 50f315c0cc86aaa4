// The scopes and subjects behind ids, fetched many at a time. Those that the visitor may not see stay bare ids.
import { get, path, post } from './api.js';
import { may, session } from './session.js';

/** @typedef {{id: string, type: string, name: string, parent: string | null, has_children: boolean, has_other_children: boolean, source: string}} Scope */
/** @typedef {{id: string, type: string, name: string, email?: string, active?: boolean, attributes?: object, home?: string | null, source?: string}} Subject */

/** The type of the scopes that are groups. */
export const GROUP = 'group';

const AT_ONCE = 500;

/** @type {Map<string, Scope>} */
const scopes = new Map();
/** @type {Map<string, Subject>} */
const subjects = new Map();
/** @type {Map<string, string>} the names of scopes that came with someone's grants */
const held = new Map();

/** Called for each new page, so that nothing shown is older than the page. */
export function forgetNames() {
  scopes.clear();
  subjects.clear();
  held.clear();
}

/** @param {string} id */
export const forgetScope = (id) => scopes.delete(id);

/** @param {{id: string, name: string}[]} found */
export function rememberScopeNames(found) {
  for (const { id, name } of found) held.set(id, name);
}

/**
 * Whoever may see the grants at a scope is told their holders' names, though they may not list subjects.
 * @param {Subject[]} members
 */
export function rememberSubjects(members) {
  for (const member of members) if (!subjects.has(member.id)) subjects.set(member.id, member);
}

/**
 * The visitor's own grants at scopes, also through groups, which anyone may see, with the names of those scopes.
 * @returns {Promise<import('../grants/table.js').Grant[]>}
 */
export async function learnOwnGrants() {
  if (!session.roles.some((role) => role.scope !== null)) return [];
  const effective = session.roles.some((role) => role.via);
  /** @type {{id: string, name: string, grants: import('../grants/table.js').Grant[]}[]} */
  const found = (await get(path`/v1/subjects/${session.id}/scopes`, { limit: 1000, effective })).items;
  rememberScopeNames(found);
  return found.flatMap((scope) => scope.grants);
}

/** @param {{scopes?: (string | null)[], subjects?: (string | null)[]}} ids */
export async function learnNames(ids) {
  const wantedScopes = may('ambit.scopes:view') ? missing(ids.scopes, scopes) : [];
  const wantedSubjects = may('ambit.subjects:view') ? missing(ids.subjects, subjects) : [];
  while (wantedScopes.length || wantedSubjects.length) {
    const found = await post('/v1/lookup', {
      scopes: wantedScopes.splice(0, AT_ONCE),
      subjects: wantedSubjects.splice(0, AT_ONCE),
      without_leaves: GROUP,
    });
    for (const scope of found.scopes) scopes.set(scope.id, scope);
    for (const subject of found.subjects) subjects.set(subject.id, subject);
  }
}

/**
 * @param {(string | null)[] | undefined} ids
 * @param {Map<string, unknown>} known
 */
const missing = (ids, known) => [...new Set(ids)].filter((id) => id && !known.has(id));

/** @param {string} id */
export const scopeOf = (id) => scopes.get(id);

/**
 * @param {string} id
 * @returns {Subject | undefined}
 */
export const subjectOf = (id) => subjects.get(id) ?? (id === session.id ? session : undefined);

/** @param {string | null} id */
export const scopeName = (id) => (id === null ? 'Everywhere' : scopeOf(id)?.name || held.get(id) || id);

/** @param {string} id */
export const subjectName = (id) => subjectOf(id)?.name || id;

/**
 * The id and those known to be above it, nearest first. The last may be one that the visitor cannot see.
 * @param {string | null} id
 */
export function lineage(id) {
  /** @type {string[]} */
  const ids = [];
  for (let at = id; at !== null && !ids.includes(at); at = scopeOf(at)?.parent ?? null) ids.push(at);
  return ids;
}

/**
 * The visible scopes above this one, from the top down.
 * @param {string} id
 */
export const ancestors = (id) => lineage(id).slice(1).filter(scopeOf).reverse();
