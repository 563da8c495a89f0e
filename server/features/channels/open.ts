// Channels over one stream of the host: sockets and the standard streams.
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import type { ByteString } from '../../text/bytes.ts';
import { addChannel, type Channel, channelsOf, removeChannel, standardErrorChannel } from './channel.ts';
import { loseEmbedder } from './embedder.ts';
import type { OutputReader } from './output-reader.ts';
import { RpcPeer } from './rpc-peer.ts';

type StreamKind = 'stdio' | 'socket';

export function invalidStream(): VimError {
  return new VimError('E906: invalid stream for channel');
}

/** With `endsEditor`, the editor exits when the peer goes, as it does for the program that embeds it. */
export function openRpcChannel(
  ctx: Context,
  id: number,
  stream: StreamKind,
  resource: number,
  endsEditor = false,
): void {
  let isClosedByUs = false;
  const peer = new RpcPeer(ctx, id, { input: resource, output: resource }, () => {
    removeChannel(ctx, id);
    if (endsEditor && !isClosedByUs) loseEmbedder(ctx);
  });
  const close = (part?: ByteString): void => {
    if (part !== undefined && part !== 'rpc') throw invalidStream();
    isClosedByUs = true;
    peer.close();
  };
  addChannel(ctx, { id, stream, mode: 'rpc', peer, write: () => false, close });
}

export function openByteChannel(
  ctx: Context,
  id: number,
  stream: StreamKind,
  resource: number,
  reader: OutputReader,
): void {
  const { host } = ctx.editor;
  let isOpen = true;
  const channel: Channel = {
    id,
    stream,
    mode: 'bytes',
    write: (bytes) => (host.send({ kind: 'write', resource, bytes }), isOpen),
    close: (part) => {
      if (part !== undefined && (stream === 'socket' || part === 'stderr' || part === 'rpc')) throw invalidStream();
      if (part === 'stdin') return host.watch(resource, () => {});
      host.close(resource);
      removeChannel(ctx, id);
    },
  };
  host.watch(resource, (event) => {
    if (event.kind === 'data') reader.receive(event.bytes);
    if (event.kind !== 'closed') return;
    // Standard output outlives standard input, and a socket keeps its id until it is closed.
    if (stream === 'socket') host.close(resource);
    isOpen = stream !== 'socket';
    reader.finish();
  });
  addChannel(ctx, channel);
}

export function openStandardErrorChannel(ctx: Context): void {
  let isOpen = true;
  channelsOf(ctx.editor).open.set(standardErrorChannel, {
    id: standardErrorChannel,
    stream: 'stderr',
    mode: 'bytes',
    write: (bytes) => {
      if (isOpen) ctx.editor.process.write('stderr', bytes);
      return isOpen;
    },
    close: (part) => {
      if (part !== undefined && part !== 'stderr') throw invalidStream();
      isOpen = false;
    },
  });
}
