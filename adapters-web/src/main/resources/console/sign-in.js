// The sign-in page: single sign-on where an issuer is set, a token, and the demo's sample people.
import { messageOf } from './core/api.js';
import { keepCredential } from './core/credential.js';
import { fill, h } from './core/dom.js';
import { beginSignIn } from './core/oidc.js';
import { field, form, input, submitButton } from './ui/fields.js';
import { icon } from './ui/icons.js';
import { avatar, brand, button, notice } from './ui/parts.js';

/** @typedef {{id: string, name: string, about: string, token: string}} SamplePerson */
/** @typedef {{oidc: import('./core/oidc.js').Oidc | null, issuer_unavailable: boolean, people: SamplePerson[]}} Config */

/**
 * @param {Config} config
 * @param {string} problem why the last attempt failed, if one did
 */
export function signInPage({ oidc, issuer_unavailable, people }, problem) {
  document.title = 'Sign in · Ambit';
  const alert = h('div');
  const complain = (/** @type {string} */ text) => fill(alert, notice('bad', text));
  if (problem || issuer_unavailable)
    complain(problem || 'Single sign-on is not available: the identity provider cannot be reached, or offers none.');

  const token = input({ name: 'token', type: 'password', required: true, pattern: '\\s*[!-~]+\\s*' });
  const byToken = form(
    () => enter(token.value.trim()),
    field('API token', token, 'It stays in this tab, and is forgotten when you close it.'),
    submitButton('Sign in'),
  );
  const single =
    oidc &&
    button('Sign in with your organisation', () => beginSignIn(oidc).catch((e) => complain(messageOf(e))), {
      kind: 'primary',
    });
  return h(
    'main',
    'sign-in',
    h(
      'div',
      'card stack',
      brand(),
      h(
        'div',
        '',
        h('h1', '', 'Sign in'),
        h(
          'p',
          'muted',
          people.length
            ? 'This is the demo. Choose one of its made-up people.'
            : 'See who has which role where, and why.',
        ),
      ),
      alert,
      single,
      people.length > 0 && h('div', 'sample-people', people.map(samplePerson)),
      oidc || people.length ? h('details', '', h('summary', '', 'Use a token instead'), byToken) : byToken,
    ),
  );
}

/** @param {SamplePerson} person */
function samplePerson({ id, name, about, token }) {
  return h(
    'button',
    { type: 'button', onclick: () => enter(token) },
    avatar(name || id),
    h('span', 'lines', h('strong', '', name || id), h('small', '', about)),
    icon('chevron'),
  );
}

/** @param {string} token */
function enter(token) {
  keepCredential(token);
  location.reload();
}
