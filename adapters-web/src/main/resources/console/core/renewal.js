// Trades the refresh token for a new credential, so that the page and what was typed into it outlive a short token.
import { credential, keepCredential, signIn } from './credential.js';
import { askForTokens, keepTokens, Refusal } from './oidc.js';

const LOOK_EVERY = 15_000;

/**
 * An issuer may take a refresh token only once, so all who need a new credential wait for the same call.
 * @type {Promise<void> | null}
 */
let renewing = null;

/** The credential, renewed first if it is about to expire. While the issuer is down the old one is still worth a try. */
export async function freshCredential() {
  if (Date.now() >= (signIn()?.renewAt ?? Infinity)) await replace(credential()).catch(() => {});
  return credential();
}

/**
 * Says whether there is now another credential than this one. Throws if the issuer could not say.
 * @param {string | null} old
 */
export async function replace(old) {
  if (old && credential() === old) await (renewing ??= renew(old).finally(() => (renewing = null)));
  return credential() !== null && credential() !== old;
}

/** @param {string} old */
async function renew(old) {
  const before = signIn();
  if (!before?.refreshToken) return;
  const tokens = await askForTokens(before.oidc, {
    grant_type: 'refresh_token',
    refresh_token: before.refreshToken,
  }).catch((error) => {
    if (!(error instanceof Refusal)) throw error;
  });
  // The visitor may have signed out meanwhile.
  if (credential() !== old) return;
  if (tokens) keepTokens(tokens, before);
  else keepCredential(old, { oidc: before.oidc, idToken: before.idToken });
}

/** Someone who only types makes no call, and the issuer would end their session as idle. */
export const keepRenewing = () => setInterval(freshCredential, LOOK_EVERY);
