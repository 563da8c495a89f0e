import type { Address } from '../../../protocol/address.ts';
import type { ApiValue } from '../../editor/api-values.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { redirectMessages } from '../../editor/messages.ts';
import { VimBlob, VimDict, VimList, type VimValue } from '../../editor/values.ts';
import { exists } from '../../host/disk.ts';
import { HostError } from '../../host/host-link.ts';
import { defaultSockets, namedServers } from '../../host/server-names.ts';
import { stopPrinting } from '../../screen/messages/show.ts';
import { type ByteString, newlinesToNuls } from '../../text/bytes.ts';
import { invalidArgument, optional, toBoolean, toDict, toText } from '../../vimscript/arguments.ts';
import { type BuiltinDeclaration, defineBuiltin } from '../../vimscript/declaration.ts';
import { type Channel, findChannel, newChannelId, standardStreamsChannel } from './channel.ts';
import { openByteChannel, openRpcChannel } from './open.ts';
import { OutputReader } from './output-reader.ts';
import { resolveAddress, serverAddresses, startServer, stopServer } from './servers.ts';

/** A String, a Blob or a List of lines as the bytes that it stands for. */
export function toBytes(data: VimValue): ByteString {
  if (data instanceof VimBlob) return Buffer.from(data.bytes).toString('latin1');
  return data instanceof VimList ? data.items.map((line) => newlinesToNuls(toText(line))).join('\n') : toText(data);
}

function requireChannel(ctx: Context, id: VimValue): Channel {
  if (typeof id !== 'number') throw invalidArgument();
  const channel = findChannel(ctx, id);
  if (!channel) throw new VimError('E900: Invalid channel id');
  return channel;
}

function rpcArguments(ctx: Context, values: readonly VimValue[]): ApiValue[] {
  return values.map((value) => ctx.ports.script.toApi(ctx, value));
}

function failingWith<Result>(prefix: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw error instanceof HostError ? new VimError(`${prefix}: ${error.message}`) : error;
  }
}

/** A socket file that is not there counts as one that refuses. */
function connect(ctx: Context, address: Address, isRpc: boolean): number {
  if (address.kind === 'pipe' && !exists(ctx.editor.process, address.path)) throw new HostError('connection refused');
  return ctx.editor.host.call('connect', { address, isRpc });
}

const send = defineBuiltin({
  signature: 'chansend(id, data)',
  doc: 'Write bytes to a channel, and give their number.',
  isUnsafe: true,
  run: (ctx, [id, data]) => {
    const channel = requireChannel(ctx, id);
    if (channel.peer) throw new VimError("Can't send raw data to rpc channel");
    const bytes = toBytes(data);
    if (!channel.write(bytes)) throw new VimError("Can't send data to closed stream");
    return bytes.length;
  },
});

const close = defineBuiltin({
  signature: 'chanclose(id, stream?)',
  doc: 'Close a channel, or one of its streams.',
  isUnsafe: true,
  run: (ctx, [id, stream]) => {
    if (stream !== undefined && typeof stream !== 'string') throw invalidArgument();
    if (stream !== undefined && !['stdin', 'stdout', 'stderr', 'rpc'].includes(stream)) {
      throw new VimError(`Invalid channel stream "${stream}"`);
    }
    requireChannel(ctx, id).close(stream);
    return 1;
  },
});

