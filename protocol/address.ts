export type Address =
  | { readonly kind: 'pipe'; readonly path: string }
  | { readonly kind: 'tcp' | 'websocket'; readonly host: string; readonly port: number };

/** Reads `ws://host:port`, `host:port` or the path of a socket. A missing port is 0, which picks a free one. */
export function parseAddress(text: string): Address {
  const match = /^(ws:\/\/)?(\[[^\]]+\]|[^/]+):(\d*)\/?$/.exec(text);
  if (!match) return { kind: 'pipe', path: text };
  return { kind: match[1] ? 'websocket' : 'tcp', host: match[2].replace(/^\[|\]$/g, ''), port: Number(match[3]) };
}

export function formatAddress(address: Address): string {
  if (address.kind === 'pipe') return address.path;
  if (address.kind === 'tcp') return `${address.host}:${address.port}`;
  return `ws://${address.host.includes(':') ? `[${address.host}]` : address.host}:${address.port}`;
}
