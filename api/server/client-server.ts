// The server's side of `--remote-wait`, `remote_send()` and `remote_expr()`.
import { fireEvent } from '../../server/editor/autocommands/fire.ts';
import { VimError } from '../../server/editor/errors.ts';
import { remoteClientOf } from '../../server/editor/remote-client.ts';
import { embedderOf } from '../../server/features/channels/embedder.ts';
import { serverAddresses } from '../../server/features/channels/servers.ts';
import { replyText } from '../../server/features/client-server/builtins.ts';
import { clientServerOf, peerId, takeServerName } from '../../server/features/client-server/state.ts';
import { reportWhenClosed } from '../../server/features/client-server/waiting.ts';
import { findFileBuffer } from '../../server/files/buffers/names.ts';
import { type ApiMethod, defineApi } from '../declaration.ts';
import { invalidValue } from '../errors.ts';
import { readAs, t } from '../types.ts';
import { callingChannel } from './introspection.ts';

export const clientServerMethods: readonly ApiMethod[] = [
  defineApi({
    name: 'vimd_watch_files',
    doc: 'Get the notification `vimd_files_closed(code)` once the buffers of these files are unloaded, or the editor quits.',
    callers: ['channel'],
    params: { paths: t.arrayOf(t.string) },
    returns: t.void,
    run: (ctx, { paths }) => {
      const buffers = paths.flatMap((path) => findFileBuffer(ctx, readAs(ctx, t.string, 'paths item', path)) ?? []);
      reportWhenClosed(ctx, callingChannel(ctx), buffers);
    },
  }),
  defineApi({
    name: 'vimd_serve_terminal',
    doc: 'For the embedder: keep running if its channel is lost while changes are unsaved, and register under `name` unless that is empty.',
    callers: ['channel'],
    params: { name: t.string },
    returns: t.void,
    run: (ctx, { name }) => {
      embedderOf(ctx.editor).isTerminal = true;
      const canBeFound = serverAddresses(ctx).length > 0;
      if (name !== '' && canBeFound && clientServerOf(ctx.editor).name === undefined) takeServerName(ctx, name);
    },
  }),
  defineApi({
    name: 'nvim__chan_set_detach',
    doc: 'For the embedder: whether to keep running when its channel closes.',
    callers: ['channel'],
    params: { detach: t.boolean },
    returns: t.void,
    run: (ctx, { detach }) => void (embedderOf(ctx.editor).isDetached = detach),
  }),
  defineApi({
    name: 'vimd_remote',
    doc: 'Type `keys` or evaluate an `expr` as the client that `<client>` names. Gives the value as text, or nil if it fails.',
    callers: ['channel'],
    params: { kind: t.string, text: t.string },
    returns: t.object,
    run: (ctx, { kind, text }) => {
      if (kind !== 'keys' && kind !== 'expr') throw invalidValue('kind', kind);
      remoteClientOf(ctx.editor).id = peerId(callingChannel(ctx));
      if (kind === 'keys') return ctx.ports.api.call(ctx, ctx.execution.caller, 'nvim_input', [text]);
      try {
        return replyText(ctx, ctx.ports.script.evaluate(ctx, text));
      } catch (error) {
        if (error instanceof VimError) return null;
        throw error;
      }
    },
  }),
  defineApi({
    name: 'vimd_remote_reply',
    doc: 'Deliver what a server passed to `server2client()`, for `remote_read()` and RemoteReply.',
    callers: ['channel'],
    params: { text: t.string },
    returns: t.void,
    run: (ctx, { text }) => {
      const { replies } = clientServerOf(ctx.editor);
      const channel = callingChannel(ctx);
      replies.set(channel, [...(replies.get(channel) ?? []), text]);
      fireEvent(ctx, 'RemoteReply', { match: peerId(channel), file: text, force: true });
    },
  }),
];
