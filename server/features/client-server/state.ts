// The editor as a named server that other editors talk to (Vim's `:help clientserver`).
import { parseAddress } from '../../../protocol/address.ts';
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import { absolutePath } from '../../host/paths.ts';
import { forgetName, registerName } from '../../host/server-names.ts';
import type { ByteString } from '../../text/bytes.ts';
import { serverAddresses, startServer } from '../channels/servers.ts';

export const clientServerOf = attached((_editor: Editor) => ({
  name: undefined as ByteString | undefined,
  /** Our channels to other servers, by address. */
  connections: new Map<ByteString, number>(),
  /** What `server2client()` has sent us and nobody has read yet, by channel. */
  replies: new Map<number, ByteString[]>(),
}));

/** Registers the editor until it exits. Throws a `HostError` if it cannot listen. */
export function takeServerName(ctx: Context, wanted: ByteString): void {
  const { process, signals } = ctx.editor;
  // A client that comes by name has no token, so it needs a socket.
  const address = serverAddresses(ctx).find((each) => parseAddress(each).kind !== 'websocket') ?? startServer(ctx);
  const name = registerName(process, wanted, address.includes('/') ? absolutePath(process, address) : address);
  clientServerOf(ctx.editor).name = name;
  if (name !== undefined) signals.exiting.listen(() => forgetName(process, name));
}

/** How scripts see a channel to a client or server. */
export function peerId(channel: number): ByteString {
  return `0x${channel.toString(16)}`;
}
