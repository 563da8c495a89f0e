import { attachChannel, detachChannel, subscribe } from '../../server/features/buffer-updates/subscriptions.ts';
import { type ApiMethod, defineApi } from '../declaration.ts';
import { callingChannel } from '../server/introspection.ts';
import { t } from '../types.ts';

export const updateMethods: readonly ApiMethod[] = [
  defineApi({
    name: 'nvim_buf_attach',
    since: 4,
    doc: 'Hear of every change to a buffer: as notifications on a channel, or through callbacks in Lua.',
    params: {
      buf: t.buffer,
      send_buffer: t.boolean,
      opts: t.options({
        on_lines: t.callback,
        on_bytes: t.callback,
        on_changedtick: t.callback,
        on_detach: t.callback,
        on_reload: t.callback,
        utf_sizes: t.boolean,
        preview: t.boolean,
      }),
    },
    returns: t.boolean,
    run: (ctx, { buf, send_buffer, opts }) => {
      if (!buf.isLoaded) return false;
      if (ctx.execution.caller.kind === 'channel') attachChannel(ctx, buf, callingChannel(ctx), send_buffer);
      else subscribe(buf, opts);
      return true;
    },
  }),
  defineApi({
    name: 'nvim_buf_detach',
    since: 4,
    doc: 'Stop the notifications that nvim_buf_attach started.',
    callers: ['channel'],
    params: { buf: t.buffer },
    returns: t.boolean,
    run: (ctx, { buf }) => {
      detachChannel(ctx, buf, callingChannel(ctx));
      return buf.isLoaded;
    },
  }),
];
