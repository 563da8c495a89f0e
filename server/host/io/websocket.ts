// The WebSocket listener and its gate. A channel can run any code, so nothing is upgraded without the token.
import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type Server, STATUS_CODES } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';
import { createWebSocketStream, WebSocketServer } from 'ws';
import { formatAddress } from '../../../protocol/address.ts';
import { maxFrameBytes } from '../../../protocol/frames.ts';
import { servePage } from './page.ts';

export interface WebSocketPolicy {
  /** If there is none, each listener makes up its own and prints it. */
  readonly token: string | undefined;
  readonly allowedOrigins: readonly string[];
  /** Where the files of the browser client are, if listeners are to serve them. */
  readonly pageFolder?: string;
  /** For `wss://`, in PEM. */
  readonly certificatePath?: string;
  readonly keyPath?: string;
}

interface Place {
  readonly host: string;
  readonly usesTls?: boolean;
}

export function createWebSocketServer(policy: WebSocketPolicy, place: Place, accept: (peer: Duplex) => void): Server {
  const token = policy.token ?? randomBytes(24).toString('hex');
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  const isToken = (offered: string): boolean => timingSafeEqual(digest(offered), digest(token));

  const server = place.usesTls ? createTlsServer(readCredentials(policy)) : createServer();
  server.on('request', (request, response) => {
    if (policy.pageFolder && servePage(policy.pageFolder, request, response)) return;
    response.writeHead(refusal(request) ?? 426).end();
  });
  const addressAt = (host: string): string =>
    formatAddress({ ...place, kind: 'websocket', host, port: (server.address() as AddressInfo).port });
  const ownOrigins = (): string[] => ownNames(place.host).map((name) => addressAt(name).replace('ws', 'http'));
  const refusal = (request: IncomingMessage): number | undefined => {
    if (!offeredTokens(request).some(isToken)) return 401;
    const { origin } = request.headers;
    const allowed = [...ownOrigins(), ...policy.allowedOrigins];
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
  server.once('listening', () => {
    // A browser never sends the fragment to a server.
    if (policy.pageFolder) process.stdout.write(`${ownOrigins()[0]}/#${encodeURIComponent(token)}\n`);
    else if (policy.token === undefined) process.stderr.write(`vimd: token for ${addressAt(place.host)}: ${token}\n`);
  });
  return server;
}

function readCredentials({ certificatePath, keyPath }: WebSocketPolicy): { cert: Buffer; key: Buffer } {
  if (!certificatePath || !keyPath) throw new Error('wss:// needs --tls-cert and --tls-key');
  try {
    return { cert: readFileSync(certificatePath), key: readFileSync(keyPath) };
  } catch (cause) {
    throw new Error(`cannot read ${(cause as NodeJS.ErrnoException).path ?? 'the certificate'}`, { cause });
  }
}

function offeredTokens({ headers }: IncomingMessage): string[] {
  const bearer = /^Bearer +(.+)$/i.exec(headers.authorization ?? '');
  const subprotocols = headers['sec-websocket-protocol']?.split(',').map((name) => name.trim()) ?? [];
  // Few signs are allowed in a subprotocol, so a token may come percent-encoded.
  const decode = (name: string): string =>
    name.replace(/%([\da-f]{2})/gi, (_escape, digits: string) => String.fromCharCode(parseInt(digits, 16)));
  return [...(bearer ? [bearer[1]] : []), ...subprotocols].flatMap((offered) => [offered, decode(offered)]);
}

/** Taken from the address we listen on and never from the request's `Host`, which a page can point anywhere. */
function ownNames(host: string): string[] {
  const loopback = ['localhost', '127.0.0.1', '::1'];
  if (host === '0.0.0.0' || host === '::') return loopback;
  return loopback.includes(host) ? [host, ...loopback] : [host];
}

function isSameOrigin(allowed: string, origin: string): boolean {
  // A browser leaves out the default port.
  const normalize = (text: string): string => (URL.canParse(text) ? new URL(text).href : text).toLowerCase();
  return normalize(allowed) === normalize(origin);
}
