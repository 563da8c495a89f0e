// Usage: VIMD_TOKEN=... node websocket-ui.js ws://127.0.0.1:7777
import { attach } from 'neovim';
import { createWebSocketStream, WebSocket } from 'ws';

// A browser cannot set headers, so the token may also travel as a subprotocol.
const stream = createWebSocketStream(new WebSocket(process.argv[2], ['vimd', process.env.VIMD_TOKEN]));
const nvim = attach({ reader: stream, writer: stream });
nvim.on('notification', (method, events) => {
  const names = method === 'redraw' ? events.map(([name]) => name) : [];
  if (!names.includes('grid_line')) return;
  process.stdout.write(`A frame of ${names.length} events ended in ${names.at(-1)}\n`);
  process.exit();
});
await nvim.uiAttach(80, 24, { ext_linegrid: true });
