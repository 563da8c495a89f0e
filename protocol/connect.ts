import { once } from 'node:events';
import { connect } from 'node:net';
import type { Duplex } from 'node:stream';
import { createWebSocketStream, WebSocket } from 'ws';
import { type Address, formatAddress } from './address.ts';

/** Opens a byte stream to a server. `token` is for WebSocket. */
export async function connectTo(address: Address, token?: string): Promise<Duplex> {
  if (address.kind !== 'pipe' && address.port > 65535) throw new Error(`invalid port ${address.port}`);
  if (address.kind === 'websocket') {
    const socket = new WebSocket(formatAddress(address), {
      headers: token ? { authorization: `Bearer ${token}` } : {},
    });
    await once(socket, 'open');
    return createWebSocketStream(socket, { allowHalfOpen: false });
  }
  const socket =
    address.kind === 'pipe'
      ? connect(Buffer.from(address.path, 'latin1').toString())
      : connect({ ...address, noDelay: true });
  await once(socket, 'connect');
  return socket;
}
