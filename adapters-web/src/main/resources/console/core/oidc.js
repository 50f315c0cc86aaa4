// Signs in with OpenID Connect: the authorization code flow with PKCE, as a public client.
import { keepCredential } from './credential.js';

/**
 * @typedef {object} Oidc
 * @property {string} issuer
 * @property {string} client_id
 * @property {string | null} audience
 * @property {string} authorization_endpoint
 * @property {string} token_endpoint
 */

const PENDING = 'ambit.sign-in';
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
  const url = new URL(oidc.authorization_endpoint);
  const asked = {
    response_type: 'code',
    client_id: oidc.client_id,
    redirect_uri: redirectUri,
    scope: 'openid profile email',
    state: pending.state,
    code_challenge: base64url(new Uint8Array(digest)),
    code_challenge_method: 'S256',
    ...(oidc.audience && { audience: oidc.audience }),
  };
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
  if (answer.has('error')) throw refusal(Object.fromEntries(answer));
  const response = await fetch(oidc.token_endpoint, {
    method: 'POST',
    body: new URLSearchParams({
      grant_type: 'authorization_code',
      code: answer.get('code') ?? '',
      redirect_uri: redirectUri,
      client_id: oidc.client_id,
      code_verifier: pending.verifier,
    }),
  }).catch(() => {
    throw new Error(`The identity provider cannot be reached, or does not accept calls from ${location.origin}.`);
  });
  const tokens = await response.json().catch(() => ({}));
  if (!response.ok || !tokens.access_token) throw refusal(tokens);
  keepCredential(tokens.access_token);
}

/** @param {{error?: string, error_description?: string}} answer */
const refusal = (answer) =>
  new Error(`The identity provider refused: ${answer.error_description ?? answer.error ?? 'it gave no token'}`);
