export type Address =
  | { readonly kind: 'pipe'; readonly path: string }
  | { readonly kind: 'tcp' | 'websocket'; readonly host: string; readonly port: number; readonly usesTls?: boolean };

/** Reads `ws://host:port`, `wss://host:port`, `host:port` or the path of a socket. A missing port is 0, which picks a free one. */
export function parseAddress(text: string): Address {
  const match = /^(wss?:\/\/)?(\[[^\]]+\]|[^/]+):(\d*)\/?$/.exec(text);
  if (!match) return { kind: 'pipe', path: text };
  const place = { host: match[2].replace(/^\[|\]$/g, ''), port: Number(match[3]) };
  return match[1] ? { kind: 'websocket', ...place, usesTls: match[1] === 'wss://' } : { kind: 'tcp', ...place };
}

export function formatAddress(address: Address): string {
  if (address.kind === 'pipe') return address.path;
  if (address.kind === 'tcp') return `${address.host}:${address.port}`;
  const host = address.host.includes(':') ? `[${address.host}]` : address.host;
  return `${address.usesTls ? 'wss' : 'ws'}://${host}:${address.port}`;
}
