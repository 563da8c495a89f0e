// The WebSocket listener and its gate. A channel can run any code, so nothing is upgraded without the token.
import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import { createServer, type IncomingMessage, type Server, STATUS_CODES } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';
import { createWebSocketStream, WebSocketServer } from 'ws';
import { formatAddress } from '../../../protocol/address.ts';
import { maxFrameBytes } from '../../../protocol/frames.ts';

export interface WebSocketPolicy {
  /** If there is none, each listener makes up its own and prints it. */
  readonly token: string | undefined;
  readonly allowedOrigins: readonly string[];
}

export function createWebSocketServer(policy: WebSocketPolicy, host: string, accept: (peer: Duplex) => void): Server {
  const token = policy.token ?? randomBytes(24).toString('hex');
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  const isToken = (offered: string): boolean => timingSafeEqual(digest(offered), digest(token));

  const server = createServer((request, response) => response.writeHead(refusal(request) ?? 426).end());
  const portOf = (): number => (server.address() as AddressInfo).port;
  const refusal = (request: IncomingMessage): number | undefined => {
    if (!offeredTokens(request).some(isToken)) return 401;
    const { origin } = request.headers;
    const allowed = [...ownOrigins(host, portOf()), ...policy.allowedOrigins];
    return origin === undefined || allowed.some((each) => isSameOrigin(each, origin)) ? undefined : 403;
  };

  const upgrader = new WebSocketServer({
    noServer: true,
    maxPayload: maxFrameBytes,
    // A browser insists that one of its subprotocols is picked.
    handleProtocols: (offered) => [...offered].find((name) => !isToken(name)) ?? token,
  });
  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    const status = refusal(request);
    if (status === undefined)
      return upgrader.handleUpgrade(request, socket, head, (peer) => accept(createWebSocketStream(peer)));
    const challenge = status === 401 ? 'WWW-Authenticate: Bearer\r\n' : '';
    const response = `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\n${challenge}Connection: close\r\nContent-Length: 0\r\n\r\n`;
    socket.end(response, () => socket.destroy());
  });
  if (policy.token === undefined) {
    server.once('listening', () => {
      process.stderr.write(`vimd: token for ${formatAddress({ kind: 'websocket', host, port: portOf() })}: ${token}\n`);
    });
  }
  return server;
}

function offeredTokens({ headers }: IncomingMessage): string[] {
  const bearer = /^Bearer +(.+)$/i.exec(headers.authorization ?? '');
  const subprotocols = headers['sec-websocket-protocol']?.split(',').map((name) => name.trim()) ?? [];
  return bearer ? [bearer[1], ...subprotocols] : subprotocols;
}

/** Taken from the address we listen on and never from the request's `Host`, which a page can point anywhere. */
function ownOrigins(host: string, port: number): string[] {
  const loopback = ['localhost', '127.0.0.1', '::1'];
  const hosts = [...loopback, '0.0.0.0', '::'].includes(host) ? loopback : [host];
  return hosts.map((each) => formatAddress({ kind: 'websocket', host: each, port }).replace('ws:', 'http:'));
}

function isSameOrigin(allowed: string, origin: string): boolean {
  return allowed.replace(/\/$/, '').toLowerCase() === origin.toLowerCase();
}
