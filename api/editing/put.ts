import { attached } from '../../server/editor/attached.ts';
import type { Context } from '../../server/editor/context.ts';
import { VimError } from '../../server/editor/errors.ts';
import { parseRegisterType, withBlockWidth } from '../../server/editor/registers/content.ts';
import type { Seat } from '../../server/editor/seat.ts';
import { VimList } from '../../server/editor/values.ts';
import {
  pasteHandlerOf,
  pasteLines,
  type PastePhase,
  putQuietly,
  recordPaste,
  rememberPaste,
} from '../../server/modes/insert/paste.ts';
import type { ByteString } from '../../server/text/bytes.ts';
import { newlinesToNuls } from '../../server/text/bytes.ts';
import { defineApi } from '../declaration.ts';
import { exception, expected, invalidValue, typeName } from '../errors.ts';
import { t } from '../types.ts';

/** Once a paste has failed or been refused, the rest of its stream is dropped. */
const streamOf = attached((_seat: Seat) => ({ isCancelled: false }));

/** Tells whether the paste may go on. */
function callPasteHandler(ctx: Context, lines: readonly ByteString[], phase: PastePhase): boolean {
  const { lua } = ctx.ports;
  try {
    if (lua.hasFunction(ctx, 'vim.paste'))
      return lua.callFunction(ctx, 'vim.paste', [new VimList([...lines]), phase]) !== false;
  } catch (error) {
    throw error instanceof VimError ? exception(error.message.replace('E5108: ', '')) : error;
  }
  pasteLines(ctx, lines, phase);
  return true;
}

export const putMethods = [
  defineApi({
    name: 'nvim_put',
    since: 6,
    doc: 'Puts text at the cursor, in any mode.',
    changes: 'text',
    params: { lines: t.arrayOf(t.string), type: t.string, after: t.boolean, follow: t.boolean },
    returns: t.void,
    run(ctx, { lines, type, after, follow }) {
      const shape = parseRegisterType(type);
      if (!shape && type !== '') throw invalidValue('type', type);
      const texts = lines.map((line) => {
        if (typeof line !== 'string') throw expected('line', 'String', typeName(line));
        return newlinesToNuls(line);
      });
      if (texts.length === 0) return;
      const isLinewise = !shape && texts.length > 1 && texts.at(-1) === '';
      const content = {
        kind: isLinewise ? 'line' : 'character',
        ...shape,
        lines: isLinewise ? texts.slice(0, -1) : texts,
      } as const;
      putQuietly(ctx, withBlockWidth(ctx, content), after, follow);
    },
  }),
  defineApi({
    name: 'nvim_paste',
    since: 6,
    doc: 'Pastes text through `vim.paste()`, whole or as a stream, so that `.` repeats it. False asks the client to stop.',
    changes: 'text',
    params: { data: t.string, crlf: t.boolean, phase: t.integer },
    returns: t.boolean,
    run(ctx, { data, crlf, phase }) {
      if (phase < -1 || phase > 3) throw invalidValue('phase', phase);
      const stream = streamOf(ctx.seat);
      if (phase > 1 && stream.isCancelled) return false;
      const lines = data.split(crlf ? /\r\n?|\n/ : '\n');
      pasteHandlerOf(ctx.seat).paste = callPasteHandler;
      stream.isCancelled = true;
      stream.isCancelled = !callPasteHandler(ctx, lines, phase);
      if (stream.isCancelled) return false;
      rememberPaste(ctx, lines, phase);
      if (ctx.execution.caller.kind === 'channel') recordPaste(ctx, lines);
      return true;
    },
  }),
];
