import type { ApiDict, ApiRecord, ApiValue } from '../../editor/api-values.ts';
import { attached } from '../../editor/attached.ts';
import { fireEvent, hasAutocommands } from '../../editor/autocommands/fire.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import { withEvent } from '../../editor/vim-variables.ts';
import type { ByteString } from '../../text/bytes.ts';

export const standardStreamsChannel = 1;
export const standardErrorChannel = 2;

/** The editor's end of a conversation with a peer, in RPC messages or plain bytes (`:help channel`). */
export interface Channel {
  readonly id: number;
  readonly stream: 'stdio' | 'stderr' | 'socket' | 'job';
  readonly mode: 'rpc' | 'bytes' | 'terminal';
  /** Further entries for `nvim_get_chan_info`, such as `argv`. */
  readonly details?: () => ApiRecord;
  /** Set for an RPC channel. */
  readonly peer?: Peer;
  /** Returns false if that direction is closed. */
  write(bytes: ByteString): boolean;
  /** Closes one stream of the channel, or all. Throws a `VimError` if it has no such stream. */
  close(part?: ByteString): void;
}

/** The other side of an RPC channel. */
export interface Peer {
  /** What it said of itself with `nvim_set_client_info`. */
  client: ApiDict | undefined;
  /** Of the seat that its calls run in. */
  context: Context;
  readonly isCongested: boolean;
  notify(method: ByteString, values: readonly ApiValue[]): void;
  /** Waits in the pump for the answer. Throws a `VimError` if the peer fails or goes away. */
  request(ctx: Context, method: ByteString, values: readonly ApiValue[], timeoutMs?: number): ApiValue;
}

export const channelsOf = attached((_editor: Editor) => ({
  open: new Map<number, Channel>(),
  nextId: standardErrorChannel + 1,
}));

export function newChannelId(ctx: Context): number {
  return channelsOf(ctx.editor).nextId++;
}

export function findChannel(ctx: Context, id: number): Channel | undefined {
  return channelsOf(ctx.editor).open.get(id);
}

export function addChannel(ctx: Context, channel: Channel): void {
  channelsOf(ctx.editor).open.set(channel.id, channel);
  announceChannel(ctx, 'ChanOpen', channel);
}

export function removeChannel(ctx: Context, id: number): void {
  if (channelsOf(ctx.editor).open.delete(id)) ctx.editor.signals.channelClosed.emit(ctx, id);
}

/** The event is fired at the next turn of the loop, so the code that opened the channel has its id by then. */
export function announceChannel(ctx: Context, event: 'ChanOpen' | 'ChanInfo', channel: Channel): void {
  if (!hasAutocommands(ctx, event)) return;
  ctx.editor.loop.schedule(() => {
    const info = ctx.ports.script.fromApi(ctx, describeChannel(channel));
    withEvent(ctx, { info }, () => fireEvent(ctx, event, { force: true }));
  });
}

export function describeChannel({ id, stream, mode, details, peer }: Channel): ApiRecord {
  return { id, stream, mode, ...details?.(), client: peer && (peer.client ?? {}) };
}
