// Starts the console: the sign-in page until there is a credential that works, then the pages.
import { get, messageOf } from './core/api.js';
import { credential, forgetCredential } from './core/credential.js';
import { byId } from './core/dom.js';
import { finishSignIn } from './core/oidc.js';
import { keepRenewing } from './core/renewal.js';
import { loadSession } from './core/session.js';
import { PAGES } from './pages.js';
import { signInPage } from './sign-in.js';
import { shell } from './ui/shell.js';
import { failure } from './ui/states.js';
import { applyTheme } from './ui/theme.js';

async function start() {
  /** @type {import('./sign-in.js').Config} */
  const config = await get('/console/config.json');
  try {
    await finishSignIn(config.oidc);
    if (credential()) {
      await loadSession();
      addEventListener('ambit:unauthenticated', () => location.reload(), { once: true });
      keepRenewing();
      return shell(PAGES);
    }
    return signInPage(config, '');
  } catch (error) {
    // A server that is only restarting is no reason to sign anyone out.
    if (credential() && /** @type {{status?: number}} */ (error).status !== 401) throw error;
    forgetCredential();
    return signInPage(config, messageOf(error));
  }
}

applyTheme();
byId('app').replaceChildren(await start().catch((error) => failure(error, () => location.reload())));
