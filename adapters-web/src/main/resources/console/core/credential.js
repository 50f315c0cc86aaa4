// The visitor's bearer token. It lives in this tab only, and is never in a URL or a cookie.
import { BASE } from './links.js';

/**
 * What single sign-on keeps beside the token.
 * @typedef {object} SignIn
 * @property {import('./oidc.js').Oidc} oidc
 * @property {string} [refreshToken]
 * @property {string} [idToken]
 * @property {number} [renewAt] in milliseconds of this browser's clock, which may differ from the issuer's
 */

// Another Ambit under another path of this origin shares the storage, and must not be sent this token.
const KEY = `ambit.credential${BASE}`;
const SIGN_IN = `ambit.signed-in${BASE}`;

export const credential = () => sessionStorage.getItem(KEY);

/** @returns {SignIn | null} */
export const signIn = () => JSON.parse(sessionStorage.getItem(SIGN_IN) ?? 'null');

/**
 * @param {string} token
 * @param {SignIn} [from] none for an API token
 */
export function keepCredential(token, from) {
  forgetCredential();
  sessionStorage.setItem(KEY, token);
  if (from) sessionStorage.setItem(SIGN_IN, JSON.stringify(from));
}

export function forgetCredential() {
  sessionStorage.removeItem(KEY);
  sessionStorage.removeItem(SIGN_IN);
}
