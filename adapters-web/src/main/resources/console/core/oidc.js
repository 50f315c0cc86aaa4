// Signs in and out with OpenID Connect: the authorization code flow with PKCE, as a public client.
import { forgetCredential, keepCredential, signIn } from './credential.js';

/**
 * @typedef {object} Oidc
 * @property {string} issuer
 * @property {string} client_id
 * @property {string | null} audience
 * @property {string} authorization_endpoint
 * @property {string} token_endpoint
 * @property {string | null} end_session_endpoint
 * @property {string} scopes
 */
/** @typedef {{access_token: string, refresh_token?: string, id_token?: string, expires_in?: number}} Tokens */

const PENDING = 'ambit.sign-in';
const LONGEST_CALL = 15_000;
const redirectUri = location.origin + location.pathname;

/** @param {Uint8Array} bytes */
const base64url = (bytes) =>
  btoa(String.fromCharCode(...bytes))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');

const random = () => base64url(crypto.getRandomValues(new Uint8Array(32)));

/**
 * Leaves for the issuer.
 * @param {Oidc} oidc
 */
export async function beginSignIn(oidc) {
  if (!isSecureContext) throw new Error('Single sign-on needs the console to be served over HTTPS.');
  const pending = { state: random(), verifier: random(), hash: location.hash };
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(pending.verifier));
  sessionStorage.setItem(PENDING, JSON.stringify(pending));
  leaveFor(oidc.authorization_endpoint, {
    response_type: 'code',
    client_id: oidc.client_id,
    redirect_uri: redirectUri,
    scope: oidc.scopes,
    state: pending.state,
    code_challenge: base64url(new Uint8Array(digest)),
    code_challenge_method: 'S256',
    ...(oidc.audience && { audience: oidc.audience }),
  });
}

/** Forgets the credential and, where the issuer offers that, ends the session there too. */
export function signOut() {
  const from = signIn();
  forgetCredential();
  if (!from?.oidc.end_session_endpoint) return location.assign(location.pathname);
  leaveFor(from.oidc.end_session_endpoint, {
    client_id: from.oidc.client_id,
    post_logout_redirect_uri: redirectUri,
    ...(from.idToken && { id_token_hint: from.idToken }),
    // Cognito has a name of its own for the way back.
    ...(new URL(from.oidc.issuer).hostname.includes('cognito-idp.') && { logout_uri: redirectUri }),
  });
}

/**
 * @param {string} endpoint
 * @param {Record<string, string>} asked
 */
function leaveFor(endpoint, asked) {
  const url = new URL(endpoint);
  for (const [name, value] of Object.entries(asked)) url.searchParams.set(name, value);
  location.assign(url);
}

/**
 * If the issuer has just sent the visitor back, trades the code for a token and restores the link they came with.
 * @param {Oidc | null} oidc
 */
export async function finishSignIn(oidc) {
  const answer = new URLSearchParams(location.search);
  if (!answer.has('code') && !answer.has('error')) return;
  const pending = JSON.parse(sessionStorage.getItem(PENDING) ?? 'null');
  sessionStorage.removeItem(PENDING);
  history.replaceState(null, '', redirectUri + (pending?.hash ?? ''));
  if (
    !oidc ||
    !pending ||
    answer.get('state') !== pending.state ||
    (answer.get('iss') ?? oidc.issuer) !== oidc.issuer
  ) {
    throw new Error('This sign-in was not started here. Please sign in again.');
  }
  if (answer.has('error')) throw new Refusal(Object.fromEntries(answer));
  const tokens = await askForTokens(oidc, {
    grant_type: 'authorization_code',
    code: answer.get('code') ?? '',
    redirect_uri: redirectUri,
    code_verifier: pending.verifier,
  });
  keepTokens(tokens, { oidc });
}

/**
 * Throws a Refusal if the issuer says no, and another error if it could not say.
 * @param {Oidc} oidc
 * @param {Record<string, string>} grant
 * @returns {Promise<Tokens>}
 */
export async function askForTokens(oidc, grant) {
  const response = await fetch(oidc.token_endpoint, {
    method: 'POST',
    body: new URLSearchParams({ ...grant, client_id: oidc.client_id }),
    signal: AbortSignal.timeout(LONGEST_CALL),
  }).catch(() => {
    throw new Error(`The identity provider cannot be reached, or does not accept calls from ${location.origin}.`);
  });
  if (response.status >= 500 || response.status === 429) {
    throw new Error(`The identity provider answered with status ${response.status}. Try again in a moment.`);
  }
  const tokens = await response.json().catch(() => ({}));
  if (!response.ok || !tokens.access_token) throw new Refusal(tokens);
  return tokens;
}

/**
 * @param {Tokens} tokens
 * @param {import('./credential.js').SignIn} before whose tokens stay where the issuer sent no new ones
 */
export function keepTokens(tokens, before) {
  const seconds = Number(tokens.expires_in);
  keepCredential(tokens.access_token, {
    oidc: before.oidc,
    refreshToken: tokens.refresh_token ?? before.refreshToken,
    idToken: tokens.id_token ?? before.idToken,
    ...(seconds > 0 && { renewAt: Date.now() + 1000 * Math.max(seconds - 60, seconds / 2) }),
  });
}

export class Refusal extends Error {
  /** @param {{error?: string, error_description?: string}} answer */
  constructor(answer) {
    super(`The identity provider refused: ${answer.error_description ?? answer.error ?? 'it gave no token'}`);
  }
}
