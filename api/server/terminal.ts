import { openUnconnectedTerminal } from '../../server/features/terminal/open.ts';
import { terminalsOf } from '../../server/features/terminal/terminal.ts';
import { loadBuffer } from '../../server/files/buffers/load.ts';
import { defineApi } from '../declaration.ts';
import { exception } from '../errors.ts';
import { t } from '../types.ts';

export const openTerminalMethod = defineApi({
  name: 'nvim_open_term',
  since: 7,
  doc: 'Make a buffer a terminal with no program behind it. What is sent to the resulting channel is shown in it.',
  changes: 'text',
  params: { buf: t.buffer, opts: t.options({ on_input: t.callback, force_crlf: t.boolean }) },
  returns: t.integer,
  run: (ctx, { buf, opts }) => {
    if (buf === ctx.seat.commandWindow?.buffer)
      throw exception('E11: Invalid in command-line window; <CR> executes, CTRL-C quits');
    const old = terminalsOf(ctx.editor).get(buf);
    if (old && old.status === undefined) throw exception(`Terminal already connected to buffer ${buf.id}`);
    loadBuffer(ctx, buf);
    return openUnconnectedTerminal(ctx, buf, opts.on_input, opts.force_crlf ?? true);
  },
});
