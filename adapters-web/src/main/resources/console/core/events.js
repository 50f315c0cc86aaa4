// Follows a channel of /v1/events. A browser can put no header on a WebSocket, so the token goes as a subprotocol.
import { BASE } from './links.js';
import { freshCredential, replace } from './renewal.js';

const FIRST_PAUSE = 2000;
const LONGEST_PAUSE = 60_000;
const POLICY_VIOLATION = 1008;

/**
 * @param {string} channel
 * @param {AbortSignal} until
 * @param {{changed: () => void, live: (live: boolean) => void}} listener
 */
export function follow(channel, until, { changed, live }) {
  let pause = FIRST_PAUSE;

  /** @param {boolean} again */
  async function connect(again) {
    const token = (await freshCredential()) ?? '';
    // A page works without events, so a token that is not a valid subprotocol only means no live updates.
    if (until.aborted || !/^[\w.~+-]+$/.test(token)) return;
    const socket = new WebSocket(`${location.origin.replace(/^http/, 'ws')}${BASE}/v1/events`, [
      'ambit.v1',
      `bearer.${token}`,
    ]);
    until.addEventListener('abort', () => socket.readyState === WebSocket.OPEN && socket.close());
    socket.onopen = () => (until.aborted ? socket.close() : socket.send(JSON.stringify({ subscribe: channel })));
    socket.onmessage = ({ data }) => {
      const { event } = JSON.parse(data);
      live(event === 'subscribed' || event === 'changed');
      if (event === 'subscribed') pause = FIRST_PAUSE;
      // What happened while the connection was down is not sent again.
      if (event === 'changed' || event === 'ended' || (event === 'subscribed' && again)) changed();
    };
    socket.onclose = async ({ code }) => {
      live(false);
      if (until.aborted) return;
      // A connection ends with the token that opened it.
      const worthIt = code !== POLICY_VIOLATION || (await replace(token).catch(() => true));
      if (worthIt) setTimeout(connect, pause, true);
      pause = Math.min(2 * pause, LONGEST_PAUSE);
    };
  }
  connect(false);
}
