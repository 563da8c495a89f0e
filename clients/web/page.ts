// The browser client: it attaches to the server that the page came from, and attaches again if the connection is lost.
import { type ClientSession, RemoteError } from '../../protocol/session.ts';
import type { WireValue } from '../../protocol/values.ts';
import { createClient } from '../node/client.ts';
import type { Client } from '../node/index.js';
import { clientName, shareClipboard } from './clipboard.ts';
import { Display, element } from './display.ts';
import { listenToKeyboard } from './keyboard.ts';
import { listenToPointer } from './pointer.ts';
import { openSession } from './socket.ts';

const [firstRetryMs, longestRetryMs] = [250, 4000];
const refusals = new Map([
  [401, 'Wrong token: open the URL that the server printed'],
  [403, `The server needs --allow-origin ${location.origin}`],
]);

let client: Client | undefined;
const notify: Client['notify'] = (...call) => client?.notify(...call);
const display = new Display(() => notify('nvim_ui_try_resize', ...display.view.gridSize));

/** The token leaves the address bar, where it could be read or copied by accident, and lasts as long as the tab. */
function takeToken(): string {
  if (location.hash.length > 1) {
    sessionStorage.setItem('token', decodeURIComponent(location.hash.slice(1)));
    history.replaceState(null, '', location.pathname + location.search);
  }
  return sessionStorage.getItem('token') ?? '';
}

function showState(state: 'connecting' | 'connected' | 'ended', text: string): void {
  document.body.dataset.state = state;
  element('#state').textContent = text;
}

/** Runs until the connection ends. Gives the reason if the server meant it to. */
async function attach(session: ClientSession): Promise<string | undefined> {
  let reason: string | undefined;
  client = createClient(session);
  const onOtherNotification = session.onNotification;
  session.onNotification = (method, events) => {
    if (method !== 'redraw') return onOtherNotification(method, events);
    for (const [name, ...calls] of events as [string, ...WireValue[][]][]) {
      if (name === 'error_exit') reason = 'Detached';
      for (const values of calls) display.take(name, values);
    }
  };
  client.on('vimd_exit', () => (reason = 'The editor has exited'));
  display.startOver();
  client.notify('nvim_set_client_info', clientName, {}, 'ui', {}, {});
  client.request('nvim_ui_attach', ...display.view.gridSize, { ext_linegrid: true, rgb: true }).then(
    () => showState('connected', 'Connected'),
    (error: Error) => error instanceof RemoteError && ((reason = error.message), session.close()),
  );
  shareClipboard(client);
  await session.closed;
  client = undefined;
  return reason;
}

/** A browser does not tell why a WebSocket failed, but the gate gives a plain request the same answer. */
async function askRefusal(token: string): Promise<string | undefined> {
  const headers = { authorization: `Bearer ${encodeURIComponent(token)}` };
  const response = await fetch('.', { method: 'POST', headers }).catch(() => undefined);
  return response && refusals.get(response.status);
}

async function stayConnected(): Promise<void> {
  showState('connecting', 'Connecting');
  for (let delay = firstRetryMs; ; delay = Math.min(delay * 2, longestRetryMs)) {
    const token = takeToken();
    const session = await openSession(new URL('.', location.href).href.replace('http', 'ws'), token).catch(() => {});
    const reason = await (session ? attach(session) : askRefusal(token));
    if (reason !== undefined) return showState('ended', reason);
    if (session) delay = firstRetryMs;
    showState('connecting', 'Connection lost: reconnecting');
    await new Promise((resolve) => setTimeout(resolve, delay));
  }
}

const { field, view, model } = display;
listenToKeyboard(field, notify);
listenToPointer(element('main'), view, () => model.options.get('mousemoveevent') === true, notify);
element('main').addEventListener('mousedown', (event) => (event.preventDefault(), field.focus()));
for (const name of ['focus', 'blur']) field.addEventListener(name, () => notify('nvim_ui_set_focus', name === 'focus'));
const resume = (): void => void (field.focus(), document.body.dataset.state === 'ended' && stayConnected());
element('#retry').addEventListener('click', resume);
addEventListener('hashchange', resume);
// The browser keeps CTRL-W for closing the tab, and a Vim user's fingers will type it.
addEventListener('beforeunload', (event) => client && event.preventDefault());
field.focus();
void stayConnected();