export const channelBuiltins: readonly BuiltinDeclaration[] = [
  send,
  close,
  { ...send, signature: 'jobsend(id, data)', doc: 'The old name of chansend().' },
  { ...close, signature: 'jobclose(id, stream?)', doc: 'The old name of chanclose().' },
  defineBuiltin({
    signature: 'rpcnotify(channel, event, ...)',
    doc: 'Send a notification to an RPC channel, or to all if it is 0.',
    isUnsafe: true,
    run: (ctx, [channel, event, ...values]) => {
      if (typeof channel !== 'number' || channel < 0) throw invalidArgument('Channel id must be a positive integer');
      if (typeof event !== 'string') throw invalidArgument('Event type must be a string');
      if (ctx.ports.channels.notify(ctx, channel, event, rpcArguments(ctx, values))) return 1;
      throw invalidArgument("Channel doesn't exist");
    },
  }),
  defineBuiltin({
    signature: 'rpcrequest(channel, method, ...)',
    doc: 'Call a method of an RPC peer and wait for its result. CTRL-C ends the wait.',
    isUnsafe: true,
    run: (ctx, [channel, method, ...values]) => {
      if (typeof channel !== 'number' || channel <= 0) throw invalidArgument('Channel id must be a positive integer');
      if (typeof method !== 'string') throw invalidArgument('Method name must be a string');
      return ctx.ports.script.fromApi(ctx, ctx.ports.channels.request(ctx, channel, method, rpcArguments(ctx, values)));
    },
  }),
  defineBuiltin({
    signature: 'serverstart(address?)',
    doc: 'Listen for RPC clients on one more address, and give it in full.',
    isUnsafe: true,
    failure: () => '',
    run: (ctx, [address]) => {
      if (address !== undefined && typeof address !== 'string') throw invalidArgument();
      return failingWith('Failed to start server', () => startServer(ctx, address));
    },
  }),
  defineBuiltin({
    signature: 'serverstop(address)',
    doc: 'Stop listening on an address. Clients that are connected stay.',
    isUnsafe: true,
    run: (ctx, [address]) => {
      if (typeof address !== 'string') throw invalidArgument();
      return Number(stopServer(ctx, address));
    },
  }),
  defineBuiltin({
    signature: 'serverlist(options?)',
    doc: "The addresses that this editor listens on; with `peer`, those of this user's other editors too.",
    run: (ctx, [options]) => {
      const withPeers = options !== undefined && optional(toDict(options, 1).get('peer'), toBoolean, false);
      return new VimList([
        ...new Set([
          ...serverAddresses(ctx),
          ...(withPeers ? [...namedServers(ctx.editor.process).values(), ...defaultSockets(ctx.editor.process)] : []),
        ]),
      ]);
    },
  }),
  defineBuiltin({
    signature: 'sockconnect(mode, address, options?)',
    doc: 'Open a channel to a Unix socket or a TCP port.',
    isUnsafe: true,
    run: (ctx, [mode, text, settings]) => {
      if (typeof mode !== 'string' || typeof text !== 'string') throw invalidArgument();
      if (settings !== undefined && !(settings instanceof VimDict)) throw invalidArgument('expected dictionary');
      if (mode !== 'tcp' && mode !== 'pipe') throw invalidArgument('invalid mode');
      const options = settings ?? new VimDict();
      const isRpc = optional(options.get('rpc'), toBoolean, false);
      const address = resolveAddress(ctx, mode === 'pipe' && !text.includes('/') ? `./${text}` : text);
      if (mode === 'tcp' && address.kind !== 'tcp')
        throw new VimError('connection failed: tcp address must be host:port');
      const resource = failingWith('connection failed', () => connect(ctx, address, isRpc));
      const id = newChannelId(ctx);
      if (isRpc) openRpcChannel(ctx, id, 'socket', resource);
      else openByteChannel(ctx, id, 'socket', resource, new OutputReader(ctx, id, 'data', options));
      return id;
    },
  }),
  defineBuiltin({
    signature: 'stdioopen(options)',
    doc: 'With --headless, open standard input and output as a channel.',
    isUnsafe: true,
    run: (ctx, [settings]) => {
      if (!(settings instanceof VimDict)) throw invalidArgument();
      const id = standardStreamsChannel;
      if (findChannel(ctx, id)) throw new VimError("E905: Couldn't open stdio channel: channel was already open");
      const options = toDict(settings);
      const isRpc = optional(options.get('rpc'), toBoolean, false);
      const resource = ctx.editor.host.call('openStandardStreams', { isRpc });
      if (isRpc) openRpcChannel(ctx, id, 'stdio', resource, true);
      else openByteChannel(ctx, id, 'stdio', resource, new OutputReader(ctx, id, 'stdin', options));
      const onPrint = options.get('on_print');
      if (onPrint === undefined) return id;
      stopPrinting(ctx);
      redirectMessages(ctx, (text) =>
        ctx.ports.script.call(ctx, 'call', [onPrint, new VimList([text.replace(/^\n/, '')]), options]),
      );
      return id;
    },
  }),
];
