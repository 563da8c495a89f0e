import type { ApiValue } from '../../editor/api-values.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { VimList, type VimValue } from '../../editor/values.ts';
import { HostError } from '../../host/host-link.ts';
import { Interrupted } from '../../host/interrupt.ts';
import { findNamedServer } from '../../host/server-names.ts';
import type { ByteString } from '../../text/bytes.ts';
import { optional, toNumber, toText } from '../../vimscript/arguments.ts';
import { type BuiltinDeclaration, defineBuiltin } from '../../vimscript/declaration.ts';
import { findChannel, newChannelId } from '../channels/channel.ts';
import { openRpcChannel } from '../channels/open.ts';
import { resolveAddress } from '../channels/servers.ts';
import { clientServerOf, peerId, takeServerName } from './state.ts';

/** `server` is a name or an address. The channel is kept for replies and later calls. */
function channelTo(ctx: Context, server: ByteString): number {
  const { connections } = clientServerOf(ctx.editor);
  const address = /[/:]/.test(server) ? server : findNamedServer(ctx.editor.process, server);
  if (address === undefined) throw new VimError(`E247: No registered server named "${server}"`);
  const known = connections.get(address);
  if (known !== undefined && findChannel(ctx, known)) return known;
  try {
    const resource = ctx.editor.host.call('connect', { address: resolveAddress(ctx, address), isRpc: true });
    const id = newChannelId(ctx);
    openRpcChannel(ctx, id, 'socket', resource);
    connections.set(address, id);
    return id;
  } catch (error) {
    throw error instanceof HostError ? new VimError(`E241: Unable to send to ${server}`) : error;
  }
}

function assign(ctx: Context, variable: VimValue | undefined, text: ByteString): void {
  if (variable) ctx.ports.script.call(ctx, 'execute', [`let ${toText(variable)} = '${text.replaceAll("'", "''")}'`]);
}

function ask(ctx: Context, [server, text, idVariable, seconds]: readonly VimValue[], kind: 'keys' | 'expr'): ApiValue {
  const channel = channelTo(ctx, toText(server));
  const timeoutMs = optional(seconds, toNumber, 0) * 1000 || Infinity;
  const answer = findChannel(ctx, channel)?.peer?.request(ctx, 'vimd_remote', [kind, toText(text)], timeoutMs);
  assign(ctx, idVariable, peerId(channel));
  return answer ?? null;
}

function repliesFrom(ctx: Context, id: VimValue): ByteString[] {
  return clientServerOf(ctx.editor).replies.get(Number(toText(id))) ?? [];
}

const shared = { isUnsafe: true, failure: () => '' };

export const clientServerBuiltins: readonly BuiltinDeclaration[] = [
  defineBuiltin({
    ...shared,
    signature: 'remote_expr(server, expression, idVariable?, seconds?)',
    doc: 'Evaluate an expression in another server, and give the result as text.',
    run: (ctx, values) => {
      const result = ask(ctx, values, 'expr');
      if (typeof result !== 'string') throw new VimError('E449: Invalid expression received');
      return result;
    },
  }),
  defineBuiltin({
    ...shared,
    signature: 'remote_send(server, keys, idVariable?)',
    doc: 'Type keys into another server.',
    run: (ctx, values) => (ask(ctx, values, 'keys'), ''),
  }),
  defineBuiltin({
    signature: 'remote_peek(serverId, variable?)',
    doc: 'Whether a reply from a server is waiting. It is copied into `variable`, and stays.',
    isUnsafe: true,
    run: (ctx, [id, variable]) => {
      ctx.editor.loop.turn(0);
      const [reply] = repliesFrom(ctx, id);
      if (reply !== undefined) assign(ctx, variable, reply);
      return findChannel(ctx, Number(toText(id))) || reply !== undefined ? Number(reply !== undefined) : -1;
    },
  }),
  defineBuiltin({
    ...shared,
    signature: 'remote_read(serverId, seconds?)',
    doc: 'Wait for the oldest reply from a server, and take it.',
    run: (ctx, [id, seconds]) => {
      const isOver = (): boolean => repliesFrom(ctx, id).length > 0 || !findChannel(ctx, Number(toText(id)));
      if (ctx.editor.loop.waitUntil(isOver, optional(seconds, toNumber, 0) * 1000 || Infinity) === 'interrupted')
        throw new Interrupted();
      const reply = repliesFrom(ctx, id).shift();
      if (reply === undefined) throw new VimError('E277: Unable to read a server reply');
      return reply;
    },
  }),
  defineBuiltin({
    signature: 'remote_foreground(server)',
    doc: 'Ask a server to raise its window. Windows belong to UIs, so it only checks that the server answers.',
    isUnsafe: true,
    run: (ctx, [server]) => void ask(ctx, [server, '0'], 'expr'),
  }),
  defineBuiltin({
    signature: 'remote_startserver(name)',
    doc: 'Register this editor under a name.',
    isUnsafe: true,
    run: (ctx, [name]) => {
      if (toText(name) === '') throw new VimError('E1175: Non-empty string required for argument 1');
      if (clientServerOf(ctx.editor).name !== undefined) throw new VimError('E941: Already started a server');
      takeServerName(ctx, toText(name));
    },
  }),
  defineBuiltin({
    signature: 'server2client(clientId, text)',
    doc: 'Send a reply to the client that `<client>` named.',
    isUnsafe: true,
    failure: () => -1,
    run: (ctx, [id, text]) => {
      const channel = Number(toText(id));
      if (!(channel > 0)) throw new VimError(`E573: Invalid server id used: ${toText(id)}`);
      if (!ctx.ports.channels.notify(ctx, channel, 'vimd_remote_reply', [toText(text)]))
        throw new VimError('E258: Unable to send to client');
    },
  }),
];

/** The value of an expression as `remote_expr()` gives it: the items of a List each end in a newline. */
export function replyText(ctx: Context, value: VimValue): ByteString {
  const show = (item: VimValue): ByteString =>
    typeof item === 'string' ? item : toText(ctx.ports.script.call(ctx, 'string', [item]));
  return value instanceof VimList ? value.items.map((item) => `${show(item)}\n`).join('') : show(value);
}
