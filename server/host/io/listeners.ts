// Listening and connecting on Unix sockets and TCP.
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { chmodSync, existsSync, lstatSync, unlinkSync } from 'node:fs';
import { type AddressInfo, createServer, type Server } from 'node:net';
import { dirname } from 'node:path';
import type { Duplex } from 'node:stream';
import { connectTo } from '../../../protocol/connect.ts';
import { decodeUtf8 } from '../../text/bytes.ts';
import type { HostCalls } from '../exchange.ts';
import type { Resources } from './resources.ts';
import { Stream } from './stream.ts';
import { createWebSocketServer, type WebSocketPolicy } from './websocket.ts';

export interface ListenPolicy extends WebSocketPolicy {
  readonly allowsRemoteTcp: boolean;
}

/** The size of `sun_path`. A longer path would be cut short without a word. */
const maxSocketPathBytes = 107;

export async function listen(
  resources: Resources,
  policy: ListenPolicy,
  { isRaw, ...address }: Parameters<HostCalls['listen']>[0],
): Promise<ReturnType<HostCalls['listen']>> {
  const accept = (peer: Duplex): void => {
    const stream = resources.add((id) => new Stream(resources, id, peer, peer, !isRaw));
    resources.emit({ kind: 'connected', resource, stream });
  };
  // A client may close its own half after its last request, and still wants the answers.
  const server =
    address.kind === 'websocket'
      ? createWebSocketServer(policy, address, accept)
      : createServer({ allowHalfOpen: true, noDelay: true }, accept);
  if (address.kind === 'pipe') await bindPath(server, address.path);
  else await bindPort(server, address.host, address.port, address.kind === 'websocket' || policy.allowsRemoteTcp);
  // A failed accept, as when file descriptors run out, costs that connection only.
  server.on('error', () => {});
  const resource = resources.add(() => ({ close: () => void server.close() }));
  return {
    resource,
    address: address.kind === 'pipe' ? address : { ...address, port: (server.address() as AddressInfo).port },
  };
}

async function bindPath(server: Server, bytes: string): Promise<void> {
  const path = decodeUtf8(bytes);
  // Node would report this as a lack of permission.
  if (!existsSync(dirname(path))) throw new Error('no such file or directory');
  if (bytes.length > maxSocketPathBytes) throw new Error('name too long');
  if (await isDeadSocket(bytes)) unlinkSync(path);
  // The socket is bound before `listen` returns. The mask is the whole process's, so it is one that harms no other thread.
  const mask = process.umask(0o077);
  try {
    server.listen(path);
  } finally {
    process.umask(mask);
  }
  await once(server, 'listening');
  chmodSync(path, 0o600);
}

async function isDeadSocket(bytes: string): Promise<boolean> {
  const status = lstatSync(decodeUtf8(bytes), { throwIfNoEntry: false });
  // An empty file, such as `mktemp` leaves to reserve a name, holds nothing that could be lost.
  if (!status?.isSocket()) return Boolean(status?.isFile() && status.size === 0);
  try {
    (await connectTo({ kind: 'pipe', path: bytes })).destroy();
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ECONNREFUSED';
  }
}

async function bindPort(server: Server, host: string, port: number, mayBeRemote: boolean): Promise<void> {
  const { address } = await lookup(host);
  if (!mayBeRemote && !/^(?:(?:::ffff:)?127\.|::1$)/.test(address)) {
    throw new Error('plain TCP has no login, so it listens on loopback only; use ws:// or --allow-remote-tcp');
  }
  await once(server.listen(port, address), 'listening');
}
